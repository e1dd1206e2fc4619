"""The test command."""

import pytest

from harness.boards import shown
from harness.waiting import eventually

BY_HAND = {"pattern": "walk", "interval": 0}


def lit_bits(chip):
    return [(address, bit) for address, value in enumerate(chip["ram"])
            for bit in range(8) if value >> bit & 1 and chip["lit"]]


def test_all_lights_every_led_even_on_a_dark_panel_until_it_is_ended(daemon):
    daemon.send("meter", "text", "1")
    daemon.send("meter", "power", "off")
    assert daemon.send("meter", "test", "ALL\n")["test"] == {"pattern": "all"}
    assert daemon.chips("meter")[0]["ram"] == [0xFF] * 16
    assert daemon.send("meter", "test", "off")["text"] == "1"
    assert not daemon.chips("meter")[0]["lit"]


@pytest.mark.parametrize("command", ["text", "clear"])
def test_new_content_ends_a_test(daemon, command):
    daemon.send("desk", "test", "all")
    assert shown(daemon, "desk") == ["#" * 64] * 8
    assert daemon.send("desk", command, "Hi")["test"] is None


def test_modules_show_their_numbers_and_corners(daemon):
    daemon.send("tower", "test", "modules")
    assert shown(daemon, "tower") == [
        "###.............",
        "#...............",
        "#......###......",
        ".......#.#......",
        ".......#.#......",
        ".......#.#......",
        ".......###......",
        "................",
        "###.............",
        "#...............",
        "#.......#.......",
        ".......##.......",
        "........#.......",
        "........#.......",
        ".......###......",
        "................",
    ]
    daemon.send("temp", "test", "modules")
    assert shown(daemon, "temp") == ["21 00 00 3f"]


def test_a_walk_reports_the_ram_bit_that_it_lights(daemon):
    daemon.send("alert", "test", BY_HAND)
    assert daemon.send("alert", "test", "previous")["test"] == {
        "pattern": "walk", "module": "sign.1", "row": 23, "com": 15, "x": 47, "y": 15}
    assert [lit_bits(chip) for chip in daemon.chips("sign")] == [[], [(0x5F, 3)]]


def test_a_walk_visits_every_segment_once(daemon):
    for digit in range(4):
        for bit, segment in enumerate("abcdefg"):
            assert daemon.send("temp", "test", "next")["test"] == {
                "pattern": "walk", "module": "temp.0", "address": 2 * digit, "bit": bit,
                "digit": digit, "segment": segment}
            assert lit_bits(daemon.chips("temp")[0]) == [(2 * digit, bit)]
    assert daemon.send("temp", "test", "next")["test"]["address"] == 0


def test_a_walk_lights_bits_that_the_board_does_not_map(start):
    daemon = start("chains: {w: {chip: tm1640, board: wemos-8x8, gpio: sim, modules: 1}}")
    daemon.send("w", "test", BY_HAND)
    assert daemon.send("w", "test", "previous")["test"] == {
        "pattern": "walk", "module": "w.0", "address": 15, "bit": 7}
    assert lit_bits(daemon.chips("w")[0]) == [(15, 7)]


def test_a_walk_keeps_to_its_region(daemon):
    assert daemon.send("news", "test", BY_HAND)["test"]["com"] == 8


def test_a_walk_goes_on_by_itself_and_reports_each_step(linked, broker):
    listener, events = broker.listen(), linked.events()
    listener.publish("ledmatrix/test/desk/set/test", {"interval": 0.05})
    assert [events.until("test")["com"] for _ in range(3)] == [0, 1, 2]
    listener.until("ledmatrix/test/desk/event", event="test", module="desk.0", row=0, com=2)
    eventually(lambda: linked.state("desk")["test"]["com"] > 2)


def test_an_unknown_pattern_is_refused_with_the_real_ones(daemon):
    assert "all, modules, walk" in daemon.refusal("desk", "test", "rainbow")


def test_bits_lights_just_those_ram_bits_of_one_module(daemon):
    state = daemon.send("tower", "test", {"module": "strip.1", "bits": "0/7, 15/0 15/1 0/7"})
    assert state["test"] == {"pattern": "bits"}
    assert [chip["ram"] for chip in daemon.chips("strip")] == [[0] * 16, [0x80, *[0] * 14, 3]]
    for keys, words in [({"bits": "16/0"}, "the chip has no address/bit 16/0"),
                        ({"bits": "1/2/3"}, "not a RAM bit"), ({"bits": "-1/2"}, "not a RAM bit"),
                        ({"bits": "", "module": "desk.0"}, "use one such as strip."),
                        ({"pattern": "all", "bits": "0/0"}, "only for the pattern bits")]:
        assert words in daemon.refusal("tower", "test", keys)
    daemon.send("tower", "test", {"bits": "2/0"})
    assert [chip["ram"][2] + chip["ram"][0] for chip in daemon.chips("strip")] == [1, 0]


def test_bits_are_written_as_in_a_board_and_a_reload_ends_them_quietly(start):
    config = "chains: {a: {chip: tm1640, gpio: sim, modules: 1}}"
    daemon = start(config)
    daemon.send("a", "test", {"Bits": "0x0A/3"})
    assert daemon.chips("a")[0]["ram"] == [0] * 10 + [8] + [0] * 5
    assert daemon.reload(config) is None
    assert daemon.state("a")["test"] is None and "left out" not in daemon.log
