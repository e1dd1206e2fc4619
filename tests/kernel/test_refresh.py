"""What goes on the pins while no command comes."""

from chains import CHAINS, config
from chips import wire
from chips.models import Tm1681
from rig.daemon import soon

SIGN = CHAINS["tm1681"]
PICTURE = SIGN.random_picture(1)


def start_sign(start, trace, header, more_settings=""):
    chains = config(header, "tm1681").replace("}", f"{more_settings}}}")
    daemon = start(f"refresh: 1\n{chains}")
    SIGN.send(daemon, "tm1681", PICTURE)
    SIGN.expect(trace, header, PICTURE)
    return daemon


def leaders_transfers(trace, header):
    return wire.selected_bits(trace.waveform(header, 27, 17, 22))


def test_a_refresh_alone_lights_a_chip_that_lost_everything(start, trace, header):
    start_sign(start, trace, header)
    lost = len(leaders_transfers(trace, header))
    soon(lambda: Tm1681(leaders_transfers(trace, header)[lost:]).shown(), PICTURE[0])


def test_a_controller_that_is_unplugged_at_rest_is_missed(start, trace, header):
    daemon = start_sign(start, trace, header)
    header.unplug()
    soon(lambda: "no GPIO controller is labelled header" in daemon.fault("tm1681"))


def test_a_chain_with_a_read_line_is_written_on_open_drain_and_clocked_out(start, trace, header):
    start_sign(start, trace, header, ", read: GPIO4")
    soon(lambda: Tm1681.READ in [bits[:3] for bits in leaders_transfers(trace, header)])
    soon(lambda: sum(not level for level, in trace.waveform(header, 4)) >= 24 * 16)
    assert trace.released == {header.base + 17}
