"""Boards with parts, indicators and joined bits, down to the chip models' RAM."""

import pytest

from harness.home_assistant import HomeAssistant
from harness.waiting import eventually

CLOCK = """
boards:
  clock:
    chip: tm1640b
    parts:
      time: {digits: 4, points: none, colons: {1: 1/7 + 2/7}}
      date: {digits: 4, digit_order: 7..10, points: none}
    indicators: {alarm: 0/7, percent: 6/0..7}
chains:
  shelf: {chip: tm1640b, board: clock, gpio: sim, modules: 1}
"""


def ram(daemon, chain="shelf", module=0):
    chip = daemon.chips(chain)[module]
    return bytes(chip["ram"]).hex(" ") if chip["lit"] else "dark"


def lit(daemon, chain="shelf", module=0):
    """The addresses that are not blank."""
    chip = daemon.chips(chain)[module]
    return {at: value for at, value in enumerate(chip["ram"]) if value and chip["lit"]}


def test_each_part_is_a_panel_and_joined_bits_light_together(start):
    daemon = start(CLOCK)
    assert [it["name"] for it in daemon.get("panels")] == ["shelf-time", "shelf-date"]
    daemon.send("shelf-time", "text", "12:34")
    daemon.send("shelf-date", "text", "2412")
    assert ram(daemon) == "06 db cf 66 00 00 00 5b 66 06 5b 00 00 00 00 00"


def test_an_indicator_needs_no_content_and_follows_power_and_brightness(start):
    daemon = start(CLOCK)
    assert daemon.send("shelf-time", "indicators/percent", "ON")["indicators"] == {
        "alarm": "off", "percent": "on"}
    assert lit(daemon) == {6: 0xFF}
    daemon.send("shelf-time", "brightness", "25")
    assert daemon.chips("shelf")[0]["duty"] == 4
    for command, dark, light in ("power", "off", "on"), ("brightness", "0", "50"):
        daemon.send("shelf-time", command, dark)
        assert ram(daemon) == "dark"
        daemon.send("shelf-time", command, light)
        assert lit(daemon) == {6: 0xFF}
    daemon.send("shelf-date", "indicators/alarm", "on")
    daemon.send("shelf-date", "indicators/percent", "off")
    daemon.send("shelf-time", "clear")
    assert lit(daemon) == {0: 0x80, 6: 0xFF}


def test_an_indicator_and_its_panel_blink_apart_even_on_a_chip_that_can_blink(start):
    daemon = start("boards: {b: {like: adafruit-4digit, indicators: {bell: 4/2}}}\n"
                   "chains: {a: {chip: ht16k33, board: b, i2c: sim}}")
    daemon.send("a", "text", "1")
    daemon.send("a", "blink", "2")
    assert daemon.chips("a")[0]["blink_period_ms"] == 500
    daemon.send("a", "indicators/bell", "on")
    for expected in {4: 4}, {4: 4, 8: 6}:
        eventually(lambda: lit(daemon, "a"), expected)
    daemon.send("a", "indicators/bell", "blink")
    daemon.send("a", "blink", "off")
    for expected in {8: 6}, {4: 4, 8: 6}:
        eventually(lambda: lit(daemon, "a"), expected)
    assert daemon.chips("a")[0]["blink_period_ms"] == 0


def test_indicators_outlast_a_crash_and_a_reload_and_a_lost_one_costs_nothing_else(start, tmp_path):
    daemon = start(CLOCK, ["--state-dir", tmp_path])
    daemon.send("shelf-time", "indicators/alarm", "on")
    daemon.send("shelf-time", "indicators/percent", "blink")
    eventually(lambda: (tmp_path / "state.json").exists()
               and "blink" in (tmp_path / "state.json").read_text())
    daemon.kill()
    assert daemon.start().state("shelf-time")["indicators"] == {"alarm": "on", "percent": "blink"}
    assert daemon.reload(CLOCK.replace("percent", "rh")) is None
    assert daemon.state("shelf-time")["indicators"] == {"alarm": "on", "rh": "off"}
    assert lit(daemon) == {0: 0x80}
    assert 'has no indicator "percent"' in daemon.log


