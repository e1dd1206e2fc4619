"""The TM1680 and HT16K33 on an adapter that speaks only SMBus."""

import pytest

from chains import Chain
from chips.models import DARK, Ht16k33, Tm1680
from rig.daemon import soon
from rig.devices import Adapter

# I2C_FUNC_SMBUS_WRITE_BYTE, _WRITE_BYTE_DATA and _WRITE_I2C_BLOCK
BYTES = 0x00040000 | 0x00100000
BLOCKS = BYTES | 0x08000000

ADDRESSES = [0x72, 0x73]
# Its 48 bytes of RAM do not fit in one SMBus block.
CHAIN = Chain(f"chip: tm1680, board: generic-24x16, i2c: {Adapter.path}, address: [0xE4, 0x73]",
              decode=None, modules=2, width=24, height=16)
CONFIG = f"chains: {{desk: {{{CHAIN.settings}}}}}"
PICTURE = CHAIN.random_picture(1)


def shown(trace):
    return [Tm1680(trace.i2c(address)).shown() for address in ADDRESSES]


@pytest.mark.parametrize("functions, longest_write", [(BLOCKS, 33), (BYTES, 2)],
                         ids=["blocks", "bytes"])
def test_pictures_reach_the_bus_and_a_clean_stop_blanks(start, trace, adapter, functions,
                                                        longest_write):
    adapter.plug(ADDRESSES, functions)
    daemon = start(CONFIG)
    for picture in (PICTURE, CHAIN.random_picture(2)):
        CHAIN.send(daemon, "desk", picture)
        soon(lambda: shown(trace), picture)
    assert max(map(len, trace.i2c(0x72))) == longest_write
    assert daemon.chain("desk")["bus_errors"] == 0

    daemon.stop()
    assert shown(trace) == [DARK, DARK]


def test_an_ht16k33_gets_its_picture_at_its_default_address(start, trace, adapter):
    adapter.plug([0x70], BLOCKS)
    chain = Chain(f"chip: ht16k33, i2c: {Adapter.path}", decode=None, modules=1, width=16, height=8)
    picture = chain.random_picture(1)
    chain.send(start(f"chains: {{a: {{{chain.settings}}}}}"), "a", picture)
    soon(lambda: [Ht16k33(trace.i2c(0x70)).shown()], picture)


def test_an_adapter_that_appears_late_gets_the_picture(start, trace, adapter):
    daemon = start(CONFIG)
    CHAIN.send(daemon, "desk", PICTURE)
    assert "load the i2c-dev module" in daemon.fault("desk")

    adapter.plug(ADDRESSES, BLOCKS)
    soon(lambda: shown(trace), PICTURE)
    soon(lambda: daemon.chain("desk")["healthy"])


def test_a_missing_chip_is_named_and_its_neighbour_is_lit(start, trace, adapter):
    adapter.plug([0x73], BLOCKS)
    daemon = start(CONFIG)
    CHAIN.send(daemon, "desk", PICTURE)
    assert "address 0x72" in daemon.fault("desk")
    soon(lambda: shown(trace)[1], PICTURE[1])


def test_an_address_that_a_kernel_driver_holds_is_left_alone(guest, start, adapter):
    adapter.plug(ADDRESSES, BLOCKS)
    guest.run(f"echo dummy 0x72 >/sys/class/i2c-dev/$(readlink {adapter.path})/device/new_device")
    assert "I2C address 0x72 is held by a kernel driver" in start(CONFIG).fault("desk")


def test_an_adapter_that_cannot_write_bytes_is_refused(start, adapter):
    adapter.plug(ADDRESSES, 0x00010000)  # I2C_FUNC_SMBUS_QUICK
    assert "cannot write plain bytes" in start(CONFIG).fault("desk")
