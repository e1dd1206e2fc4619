"""From waveforms to transfers, by sigrok's protocol decoders: a judge that we did not write."""

from rig.host import run


def decode(folder, waveform, decoder, annotations):
    """Channel N is the waveform's line N. Only the order of the edges is kept, not their times."""
    samples = bytes(sum(level << line for line, level in enumerate(levels))
                    for levels in waveform for _ in range(2))
    (folder / "samples").write_bytes(samples)
    output = run("sigrok-cli", "--input-file", folder / "samples",
                 "--input-format", f"binary:numchannels={len(waveform[0])}:samplerate=1000000",
                 "--protocol-decoders", decoder, "--protocol-decoder-annotations", annotations)
    return [line.partition(": ")[2] for line in output.splitlines()]


def i2c(folder, waveform):
    """Of (SCL, SDA): each transfer that has ended, slave byte first."""
    transfers, transfer = [], b""
    for note in decode(folder, waveform, "i2c:scl=0:sda=1:address_format=unshifted",
                       "i2c=address-read:address-write:data-read:data-write:stop"):
        if note == "Stop":
            transfers.append(transfer)
            transfer = b""
        elif note.startswith(("Address", "Data")):
            transfer += bytes.fromhex(note.partition(": ")[2])
    return transfers


def spi(folder, waveform):
    """Of (CLK, DIN, STB): the bytes of each transfer, taken LSB first on the rising clock."""
    notes = decode(folder, waveform, "spi:clk=0:mosi=1:cs=2:cpol=1:cpha=1:bitorder=lsb-first",
                   "spi=mosi-transfer")
    return [bytes.fromhex(note) for note in notes if note]


def max7219(folder, waveform):
    """Of (CLK, DIN, LOAD) on a lone chip: what the decoder says of each register, by its name."""
    notes = decode(folder, waveform, "spi:clk=0:mosi=1:cs=2:cpol=1:cpha=1,max7219", "max7219")
    return dict(note.split(": ") for note in notes)
