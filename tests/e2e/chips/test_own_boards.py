"""Boards that a config describes, from a request down to the chips' RAM."""

import json
import random

import pytest

WIDTH, HEIGHT = 42, 9


def lit_bits(chips):
    """Module, address and bit of each LED that TM1640s light."""
    return {(module, address, bit) for module, chip in enumerate(chips) if chip["lit"]
            for address, byte in enumerate(chip["ram"]) for bit in range(8) if byte >> bit & 1}


@pytest.mark.parametrize("rotate", [0, 180])
def test_pixels_scattered_over_three_chips_make_one_picture(start, rotate):
    chance = random.Random(1)
    bits = chance.sample([(module, address, bit) for module in range(3) for address in range(16)
                          for bit in range(8)], WIDTH * HEIGHT)
    rows = [" ".join("/".join(map(str, bit)) for bit in bits[y * WIDTH:][:WIDTH])
            for y in range(HEIGHT)]
    daemon = start(json.dumps({
        "boards": {"clock": {"chip": "tm1640", "modules": 3, "width": WIDTH, "height": HEIGHT,
                             "pixels": rows}},
        "chains": {"wall": {"chip": "tm1640", "board": "clock", "gpio": "sim", "modules": 3}},
        "panels": {"wall": {"modules": "wall", "rotate": rotate}},
    }))
    picture = ["".join(chance.choices("#.", k=WIDTH)) for _ in range(HEIGHT)]
    daemon.send("wall", "bitmap", "\n".join(picture))

    pixels = "".join(picture)[::-1 if rotate else 1]
    assert lit_bits(daemon.chips("wall")) == {bit for bit, on in zip(bits, pixels) if on == "#"}
    assert daemon.frame("wall") == picture


def test_gaps_stay_dark_and_a_region_may_miss_a_chip(start):
    daemon = start("""
        boards: {odd: {chip: tm1640, modules: 2, width: 3, height: 1, pixels: 0/4/5 . 1/0/0}}
        chains: {odd: {chip: tm1640, board: odd, gpio: sim, modules: 2}}
        panels: {left: {modules: odd, region: {width: 2}}}
    """)
    daemon.send("left", "bitmap", "##")
    assert lit_bits(daemon.chips("odd")) == {(0, 4, 5)}
    assert daemon.frame("left") == ["#."]


def test_clock_with_reversed_digits_and_segments_lights_its_colon(start):
    daemon = start("""
        boards:
          oven: {chip: tm1640, digits: 4, digit_order: 3..0, segment_order: 6..0 7, colons: 1}
        chains: {oven: {chip: tm1640, board: oven, gpio: sim, modules: 1}}
    """)
    daemon.send("oven", "text", "12:34")
    chip, = daemon.chips("oven")
    assert chip["ram"][:4] == [0x33, 0x79, 0x6D | 0x80, 0x30]


def test_com_option_and_mirrored_blocks_reach_a_tm1681(start):
    daemon = start("""
        boards: {mine: {like: sure-2416, width: 16, height: 8, pmos: on, each_block: {flip_x: on}}}
        chains: {sign: {chip: tm1681, board: mine, gpio: sim, modules: 1}}
    """)
    daemon.send("sign", "bitmap", "\n".join(["#........#......"] + ["." * 16] * 7))
    chip, = daemon.chips("sign")
    assert (chip["commons"], chip["pmos"]) == (16, True)
    assert {at: nibble for at, nibble in enumerate(chip["ram"]) if nibble} == {4 * 7: 1, 4 * 14: 1}
