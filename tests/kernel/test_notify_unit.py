"""The package's ledmatrixctl and its template unit, under the guest's systemd."""

import pytest

from rig.daemon import soon
from rig.service import STATE, Service

PANELS = "chains: {first: {chip: tm1680, gpio: sim}, second: {chip: tm1680, gpio: sim}}\n"
SETTINGS = "/etc/ledmatrixd/notify.env"
TOKEN = "a-token-of-some-length"
FAILING = """
[Unit]
OnFailure=ledmatrix-notify@%n.service
[Service]
Type=oneshot
ExecStart=/bin/false
"""


@pytest.fixture(scope="module")
def installed(guest, package):
    service = Service(guest)
    service.install(package.deb)
    service.systemctl("stop")
    for name in ["backup", "backup@"]:
        guest.write(f"/run/systemd/system/{name}.service", FAILING)
    yield
    guest.run("rm /run/systemd/system/backup*; dpkg --purge ledmatrixd; systemctl reset-failed")


@pytest.fixture
def service(guest, installed):
    yield Service(guest)
    guest.run(f"systemctl stop ledmatrixd; rm -f {STATE}/* /etc/credstore/ledmatrixd.* {SETTINGS}")


def fail(guest, unit):
    """Returns the result of the notifying unit."""
    guest.run(f"! systemctl start '{unit}'")
    soon(lambda: guest.run("systemctl list-jobs --no-legend 'ledmatrix-notify@*'"), "")
    return guest.run(f"systemctl show --value -p Result 'ledmatrix-notify@{unit}.service'").strip()


def notifications(service, panel):
    return [(it["id"], it["text"], it["hold"], it["priority"])
            for it in service.get(f"panels/{panel}/notifications")]


def test_a_failure_shows_once_on_the_first_panel_until_it_is_dismissed(guest, service):
    service.start_with(PANELS)
    for _ in range(2):
        assert fail(guest, "backup.service") == "success"
        assert notifications(service, "first") == [
            ("backup.service", "backup.service failed", True, 1)]
    assert service.state("first")["missing_icons"] == []
    guest.run("setpriv --reuid nobody ledmatrixctl dismiss . backup.service")  # the default address
    assert notifications(service, "first") == []


def test_it_takes_the_token_the_settings_and_any_units_name(guest, service):
    guest.run("install -d -m 700 /etc/credstore")
    guest.write("/etc/credstore/ledmatrixd.token", TOKEN + "\n", 0o600)
    guest.write(SETTINGS, "LEDMATRIX_PANEL=second\nLEDMATRIX_NOTIFY_OPTIONS=--priority urgent\n")
    service.start_with(PANELS + "http: {token_file: $CREDENTIALS_DIRECTORY/token}\n")
    service.headers["Authorization"] = f"Bearer {TOKEN}"
    unit = f"backup@my\\x2ddisk-{'long' * 16}.service"
    assert fail(guest, unit) == "success"
    assert notifications(service, "second") == [(unit[:64], f"{unit} failed", True, 2)]

    # Root finds the service's token by itself, but only for the default address.
    assert guest.run("""
        ledmatrixctl panels
        ledmatrixctl panels --url 127.0.0.1:1680 || echo $?
        setpriv --reuid nobody ledmatrixctl panels || echo $?""") == "first\nsecond\n77\n77\n"


def test_with_no_daemon_it_fails_and_says_why(guest, service):
    assert fail(guest, "backup.service") == "exit-code"
    soon(lambda: "no answer from http://127.0.0.1:1680" in guest.run(
        "journalctl -t ledmatrix-notify"))
