"""A chain of each kind on one controller: its config, pictures for it, and its chips as traced."""

import random
from dataclasses import dataclass
from typing import Callable

from chips import wire
from chips.models import Ht16k33, Max7219, Tm1616, Tm1637, Tm1638, Tm1640, Tm1680, Tm1681
from rig.daemon import soon

TM1680_SLAVES = [0xE4, 0xE5, 0xE6, 0xE7]


def tm1680s(transfers):
    assert {transfer[0] for transfer in transfers} <= {*TM1680_SLAVES, 0xFF}  # which resyncs
    return [Tm1680(transfer[1:] for transfer in transfers if transfer[0] == slave)
            for slave in TM1680_SLAVES]


def ht16k33s(transfers):
    return [Ht16k33(transfer[1:] for transfer in transfers if transfer[0] == 2 * address)
            for address in (0x70, 0x77)]


@dataclass
class Chain:
    """`decode` takes a function that gives the waveform of some lines, and returns the chips."""

    settings: str
    decode: Callable
    modules: int
    width: int  # of a module, in pixels or digits
    height: int = 0  # 0 for digits
    quarter_duty: float = 4  # the nearest to 25%, in sixteenths

    def config(self, name, controller):
        return f"  {name}: {{{self.settings.format(**vars(controller))}}}\n"

    def random_picture(self, seed):
        """A list with what each module is to show."""
        pick = random.Random(seed)
        if not self.height:
            return [[pick.randrange(0x80) for _ in range(self.width)] for _ in range(self.modules)]
        return [["".join(pick.choices("#.", k=self.width)) for _ in range(self.height)]
                for _ in range(self.modules)]

    def send(self, daemon, panel, picture):
        if self.height:
            daemon.send(panel, "bitmap", "\n".join(map("".join, zip(*picture))))
        else:
            daemon.send(panel, "frame", b"".join(map(bytes, picture)))

    def chips(self, trace, controller):
        return self.decode(lambda *offsets: trace.waveform(controller, *offsets))

    def expect(self, trace, controller, picture):
        soon(lambda: [chip.shown() for chip in self.chips(trace, controller)], picture)


# Between them they name the controller by label and by path, and lines by offset and by name.
CHAINS = {
    "tm1681": Chain(
        "chip: tm1681, board: sure-2416, gpio: {label}, clock: 27, data: 17, select: [22, 23], "
        "cascade: true",
        lambda lines: [Tm1681(wire.selected_bits(lines(27, 17, select))) for select in (22, 23)],
        modules=2, width=24, height=16),
    "tm1680": Chain(
        "chip: tm1680, board: generic-32x8, gpio: {label}, clock: GPIO21, data: GPIO20, "
        "address: [0xE4, 0xE5, 0xE6, 0xE7], ack: false",
        lambda lines: tm1680s(wire.i2c_bytes(lines(21, 20))),
        modules=4, width=32, height=8),
    "tm1640": Chain(
        "chip: tm1640, board: keyestudio-16x8, gpio: {path}, clock: 5, data: [13, 6]",
        lambda lines: [Tm1640(wire.lsb_first_bytes(wire.started_bits(lines(5, data))))
                       for data in (13, 6)],
        modules=2, width=16, height=8),
    "tm1616": Chain(
        "chip: tm1616, gpio: {path}, clock: GPIO24, data: 25, select: GPIO0",
        lambda lines: [Tm1616(wire.lsb_first_bytes(wire.selected_bits(lines(24, 25, 0))))],
        modules=1, width=4),
    "tm1637": Chain(
        "chip: tm1637, board: tm1637-4digit-points, gpio: {label}, clock: 19, data: [26, 18], "
        "ack: false",
        lambda lines: [Tm1637(wire.acknowledged_bytes(lines(19, data))) for data in (26, 18)],
        modules=2, width=4),
    "tm1638": Chain(
        "chip: tm1638, gpio: {label}, clock: 1, data: 2, select: 3",
        lambda lines: [Tm1638(wire.lsb_first_bytes(wire.selected_bits(lines(1, 2, 3))))],
        modules=1, width=8),
    "max7219": Chain(
        "chip: max7219, gpio: {label}, clock: 11, data: 10, select: 8, modules: 3",
        lambda lines: list(map(Max7219, wire.latched_words(lines(11, 10, 8), 3))),
        modules=3, width=8, height=8, quarter_duty=4.5),
    "ht16k33": Chain(
        "chip: ht16k33, gpio: {label}, clock: 14, data: 15, address: [0x70, 0x77], ack: false",
        lambda lines: ht16k33s(wire.i2c_bytes(lines(14, 15))),
        modules=2, width=16, height=8),
}


def config(controller, *names):
    return "chains:\n" + "".join(CHAINS[name].config(name, controller) for name in names)