def test_a_wrong_indicator_or_state_is_refused(start):
    daemon = start(CLOCK)
    assert 'mean "alarm"' in daemon.refusal("shelf-time", "indicators/alram", "on", status=404)
    assert "use on, off or blink" in daemon.refusal("shelf-time", "indicators/alarm", "dim")
    assert "indicators/NAME" in daemon.refusal("shelf-time", "indicators", "on")


def test_a_second_board_in_a_panel_has_its_own_names(start):
    daemon = start("chains: {a: {chip: tm1638, gpio: sim, modules: 2}}")
    daemon.send("a", "indicators/led8", "on")
    daemon.send("a", "indicators/led1-2", "on")
    assert (lit(daemon, "a", 0), lit(daemon, "a", 1)) == ({15: 1}, {1: 1})


def test_test_patterns_know_the_indicators_and_leave_other_parts_out(start):
    daemon = start(CLOCK)
    daemon.send("shelf-time", "test", "all")
    assert ram(daemon).startswith("ff ff ff 7f 00 00 ff 00")
    steps = [daemon.send("shelf-time", "test", {"pattern": "walk", "interval": 0})["test"]]
    steps += [daemon.send("shelf-time", "test", "next")["test"] for _ in range(128 - 28 - 1)]
    named = {(it["address"], it["bit"]): it.get("indicator") or it.get("segment") for it in steps}
    assert [named[it] for it in [(0, 7), (1, 7), (2, 7), (6, 5), (7, 7)]] == [
        "alarm", "colon", "colon", "percent", None]
    assert len(named) == 100 and (7, 0) not in named


def test_bits_on_two_chips_can_be_one_led(start):
    daemon = start("boards: {b: {chip: tm1640, modules: 2, width: 1, height: 1, "
                   "pixels: 0/1/2+1/3/4 + 1/5/6, indicators: {i: 0/0/0+1/0/1}}}\n"
                   "chains: {a: {chip: tm1640, board: b, gpio: sim, modules: 2}}")
    daemon.send("a", "bitmap", "#")
    assert list(daemon.send("a", "indicators/i", "on")["indicators"]) == ["i"]
    assert (lit(daemon, "a", 0), lit(daemon, "a", 1)) == ({0: 1, 1: 4}, {0: 2, 3: 16, 5: 64})


@pytest.mark.parametrize("part, x, y, chip, address, bit", [
    ("green", 0, 0, 0, 0x00, 0), ("red", 0, 0, 0, 0x20, 0), ("green", 17, 5, 1, 0x03, 1),
    ("red", 31, 15, 3, 0x3F, 3), ("green", 32, 8, 6, 0x00, 0)])
def test_a_pixel_of_a_sure_3216_lands_on_its_chip(start, part, x, y, chip, address, bit):
    daemon = start("chains: {s: {chip: ht1632c, board: sure-3216, gpio: sim, modules: 8}}")
    daemon.send(f"s-{part}", "show", {"draw": [{"pixel": [x, y]}]})
    found = {(index, at): value for index, it in enumerate(daemon.chips("s"))
             for at, value in enumerate(it["ram"][:64]) if value and it["lit"]}
    assert found == {(chip, address): 1 << bit}


def test_indicators_come_and_go_in_home_assistant_even_while_it_is_down(start, broker, tmp_path):
    daemon = start(broker.config + CLOCK, ["--state-dir", tmp_path])
    home, device = HomeAssistant(broker), "test shelf-time"
    for option in reversed(home.entity(device, "indicator-alarm")["options"]):
        home.send(device, "indicator-alarm", option)
        home.expect(device, "indicator-alarm", option)
        assert daemon.state("shelf-time")["indicators"]["alarm"] == option
    count = home.registered()[device]

    assert daemon.reload(broker.config + CLOCK.replace("alarm: 0/7, ", "")) is None
    eventually(lambda: home.registered()[device], count - 1)
    home.stop()
    daemon.stop()
    daemon.config_path.write_text(broker.config + CLOCK.replace("    indicators", "#"))
    listener = broker.listen()
    daemon.start()
    eventually(lambda: b"Indicator" not in listener.last(
        "homeassistant/device/ledmatrix-test--shelf_2dtime/config"))
    home.start(broker)
    eventually(lambda: home.registered()[device], count - 2)
