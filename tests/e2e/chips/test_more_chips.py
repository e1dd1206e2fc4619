"""Texts on the boards of the TM1637, TM1638, MAX7219 and HT16K33, as their chips hold them."""

import string

import pytest

from harness.waiting import eventually


def start_on(start, chip, board, more=""):
    return start(f"chains: {{a: {{chip: {chip}, board: {board}, gpio: sim, modules: 1{more}}}}}")


@pytest.mark.parametrize("chip, board, text, ram", [
    ("tm1637", "tm1637-4digit", "12:34", "06 db 4f 66 00 00"),
    ("tm1637", "tm1637-4digit-points", "1.234", "86 5b 4f 66 00 00"),
    ("tm1637", "tm1637-6digit", "123456", "4f 5b 06 7d 6d 66"),
    ("tm1638", "tm1638-led-key", "1      2.", "06" + " 00" * 13 + " db 00"),
    ("max7219", "max7219-8digit", "1      2.", "ed" + " 00" * 6 + " 30"),
    ("ht16k33", "adafruit-4digit", "12:34", "06 00 5b 00 02 00 4f 00 66" + " 00" * 7),
    ("ht16k33", "adafruit-alphanumeric", "TN-1.", "01 12 36 21 c0 00 06 40" + " 00" * 8),
])
def test_a_text_lands_where_the_board_has_it(start, chip, board, text, ram):
    daemon = start_on(start, chip, board)
    daemon.send("a", "text", text)
    model, = daemon.chips("a")
    assert model["lit"] and bytes(model["ram"]).hex(" ") == ram


def test_a_strip_of_max7219s_reads_from_its_far_end(start):
    daemon = start("chains: {a: {chip: max7219, gpio: sim, modules: 4}}")
    daemon.send("a", "text", "Hello")
    assert ["".join(f"{chip['ram'][y]:08b}" for chip in daemon.chips("a")) for y in range(8)] == [
        row.replace("#", "1").replace(".", "0") for row in daemon.frame("a")]


@pytest.fixture
def alphanumeric(start):
    return start_on(start, "ht16k33", "adafruit-alphanumeric")


def test_fourteen_segments_have_all_of_ascii_and_tell_the_letters_apart(alphanumeric):
    shapes = {}
    for character in map(chr, range(33, 127)):
        state = alphanumeric.send("a", "text", character)
        shapes[character], = alphanumeric.frame("a")
        assert state["missing"] == [] and set(shapes[character]) != set("0 "), character
    assert state["segments"] == 14
    for group in string.ascii_uppercase, string.ascii_lowercase:
        assert len({shapes[it] for it in group}) == 26


def test_a_bar_lights_both_halves_of_the_middle_segment(alphanumeric):
    alphanumeric.send("a", "show", {"progress": 50})
    assert bytes(alphanumeric.chips("a")[0]["ram"][:8]).hex(" ") == "c9 00 c9 00 08 00 08 00"


def test_a_frame_has_two_bytes_for_fourteen_segments_and_outlasts_a_reload(alphanumeric):
    frame = bytes.fromhex("01 12 36 21 80 00 00 7f")
    alphanumeric.send("a", "frame", frame)
    assert alphanumeric.reload(alphanumeric.config_path.read_text()) is None
    assert alphanumeric.frame("a") == [frame.hex(" ")]
    assert bytes(alphanumeric.chips("a")[0]["ram"][:8]) == frame
    assert "two for each digit" in alphanumeric.refusal("a", "frame", b"1234")
    alphanumeric.send("a", "show", {"text": " ", "invert": True})
    assert alphanumeric.frame("a") == [" ".join(["ff 3f"] * 4)]


@pytest.mark.parametrize("turn, text, looks_like", [
    ("rotate: 180", "NW3/", "/EMN"), ("rotate: 180", "9+(Z", "Z)+6"),
    ("mirror: true", "(/T3", "ET\\)")])
def test_fourteen_segments_turn(start, alphanumeric, turn, text, looks_like):
    config = alphanumeric.config_path.read_text()
    turned = start(config + f"\npanels: {{a: {{modules: a, {turn}}}}}")
    turned.send("a", "text", text)
    alphanumeric.send("a", "text", looks_like)
    assert turned.chips("a")[0]["ram"] == alphanumeric.chips("a")[0]["ram"]


@pytest.mark.parametrize("settings, heals", [("off", False), ("0.2", True)])
def test_settings_are_resent_at_their_own_pace(start, settings, heals):
    daemon = start_on(start, "max7219", "fc16-8x8",
                      f", refresh: 0.01, refresh_settings: {settings}")
    daemon.send("a", "text", "A")
    ram = daemon.chips("a")[0]["ram"]
    daemon.request("POST", "chains/a/faults", "brown-out")
    before = daemon.chain("a")["refreshes"]
    eventually(lambda: daemon.chain("a")["refreshes"] > before + 30)
    assert (daemon.chips("a")[0]["ram"], daemon.chips("a")[0]["lit"]) == (ram, heals)


def test_settings_are_resent_with_no_other_refresh(start):
    daemon = start_on(start, "tm1637", "tm1637-4digit", ", refresh: off, refresh_settings: 0.05")
    daemon.send("a", "text", "1")
    daemon.chips("a")
    daemon.request("POST", "chains/a/faults", "brown-out")
    eventually(lambda: daemon.chips("a")[0]["lit"])


def test_a_board_with_a_select_register_refuses_a_chip_with_no_select_pin(start):
    config = "chains: {a: {chip: ht1632c, board: sure-3216, gpio: sim}}"
    assert "has no select pin; use the chip ht1632c" in start(config).reload(
        config.replace("ht1632c", "tm1680"))
