"""From waveforms to transfers. One that has not ended yet is left out."""

from itertools import pairwise


def selected_bits(waveform):
    """Of (clock, data, select): the bits at the rising clock edges of each time select was low."""
    transfers, bits = [], []
    for (was_clock, _, was_select), (clock, data, select) in pairwise(waveform):
        if select > was_select:
            transfers.append(bits)
            bits = []
        elif clock > was_clock and not select:
            bits.append(data)
    return transfers


def started_bits(waveform):
    """Of (clock, data): the bits between each START and STOP, less the STOP's own clock."""
    transfers, bits = [], None
    for (was_clock, was_data), (clock, data) in pairwise(waveform):
        if clock and data < was_data:
            bits = []
        elif bits is not None and clock and data > was_data:
            transfers.append(bits[:-1])
            bits = None
        elif bits is not None and clock > was_clock:
            bits.append(data)
    return transfers


def groups(bits, size):
    assert len(bits) % size == 0, f"{len(bits)} bits do not make groups of {size}"
    return [bits[start:start + size] for start in range(0, len(bits), size)]


def msb_first(bits):
    return int("".join(map(str, bits)), 2)


def lsb_first(bits):
    return msb_first(reversed(bits))


def lsb_first_bytes(transfers):
    return [bytes(map(lsb_first, groups(bits, 8))) for bits in transfers if bits]


def i2c_bytes(waveform):
    """Each transfer, slave byte first. Every ninth clock is for the acknowledge."""
    return [bytes(msb_first(group[:8]) for group in groups(bits, 9))
            for bits in started_bits(waveform) if bits]


def acknowledged_bytes(waveform):
    """Likewise for a TM1637, which takes the lowest bit first."""
    return [bytes(lsb_first(group[:8]) for group in groups(bits, 9))
            for bits in started_bits(waveform) if bits]


def latched_words(waveform, count):
    """Of (clock, data, load): the words that each of so many chips latches, the farthest first."""
    latches = [groups(bits, 16) for bits in selected_bits(waveform)]
    assert all(len(words) == count for words in latches)
    return [[divmod(msb_first(words[chip]), 256) for words in latches] for chip in range(count)]


def behind_register(waveform, stage):
    """From (clock, data, register data, register clock) to (clock, data, that stage)."""
    stages, samples = [1] * (stage + 1), []
    for (*_, was_shift), (clock, data, bit, shift) in pairwise(waveform):
        if shift > was_shift:
            stages = [bit, *stages[:-1]]
        samples.append((clock, data, stages[-1]))
    return samples
