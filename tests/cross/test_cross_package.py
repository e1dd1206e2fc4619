"""
A cross-built package does the main job in a root that has only what it depends on. The root is
unpacked, not installed, because foreign install scripts would need binfmt_misc on the host.
"""

import os
from contextlib import ExitStack

import pytest

from harness import ctl, daemon
from harness.broker import Broker
from harness.clients import mosquitto_pub
from harness.waiting import eventually
from rig import apt
from rig.host import AS_ROOT, CHECKOUT, cached, remove, run
from rig.package import BUILD, depends_of, sources

ARCH, RELEASE = os.environ["ARCH"], os.environ["RELEASE"]
QEMU = {"arm64": "qemu-aarch64", "armhf": "qemu-arm"}[ARCH]
VERSION = run(CHECKOUT / "packaging/version").strip()
CONFIG = "chains: {sign: {chip: tm1680, gpio: sim}}\n"


@pytest.fixture(scope="module")
def deb():
    def make(folder):
        run(*BUILD, "--arch", ARCH, "--debian", RELEASE, folder, cwd=CHECKOUT)
    found, = cached(f"deb-{RELEASE}_{ARCH}", (sources(), VERSION), make).glob("*.deb")
    return found


@pytest.fixture(scope="module")
def root(deb, tmp_path_factory):
    root = tmp_path_factory.mktemp("cross") / "root"
    try:
        run(*AS_ROOT, "mmdebstrap", "--mode=root", "--variant=extract", f"--architectures={ARCH}",
            f"--include=base-files,{','.join(depends_of(deb))}", '--aptopt=Acquire::Retries "3"',
            RELEASE, root, f"deb {apt.mirror()} {RELEASE} main")
        run("sh", "-c", 'dpkg-deb --fsys-tarfile "$0" | "$@"', deb,
            *AS_ROOT, "tar", "--extract", "--keep-directory-symlink", "--directory", root)
        yield root
    finally:
        remove(root)


@pytest.fixture
def cleanup(root, tmp_path, monkeypatch):
    """Also makes the harness run the root's two programs."""
    for module, constant, name in [(daemon, "BINARY", "ledmatrixd"),
                                   (ctl, "CLIENT", "ledmatrixctl")]:
        script = tmp_path / name
        script.write_text(f'#!/bin/sh\nexec {QEMU} -L "{root}" "{root}/usr/bin/{name}" "$@"\n')
        script.chmod(0o755)
        monkeypatch.setattr(module, constant, script)
    with ExitStack() as stack:
        yield stack


def test_it_is_for_that_machine_and_has_the_commits_version(deb, root, cleanup):
    assert deb.name == f"ledmatrixd_{VERSION}_{ARCH}.deb"
    assert run("dpkg-deb", "--show", "--showformat=${Version} ${Architecture}",
               deb) == f"{VERSION} {ARCH}"
    assert daemon.run("--version").stdout == f"ledmatrixd {VERSION}\n"
    assert "is good" in daemon.run("--check", "--config",
                                   root / "etc/ledmatrixd/ledmatrixd.yaml").stdout


def lit_bits(service):
    return sum(bin(cell).count("1") for cell in service.chips("sign")[0]["ram"])


def test_texts_reach_the_chip_by_http_and_mqtt_and_outlast_a_restart(cleanup, tmp_path):
    broker = Broker(tmp_path / "broker")
    cleanup.callback(broker.close)
    service = daemon.Daemon(tmp_path / "daemon", broker.start().config + CONFIG,
                            ["--state-dir", tmp_path])
    cleanup.enter_context(service.holder)
    cleanup.callback(service.stop)
    client = ctl.Ctl(service.start().url)
    assert f"ledmatrixd {VERSION}," in client("status")

    client("text", "sign", "Hi")
    first = service.frame("sign")
    eventually(lambda: lit_bits(service), "".join(first).count("#"))

    listener = broker.listen()
    eventually(lambda: listener.last("ledmatrix/test/status"), b"online")
    mosquitto_pub(broker, "ledmatrix/test/sign/set/text", "-m", "21°C")
    eventually(lambda: service.state("sign")["text"], "21°C")
    second = service.frame("sign")
    assert 0 < "".join(first).count("#") < "".join(second).count("#")

    service.stop()
    assert service.start().frame("sign") == second
    eventually(lambda: lit_bits(service), "".join(second).count("#"))
