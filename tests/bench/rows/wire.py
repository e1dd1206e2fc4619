"""What a frame costs on the wire: the real drivers and the baseline, on the chip models."""

from statistics import median

from .row import Row, microseconds, run_tool

TM1681 = ("tm1681", "generic-24x16")
TM1680 = ("tm1680", "generic-24x16")
TM1640 = ("tm1640", "generic-16x8")
TM1616 = ("tm1616", "generic-4digit")

# The clock pulses that the datasheet asks for to fill RAM, and its shortest period in ns.
WHOLE_FRAMES = {
    TM1681: (3 + 7 + 96 * 4, 1000),  # ID, address, nibbles
    TM1680: ((2 + 48) * 9, 2500),  # slave byte, address, bytes; each acknowledged
    TM1640: ((2 + 16) * 8, 1000),  # data command, address, bytes
    TM1616: ((2 + 7) * 8, 1000),
}
# For the chips that the baseline lacks: the board, its RAM, the pulses to fill it, and the slack.
MORE_CHIPS = {
    "tm1637": ("tm1637-6digit", "6 random bytes", (2 + 6) * 9, 1.35),
    "tm1638": ("tm1638-led-key", "random RAM", (2 + 16) * 8, 1.2),
    "max7219": ("fc16-8x8", "8 random rows", 8 * 16, 1.2),
    "ht16k33": ("adafruit-16x8", "16 random bytes", (2 + 16) * 9, 1.35),
}
TM1681_NIBBLE_PULSES = 3 + 7 + 4
EDGES_PER_PULSE = 2
SLACK = 1.2


def race(module, figure, change, count=1, clock="virtual"):
    """The driver's median and the baseline's. A breach of the datasheet ends the benchmark."""
    frames = run_tool("wire", *module, count, change, clock)
    return [median(frame[side][figure] for frame in frames) for side in ("driver", "baseline")]


def writes_row(work, counts, pulses, most, target=None):
    ours, plain = counts
    return Row(f"Pin writes: {work}", "models", f"{ours:,}", f"{plain:,}",
               f"{EDGES_PER_PULSE * pulses}", target or f"≤ {most}", ours <= most)


def writes(_folder):
    yield writes_row("TM1681 24×16, every nibble changed", race(TM1681, "writes", "all"),
                     WHOLE_FRAMES[TM1681][0], 800)
    yield writes_row("the same, one pixel", race(TM1681, "writes", "pixel"),
                     TM1681_NIBBLE_PULSES, 32)

    one, pulses = race(TM1640, "writes", "random"), WHOLE_FRAMES[TM1640][0]
    yield writes_row("TM1640, 16 random bytes", one, pulses, 380)
    most = 1.3 * one[0]
    yield writes_row("eight TM1640s on one clock", race(TM1640, "writes", "random", count=8),
                     pulses, most, f"≤ 1.3 × one, {most:.0f}")

    unchanged = [race(module, "writes", "nothing") for module in WHOLE_FRAMES]
    yield writes_row("an unchanged frame on each of those chips",
                     map(sum, zip(*unchanged)), 0, 0, "0")

    for chip, (board, work, pulses, slack) in MORE_CHIPS.items():
        ours, idle = (median(frame["driver"]["writes"]
                             for frame in run_tool("wire", chip, board, 1, change, "virtual"))
                      for change in ("random", "nothing"))
        least = EDGES_PER_PULSE * pulses
        yield Row(f"Pin writes: {chip.upper()}, {work}; then no change", "models",
                  f"{ours:,}, {ours / least:.2f} ×; then {idle}", "", f"{least}",
                  f"≤ {slack} ×; then 0", ours <= slack * least and not idle)


def times(_folder):
    for module, (pulses, period_ns) in WHOLE_FRAMES.items():
        least_ns = pulses * period_ns
        for clock in ("virtual", "real"):
            ours_ns, plain_ns = race(module, "ns", "all", clock=clock)
            yield Row(f"Wire time less pin calls: {module[0].upper()}, whole frame",
                      f"models, {clock} clock",
                      f"{microseconds(ours_ns)}, {ours_ns / least_ns:.2f} ×",
                      microseconds(plain_ns), microseconds(least_ns),
                      f"≤ {SLACK} ×, no interval short", ours_ns <= SLACK * least_ns)
