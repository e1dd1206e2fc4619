"""Known values of each board and chip, through the real daemon."""

import pytest

from harness.pictures import as_art, dots
from harness.waiting import eventually

# board: (commons, P-MOS, {(x, y): (nibble address, bit)})
TM168X_BOARDS = {
    "generic-32x8": (8, False, {(5, 4): (0x0B, 0), (31, 7): (0x3F, 3)}),
    "sure-3208": (8, False, {(5, 4): (0x0B, 0), (31, 7): (0x3F, 3)}),
    "sure-0832": (8, True, {(5, 4): (0x0B, 0), (31, 7): (0x3F, 3)}),
    "generic-24x16": (16, False, {(13, 10): (0x36, 2), (23, 15): (0x5F, 3)}),
    "sure-2416": (16, False, {(13, 10): (0x36, 2), (23, 15): (0x5F, 3)}),
    "adafruit-16x24": (16, False, {(1, 0): (0x00, 1), (0, 1): (0x04, 0), (13, 10): (0x2B, 1)}),
    "firebeetle-24x8": (16, False, {(5, 4): (0x15, 0), (23, 7): (0x5D, 3)}),
    # On the wire: byte 0 bit 4, byte 0 bit 0, byte 5 bit 5. The high nibble is the lower address.
    "m5stack-corematrix": (16, False, {(0, 0): (0x00, 0), (4, 0): (0x01, 0), (9, 2): (0x0A, 1)}),
}
TM1640_BOARDS = {
    "generic-16x8": {(9, 3): (9, 3)},
    "keyestudio-16x8": {(9, 3): (9, 3)},
    "wemos-8x8": {(0, 0): (7, 0), (3, 2): (5, 3)},
}


@pytest.fixture
def chain(start):
    """Starts a daemon whose one chain and panel is `p`."""
    return lambda keys: start(f"chains: {{p: {{{keys}}}}}")


def set_bytes(chip):
    return {address: value for address, value in enumerate(chip["ram"]) if value}


def check_pixels(daemon, panel, examples):
    state = daemon.state(panel)
    for pixel, (address, bit) in examples.items():
        daemon.send(panel, "bitmap", as_art(dots(state["width"], state["height"], pixel)))
        chip, = daemon.chips(panel)
        assert chip["lit"] and set_bytes(chip) == {address: 1 << bit}, (panel, pixel)
    return chip


def one_chain_a_board(boards, keys):
    return "chains:\n" + "".join(f"  {board}: {{board: {board}, modules: 1, {keys}}}\n"
                                 for board in boards)


@pytest.mark.parametrize("wiring", ["chip: tm1681, gpio: sim", "chip: ht1632c, gpio: sim",
                                    "chip: tm1680, gpio: sim", "chip: tm1680, i2c: sim"])
def test_pixels_of_the_tm168x_boards(start, wiring):
    daemon = start(one_chain_a_board(TM168X_BOARDS, wiring))
    for board, (commons, pmos, examples) in TM168X_BOARDS.items():
        chip = check_pixels(daemon, board, examples)
        assert (chip["commons"], chip["pmos"]) == (commons, pmos), board


def test_pixels_of_the_tm1640_boards(start):
    daemon = start(one_chain_a_board(TM1640_BOARDS, "chip: tm1640, gpio: sim"))
    for board, examples in TM1640_BOARDS.items():
        check_pixels(daemon, board, examples)


@pytest.mark.parametrize("chip, board, text, ram", [
    ("tm1640", "generic-16digit", "1", {15: 0x06}),
    ("tm1640", "jy-lm1640", "1", {15: 0x06}),
    ("tm1616", "generic-4digit", "0", {6: 0x3F}),
])
def test_the_last_digit_of_each_board(chain, chip, board, text, ram):
    daemon = chain(f"chip: {chip}, board: {board}, gpio: sim, modules: 1")
    daemon.send("p", "text?align=right", text)
    assert set_bytes(daemon.chips("p")[0]) == ram


def test_all_four_tm1680_addresses_work_on_gpio(chain):
    daemon = chain("chip: tm1680, gpio: sim, address: [0xE4, 0xE5, 0xE6, 0xE7]")
    daemon.send("p", "bitmap", as_art(dots(128, 8, (0, 0), (33, 0), (66, 0), (99, 0))))
    assert list(map(set_bytes, daemon.chips("p"))) == [{0: 1}, {2: 1}, {4: 1}, {6: 1}]


