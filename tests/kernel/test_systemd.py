"""The package's unit, in its sandbox, under the guest's systemd."""

import io
import signal
from syslog import LOG_ERR, LOG_INFO, LOG_NOTICE

import pytest
from PIL import Image

import test_i2c as i2c
from chains import CHAINS, config
from chips.models import DARK
from rig.daemon import soon
from rig.service import CONFIG, STATE, Service

SIMULATED = "chains: {demo: {chip: tm1680, gpio: sim, modules: 2}}\n"
SIGN = CHAINS["tm1681"]
PICTURE = SIGN.random_picture(1)
MIB = 1 << 20


@pytest.fixture(scope="module")
def installed(guest, package):
    service = Service(guest)
    service.install(package.deb)
    service.systemctl("stop")
    yield
    guest.run("dpkg --purge ledmatrixd")


@pytest.fixture
def service(guest, installed, trace, new_controller, adapter):
    """Not yet started. It stops before the test's devices go."""
    yield Service(guest)
    guest.run(f"systemctl stop ledmatrixd; rm -f {STATE}/* /etc/credstore/ledmatrixd.*")


def test_it_drives_pins_and_a_bus_without_privilege_and_blanks_them_at_a_stop(
        guest, service, trace, header, adapter):
    adapter.plug(i2c.ADDRESSES, i2c.BLOCKS)
    service.start_with(config(header, "tm1681") + i2c.CHAIN.config("desk", header))
    SIGN.send(service, "tm1681", PICTURE)
    i2c.CHAIN.send(service, "desk", i2c.PICTURE)
    SIGN.expect(trace, header, PICTURE)
    soon(lambda: i2c.shown(trace), i2c.PICTURE)

    process = f"/proc/{service.show('MainPID')}"
    assert guest.run(f"stat -c %U {process}") == "ledmatrixd\n"
    assert {"CapEff:\t0000000000000000", "Seccomp:\t2"} <= {
        *guest.read(f"{process}/status").decode().splitlines()}
    guest.run("systemd-analyze security --threshold=20 ledmatrixd")  # in tenths

    service.systemctl("stop")
    assert service.show("Result") == "success"
    SIGN.expect(trace, header, [DARK, DARK])


def test_it_opens_devices_that_appear_late(guest, service, trace, new_controller, adapter):
    guest.run("""
        mkdir -p /lib/modules/$(uname -r)
        cp /rig/modules/i2c-dev.ko /lib/modules/$(uname -r)
        depmod
        rmmod i2c-dev""")  # so that it is the unit that has to load it
    late = new_controller("late")
    service.start_with(config(late, "tm1681") + i2c.CHAIN.config("desk", late))
    SIGN.send(service, "tm1681", PICTURE)
    i2c.CHAIN.send(service, "desk", i2c.PICTURE)
    soon(lambda: "2 chains have failed" in service.show("StatusText"))

    adapter.plug(i2c.ADDRESSES, i2c.BLOCKS)
    SIGN.expect(trace, late.plug(), PICTURE)
    soon(lambda: i2c.shown(trace), i2c.PICTURE)


@pytest.fixture
def broker(guest):
    guest.write("/run/broker.conf", "listener 1883 127.0.0.1\npassword_file /run/broker.users\n")
    guest.run("mosquitto_passwd -b -c /run/broker.users hall sesame; "
              "chown mosquitto: /run/broker.users")
    pid = guest.call("spawn", ["mosquitto", "-c", "/run/broker.conf"], "/run/broker.log", None)
    yield
    guest.call("send_signal", pid, signal.SIGTERM)


