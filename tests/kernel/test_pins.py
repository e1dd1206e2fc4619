"""The kernel's trace of the pins holds the picture that was sent."""

import pytest

from chains import CHAINS, config, tm1680s
from chips import sigrok
from chips.models import DARK, Tm1616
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
    soon(lambda: {chip.duty for chip in chain.chips(trace, header)}, {4})
    chain.expect(trace, header, picture)
    assert daemon.chain(name)["bus_errors"] == 0


def test_four_chains_share_a_controller_and_a_clean_stop_blanks_them(start, trace, header):
    daemon = start(config(header, *CHAINS))
    for name, chain in CHAINS.items():
        chain.send(daemon, name, chain.random_picture(name))
    for name, chain in CHAINS.items():
        chain.expect(trace, header, chain.random_picture(name))
    assert [chip.clock for chip in CHAINS["tm1681"].chips(trace, header)] == ["leader", "follower"]

    daemon.stop()
    for chain in CHAINS.values():
        assert [chip.shown() for chip in chain.chips(trace, header)] == [DARK] * chain.modules


def test_sigrok_reads_the_tm1680s_picture_as_i2c(start, trace, header, tmp_path):
    chain = CHAINS["tm1680"]
    picture = chain.random_picture(3)
    chain.send(start(config(header, "tm1680")), "tm1680", picture)
    chain.expect(trace, header, picture)

    transfers = sigrok.i2c(tmp_path, trace.waveform(header, 21, 20))
    assert [chip.shown() for chip in tm1680s(transfers)] == picture


def test_sigrok_reads_the_tm1616s_text_as_spi(start, trace, header, tmp_path):
    segments = [0x5B, 0x06, 0x63, 0x39]
    start(config(header, "tm1616")).send("tm1616", "text", "21°C")
    CHAINS["tm1616"].expect(trace, header, [segments])

    assert Tm1616(sigrok.spi(tmp_path, trace.waveform(header, 24, 25, 0))).shown() == segments
