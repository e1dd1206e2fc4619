"""The tutorial's steps on the board: the package, systemd, and a controller with a Pi's label."""

import re

import pytest

from chips import wire
from chips.models import Tm1681
from rig.daemon import soon
from rig.host import CHECKOUT
from rig.service import CONFIG, Service

PAGE = (CHECKOUT / "docs/tutorial.md").read_text()


def blocks_of(step):
    section, = (text for text in PAGE.split("\n## ") if text.startswith(f"{step}. "))
    return re.findall(r"^```\w+\n(.*?)^```", section.replace("sudo ", ""), re.M | re.S)


@pytest.fixture
def service(guest, package, new_controller):
    service = Service(guest)
    service.install(package.deb)
    yield service
    guest.run("dpkg --purge ledmatrixd")


def test_from_installing_to_an_alert(guest, service, trace, new_controller):
    header = new_controller("pinctrl-bcm2711").plug()
    guest.run("udevadm settle")

    def on_the_pins():
        return Tm1681(wire.selected_bits(trace.waveform(header, 27, 17, 22))).shown()

    assert "demo" in guest.run(*blocks_of(2))
    wired, light_all, hello = blocks_of(4)
    guest.write(CONFIG, wired)
    guest.run(light_all)
    soon(on_the_pins, ["#" * 32] * 8)
    guest.run(hello)
    picture = guest.run("timeout 5 ledmatrixctl watch sign | head -n 8").splitlines()
    assert set("".join(picture)) == {"#", "."}
    soon(on_the_pins, picture)

    panels, clear = blocks_of(5)
    guest.write(CONFIG, wired + panels)
    guest.run(clear)
    assert service.state("sign")["page"] == "time"
    for script, showing in zip(blocks_of(7), ["notification", "page"], strict=True):
        guest.run(script)
        assert service.state("sign")["showing"] == showing