def test_credentials_give_the_token_and_the_brokers_password_also_to_a_reload(
        guest, service, broker):
    guest.run("mkdir -p /etc/credstore")
    guest.write("/etc/credstore/ledmatrixd.token", "a-token-of-some-length\n", 0o600)
    guest.write("/etc/credstore/ledmatrixd.mqtt-password", "sesame\n", 0o600)
    guest.write("/etc/hosts", "127.0.0.1 localhost broker\n")
    service.start_with(SIMULATED + "http: {token_file: $CREDENTIALS_DIRECTORY/token}\n"
                                   "mqtt: {host: broker, user: hall}\n")
    soon(lambda: service.show("StatusText").endswith("broker: connected"))

    service.systemctl("reload")
    assert service.request("GET", "status").status == 401
    service.headers["Authorization"] = "Bearer a-token-of-some-length"
    assert service.get("status")["reload"]["count"] == 1
    soon(lambda: service.show("StatusText").endswith("broker: connected"))


def test_a_reload_keeps_content_and_a_bad_one_fails_and_says_why(guest, service):
    service.start_with(SIMULATED)
    pid = service.show("MainPID")
    service.send("demo", "text", "Kept")
    guest.write(CONFIG, SIMULATED.replace("modules: 2", "modules: 3"))
    service.systemctl("reload")
    state = service.state("demo")
    assert (state["width"], state["text"]) == (96, "Kept")

    guest.write(CONFIG, SIMULATED + "pannels: {}\n")
    with pytest.raises(AssertionError, match="Job for ledmatrixd.service failed"):
        service.systemctl("reload")
    assert f"reload refused: {CONFIG}:2:1" in service.show("StatusText")
    assert (service.show("MainPID"), service.show("ActiveState")) == (pid, "active")
    assert service.state("demo") == state
    assert [service.priorities(text) for text in (" is at ", "is reloaded", "pannels")] == [
        {LOG_INFO}, {LOG_NOTICE}, {LOG_ERR}]


def test_a_bad_config_is_not_started_over_and_over(service):
    with pytest.raises(AssertionError, match="Job for ledmatrixd.service failed"):
        service.start_with("pannels: {}\n")
    assert (service.show("ActiveState"), service.show("ExecMainStatus")) == ("failed", "78")


def test_it_comes_back_after_sigkill_with_its_saved_state(service, trace, header):
    service.start_with(config(header, "tm1681") + "refresh: off\n")
    SIGN.send(service, "tm1681", PICTURE)
    soon(lambda: service.get("status")["saved_state"]["writes"])
    SIGN.expect(trace, header, PICTURE)
    soon(lambda: service.chain("tm1681")["idle"])
    trace.clear()

    service.systemctl("kill --signal KILL")
    soon(lambda: service.show("NRestarts"), "1")
    soon(lambda: service.show("ActiveState"), "active")
    SIGN.expect(trace, header, PICTURE)


@pytest.mark.parametrize("spoil, cause", [
    (f"mount -o remount,ro {STATE}", "Read-only file system"),
    (f"fallocate -l 64k {STATE}/filler", "No space left on device")], ids=["read-only", "full"])
def test_a_state_folder_that_takes_no_writes_does_not_stop_it(guest, service, spoil, cause):
    guest.run(f"mount -t tmpfs -o size=64k,mode=700,uid=ledmatrixd,gid=ledmatrixd card {STATE}; "
              + spoil)
    try:
        service.start_with(SIMULATED)
        service.send("demo", "text", "Lost")
        soon(lambda: cause in service.show("StatusText"))
        assert service.send("demo", "text", "Shown")["text"] == "Shown"
    finally:
        guest.run(f"systemctl stop ledmatrixd; umount {STATE}")


def test_the_largest_picture_leaves_half_of_the_memory_limit_free(guest, service):
    picture = io.BytesIO()
    Image.new("RGB", (2048, 2048), "white").save(picture, "JPEG", progressive=True, subsampling=0)
    service.start_with(SIMULATED)
    service.send("demo", "bitmap", picture.getvalue())
    peak = guest.read(f"/sys/fs/cgroup{service.show('ControlGroup')}/memory.peak")
    assert 16 * MIB < int(peak) < int(service.show("MemoryMax")) / 2