EVEN_DUTIES = {1: 1, 9: 1, 10: 2, 25: 4, 50: 8, 57: 9, 96: 15, 97: 16, 100: 16}
UNEVEN_DUTIES = {1: 1, 10: 2, 18: 2, 19: 4, 43: 4, 44: 10, 69: 11, 75: 12, 81: 13, 100: 14}


@pytest.mark.parametrize("panel, chain_name, duties", [
    ("news", "sign", EVEN_DUTIES), ("desk", "desk", EVEN_DUTIES),
    ("meter", "meter", UNEVEN_DUTIES), ("temp", "temp", UNEVEN_DUTIES),
])
def test_brightness_takes_the_nearest_duty(daemon, panel, chain_name, duties):
    daemon.send(panel, "text", "8888888")
    for brightness, duty in duties.items():
        assert daemon.send(panel, "brightness", str(brightness))["brightness"] == brightness
        assert daemon.chips(chain_name)[0]["duty"] == duty, brightness
    daemon.send(panel, "brightness", "0")
    assert not any(chip["lit"] for chip in daemon.chips(chain_name))


@pytest.mark.parametrize("keys", ["chip: tm1680, i2c: sim, modules: 1",
                                  "chip: tm1681, gpio: sim, modules: 2, cascade: true"])
def test_chips_on_one_clock_blink_by_themselves(chain, keys):
    daemon = chain(keys)
    daemon.send("p", "text", "Hi")
    for rate, period_ms in {"0.5": 2000, "1": 1000, "2": 500, "off": 0}.items():
        daemon.send("p", "blink", rate)
        assert {chip["blink_period_ms"] for chip in daemon.chips("p")} == {period_ms}


@pytest.mark.parametrize("keys, rate", [
    ("chip: tm1640, modules: 1", "2"), ("chip: tm1616, modules: 1", "2"),
    ("chip: tm1681, modules: 2", "2"), ("chip: ht1632c, modules: 1", "1"),
])
def test_the_compositor_blinks_where_the_chips_cannot(chain, keys, rate):
    daemon = chain(f"{keys}, gpio: sim")
    daemon.send("p", "text?align=left", "88")
    lit_phase = daemon.frame("p")
    daemon.send("p", "blink", rate)

    def glows():
        chip = daemon.chips("p")[0]
        assert not chip.get("blink_period_ms") and daemon.frame("p") == lit_phase
        return chip["lit"] and any(chip["ram"])
    for expected in (False, True):
        eventually(glows, expected)


@pytest.mark.parametrize("command, payload", [("power", "off"), ("brightness", "0"), ("clear", "")])
def test_dark_chips_stop_their_oscillators(daemon, command, payload):
    for panel, chain_name in (("alert", "sign"), ("desk", "desk")):
        daemon.send(panel, "text", "Hello")
        assert all(chip["oscillator"] for chip in daemon.chips(chain_name))
        daemon.send(panel, command, payload)
        assert not any(chip["oscillator"] or chip["lit"] for chip in daemon.chips(chain_name))


@pytest.mark.parametrize("keys, clocks", [
    ("cascade: false", ["own", "own"]),
    ("cascade: true", ["leader", "follower"]),
    ("external_clock: true", ["external", "external"]),
    ("cascade: true, external_clock: true", ["external leader", "follower"]),
])
@pytest.mark.parametrize("chip", ["tm1680", "tm1681"])
def test_each_clock_wiring_lights_every_chip(chain, chip, keys, clocks):
    daemon = chain(f"chip: {chip}, gpio: sim, modules: 2, {keys}")
    daemon.send("p", "text", "Hello")
    assert [(it["clock"], it["lit"]) for it in daemon.chips("p")] == [(it, True) for it in clocks]


def test_a_dark_leader_keeps_the_clock_running_for_a_lit_follower(start):
    daemon = start("chains: {c: {chip: tm1681, gpio: sim, modules: 2, cascade: true}}\n"
                   "panels: {first: {modules: c.0}, second: {modules: c.1}}")
    daemon.send("first", "text", "1")
    daemon.send("second", "text", "2")
    daemon.chips("c")
    daemon.send("first", "power", "off")
    leader, follower = daemon.chips("c")
    assert leader["oscillator"] and not leader["lit"]
    assert follower["lit"] and follower["blankings"] == 0
