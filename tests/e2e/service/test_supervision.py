"""What systemd hears of reloads and faults, and chains that hang."""

from contextlib import closing

import pytest

from harness.boards import picture
from harness.link import connected
from harness.manager import Manager
from harness.pictures import as_art, noise
from harness.waiting import eventually

ONE = "chains: {a: {chip: tm1681, gpio: sim, modules: 1}}\n"
TWO = ("chains: {b: {chip: tm1616, gpio: sim, modules: 1},"
       " a: {chip: tm1680, gpio: sim, modules: 1}}\n")
PICTURE = noise(32, 8)


@pytest.fixture
def manager():
    with closing(Manager()) as it:
        yield it


def test_reload_applies_a_new_config_and_keeps_content(start):
    daemon = start(ONE)
    daemon.send("a", "bitmap?duration=1000", as_art(PICTURE))
    daemon.send("a", "pages/p?ttl=1000", "page")
    daemon.send("a", "brightness", "50")
    daemon.send("a", "notify?hold&id=held", "Hi")
    before = daemon.state("a")
    assert daemon.reload(TWO) is None
    assert daemon.state("a") == before
    assert daemon.chain("a")["chip"] == "tm1680"
    assert daemon.get("panels/a/pages")[0]["ttl"] < 1000
    daemon.send("a", "dismiss", "held")
    chip, = daemon.chips("a")
    assert (picture("generic-32x8", chip), chip["duty"]) == (PICTURE, 8)
    daemon.send("b", "text", "8888")
    assert daemon.chips("b")[0]["ram"][0] == 0x7F


def test_a_bad_config_leaves_the_old_running_and_says_why(start, manager):
    daemon = start(ONE, environment=manager.environment)
    daemon.send("a", "bitmap", as_art(PICTURE))
    why = daemon.reload(ONE.replace("gpio", "gpoi"))
    assert "config.yaml:1:" in why and why in daemon.log
    manager.until("RELOADING=1")
    assert why in manager.until("READY=1")
    chip, = daemon.chips("a")
    assert (picture("generic-32x8", chip), chip["blankings"]) == (PICTURE, 0)
    assert daemon.reload(TWO) is None


def test_notifications_that_cannot_go_on_get_a_receipt(start, broker):
    listener = broker.listen()
    daemon = connected(start(broker.config + TWO))
    for panel in "ab":
        daemon.send(panel, "notify?hold&id=x", "Hi")
    daemon.reload(broker.config + ONE)
    listener.until("ledmatrix/test/b/event", event="dismissed", id="x")
    assert connected(daemon).state("a")["notification"] == "x"
    daemon.stop()
    listener.until("ledmatrix/test/a/event", event="dismissed", id="x")


def test_the_status_line_follows_the_chains_and_the_broker(start, manager, broker):
    daemon = start(broker.config + ONE, environment=manager.environment)
    assert f"STATUS=1 panel at {daemon.url}/" in manager.until("READY=1")
    manager.until("broker: connected")
    daemon.request("POST", "chains/a/faults", "unplug")
    daemon.send("a", "text", "Hi")
    manager.until("; chain a: ")


def test_the_watchdog_is_not_fed_while_a_driver_thread_is_stuck(start, manager):
    daemon = start(TWO, environment={**manager.environment, "WATCHDOG_USEC": "1000000"})
    manager.until("WATCHDOG=1")
    daemon.request("POST", "chains/a/faults", "hang")
    daemon.send("a", "text", "Hi")
    manager.until("chain a is stuck")
    daemon.send("b", "text", "on")
    assert "chain a: its thread is stuck" in daemon.log

    manager.until("a call to the device hangs")
    manager.socket.settimeout(1)
    with pytest.raises(TimeoutError):
        manager.next()
    manager.socket.settimeout(30)
    daemon.request("POST", "chains/a/faults", "release")
    manager.until("WATCHDOG=1")


def hang(daemon, chain):
    """The hang is never released. It begins with the chain's next refresh."""
    daemon.request("POST", f"chains/{chain}/faults", "hang")
    eventually(lambda: not daemon.chain(chain)["healthy"])


def test_a_chain_that_hangs_turns_unhealthy_and_holds_up_nothing(start):
    config = "refresh: 0.1\n" + TWO
    daemon = start(config)
    daemon.send("a", "bitmap", as_art(PICTURE))
    hang(daemon, "a")
    assert "hangs" in daemon.chain("a")["error"]
    eventually(lambda: "chain a: a call to the device hangs" in daemon.log)
    assert daemon.reload(config) is None
    assert not daemon.chain("a")["healthy"]
    daemon.send("b", "text", "8888")
    assert daemon.chips("b")[0]["ram"][0] == 0x7F

    assert daemon.reload(config.replace("tm1680", "tm1681")) is None
    assert picture("generic-32x8", *daemon.chips("a")) == PICTURE
    assert daemon.chain("a")["healthy"]


def test_a_reload_and_a_stop_get_past_a_hang_that_they_run_into(start, tmp_path):
    config = "refresh: off\n" + TWO
    daemon = start(config, ["--state-dir", tmp_path / "state"])
    daemon.send("a", "bitmap", as_art(PICTURE))
    daemon.send("b", "text", "8888")
    for chain in "ab":
        daemon.chips(chain)
        daemon.request("POST", f"chains/{chain}/faults", "hang")
    assert daemon.reload(config.replace("tm1680", "tm1681")) is None
    assert picture("generic-32x8", *daemon.chips("a")) == PICTURE
    daemon.stop()
    assert "chain b: it is stuck, so its display is left as it is" in daemon.log
    assert daemon.start().state("b")["text"] == "8888"


def test_a_transfer_that_is_only_slow_is_no_hang(start):
    daemon = start("on_exit: keep\nrefresh: off\n"
                   "chains: {a: {chip: tm1681, gpio: sim, modules: 9, pin_time: 1ms}}")
    daemon.send("a", "bitmap", as_art(noise(9 * 32, 8)))
    eventually(lambda: daemon.chain("a")["busy_ms"] > 4200)
    daemon.chips("a")
    assert "hangs" not in daemon.log
