"""The largest that the limits allow, and small files that claim more."""

import io
import struct
import zlib

from PIL import Image

SIDE_PX = 2048
LONGEST_TEXT = "\N{GRINNING FACE}" * 4096


def encoded(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def largest(kind, mode="RGB", **options):
    image = Image.radial_gradient("L").resize((SIDE_PX, SIDE_PX)).convert(mode)
    return encoded(image, kind, **options)


def animation(width, height, frames):
    """A GIF of that size whose every frame is one pixel."""
    screen = struct.pack("<6sHHBBB", b"GIF89a", width, height, 0x80, 0, 0) + b"\0\0\0\xff\xff\xff"
    frame = struct.pack("<cHHHHB", b",", 0, 0, 1, 1, 0) + b"\x02\x02\x4c\x01\x00"
    return screen + frame * frames + b";"


def flicker(width, height, frames):
    """A GIF in which no frame is like the one before, so that all are kept."""
    first, *rest = (Image.new("L", (width, height), 255 * (n % 2)) for n in range(frames))
    return encoded(first, "GIF", save_all=True, append_images=rest, duration=100)


def claims(side):
    """For each format, a file of under a kilobyte that says it is that many pixels a side."""
    png, jpeg = (encoded(Image.new("RGB", (8, 8)), kind) for kind in ("PNG", "JPEG"))
    header = b"IHDR" + struct.pack(">II", side, side) + png[24:29]
    size_at = jpeg.index(b"\xff\xc0") + 5
    return {
        "PNG": png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:],
        "JPEG": jpeg[:size_at] + struct.pack(">HH", side, side) + jpeg[size_at + 4:],
        "GIF": animation(side, side, 1),
        "GIF frame": animation(8, 8, 1).replace(b"\1\0\1\0", struct.pack("<HH", side, side)),
        **{f"P{n}": f"P{n}\n{side} {side}\n1\n0 0 0".encode() for n in (1, 2, 4, 5)},
    }


def wall(chains=8, modules=32, whole=False):
    """The config of TM1681 chains with a panel `pN` on each module; or one, `all`, on them all."""
    names = [f"c{chain}" for chain in range(chains)]
    lines = ["chains:", *(f"  {name}: {{chip: tm1681, gpio: sim, modules: {modules}}}"
                          for name in names), "panels:"]
    if whole:
        return "\n".join([*lines, f"  all: {{modules: {[[name] for name in names]}}}\n"])
    return "\n".join(lines + [f"  p{n}: {{modules: c{n // modules}.{n % modules}}}"
                              for n in range(chains * modules)]) + "\n"
