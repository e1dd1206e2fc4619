"""The kernel's trace of the pins holds the picture that was sent."""

import pytest

from chains import CHAINS, config, ht16k33s, tm1680s
from chips import sigrok, wire
from chips.models import DARK, Tm1616, Tm1637, Tm1638, Tm1681
from rig.daemon import soon


def with_last_changed(picture):
    """The same but for one pixel or segment, at the end of the last module."""
    *others, (*rest, last) = picture
    changed = last ^ 1 if isinstance(last, int) else last[:-1] + {"#": ".", ".": "#"}[last[-1]]
    return [*others, [*rest, changed]]


@pytest.mark.parametrize("name", CHAINS)
def test_pictures_and_brightness_reach_the_pins(start, trace, header, name):
    chain, daemon = CHAINS[name], start(config(header, name))
    second = chain.random_picture(2)
    for picture in (chain.random_picture(1), second, with_last_changed(second)):
        chain.send(daemon, name, picture)
        chain.expect(trace, header, picture)

    daemon.send(name, "brightness", "25")
    soon(lambda: {chip.duty for chip in chain.chips(trace, header)}, {chain.quarter_duty})
    chain.expect(trace, header, picture)
    assert daemon.chain(name)["bus_errors"] == 0


def test_all_chains_share_a_controller_and_a_clean_stop_blanks_them(start, trace, header):
    daemon = start(config(header, *CHAINS))
    for name, chain in CHAINS.items():
        chain.send(daemon, name, chain.random_picture(name))
    for name, chain in CHAINS.items():
        chain.expect(trace, header, chain.random_picture(name))
    assert [chip.clock for chip in CHAINS["tm1681"].chips(trace, header)] == ["leader", "follower"]

    daemon.stop()
    for chain in CHAINS.values():
        assert [chip.shown() for chip in chain.chips(trace, header)] == [DARK] * chain.modules


def reversed_bits(transfers):
    return [bytes(int(f"{byte:08b}"[::-1], 2) for byte in it) for it in transfers if it]


@pytest.mark.parametrize("name, lines, decode", [
    ("tm1680", (21, 20), lambda *wave: tm1680s(sigrok.i2c(*wave))),
    ("ht16k33", (14, 15), lambda *wave: ht16k33s(sigrok.i2c(*wave))),
    ("tm1638", (1, 2, 3), lambda *wave: [Tm1638(sigrok.spi(*wave))]),
], ids=["tm1680", "ht16k33", "tm1638"])
def test_sigrok_reads_the_picture(start, trace, header, tmp_path, name, lines, decode):
    chain = CHAINS[name]
    picture = chain.random_picture(3)
    chain.send(start(config(header, name)), name, picture)
    chain.expect(trace, header, picture)
    assert [chip.shown() for chip in decode(tmp_path, trace.waveform(header, *lines))] == picture


def test_sigrok_reads_a_lone_tm1637_as_i2c_with_reversed_bits(start, trace, header, tmp_path):
    daemon = start("chains: {a: {chip: tm1637, gpio: header, clock: 5, data: 6, ack: false}}")
    soon(lambda: daemon.chain("a")["idle"])
    trace.clear()  # its decoder would misread the empty transfers of the start
    daemon.send("a", "text", "12:34")
    soon(lambda: Tm1637(reversed_bits(sigrok.i2c(tmp_path, trace.waveform(header, 5, 6)))).shown(),
         [0x06, 0xDB, 0x4F, 0x66])


def test_sigrok_reads_a_max7219s_registers(start, trace, header, tmp_path):
    start("chains: {a: {chip: max7219, board: max7219-8digit, gpio: header, clock: 11, data: 10, "
          "select: 8}}").send("a", "text", "1      2.")
    wanted = {"Digit 8": "30", "Digit 1": "ED", "Scan limit": "8", "Shutdown": "off",
              "Display test": "off", "Intensity": "max", "Decode": "0b00000000"}
    soon(lambda: {name: value for name, value in sigrok.max7219(
        tmp_path, trace.waveform(header, 11, 10, 8)).items() if name in wanted}, wanted)


def test_a_tm1637_that_does_not_acknowledge_is_named(start, header):
    for line in 5, 6:
        header.pull(line, "up")
    daemon = start("chains: {a: {chip: tm1637, gpio: header, clock: 5, data: 6}}")
    assert "module a.0: no acknowledge" in daemon.fault("a")


def test_a_sure_3216_is_selected_through_its_register(start, trace, header):
    def green():
        waveform = trace.waveform(header, 27, 17, 22, 23)
        chips = [Tm1681(wire.selected_bits(wire.behind_register(waveform, stage))).shown()
                 for stage in range(4)]
        return [chip if chip == DARK else [row[:16] for row in chip] for chip in chips]
    daemon = start("chains: {s: {chip: ht1632c, board: sure-3216, gpio: header, clock: 27, "
                   "data: 17, select: {data: 22, clock: 23}}}")
    quarters = CHAINS["ht16k33"].random_picture(1) + CHAINS["ht16k33"].random_picture(2)
    rows = [*map("".join, zip(*quarters[:2])), *map("".join, zip(*quarters[2:]))]
    daemon.send("s-green", "bitmap", "\n".join(rows))
    soon(green, quarters)


def test_sigrok_reads_the_tm1616s_text_as_spi(start, trace, header, tmp_path):
    segments = [0x5B, 0x06, 0x63, 0x39]
    start(config(header, "tm1616")).send("tm1616", "text", "21°C")
    CHAINS["tm1616"].expect(trace, header, [segments])

    assert Tm1616(sigrok.spi(tmp_path, trace.waveform(header, 24, 25, 0))).shown() == segments
