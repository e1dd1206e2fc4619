"""Buttons on gpio-sim, where pulling a line down stands for pressing."""

from rig.daemon import soon

CONFIG = """
buttons:
  ok: {gpio: header, line: GPIO26, panel: desk, press: dismiss}
  more: {gpio: header, line: 19, panel: desk, hold: text Held}
"""


def status(daemon, key):
    return [it[key] for it in daemon.get("status")["buttons"]]


def test_a_press_and_a_hold_send_their_commands(start, header):
    daemon = start(CONFIG)
    for name in "one", "two":
        daemon.send("desk", "notify", {"text": name, "id": name, "hold": True})
    assert status(daemon, "down") == [False, False]  # gpio-sim's lines are low without a pull-up

    header.pull(26, "down")
    soon(lambda: daemon.state("desk")["notification"], "two")
    header.pull(26, "up")
    header.pull(19, "down")
    soon(lambda: daemon.state("desk")["text"], "Held")
    assert (status(daemon, "down"), daemon.state("desk")["notification"]) == ([False, True], "two")


def test_a_controller_that_comes_late_is_found_and_a_busy_line_is_named(start, new_controller):
    header = new_controller("header")
    header.hog(19, "spi0")
    daemon = start(CONFIG)
    soon(lambda: status(daemon, "healthy"), [False, False])
    header.plug()
    soon(lambda: status(daemon, "healthy")[0] and "turn SPI off" in status(daemon, "error")[1])
    daemon.send("desk", "notify", {"text": "Door", "hold": True})
    header.pull(26, "down")
    soon(lambda: daemon.state("desk")["notifications"], 0)
