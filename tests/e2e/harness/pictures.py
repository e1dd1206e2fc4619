"""Rows of # and ., and the files that hold the same picture."""

import io
import random

from PIL import Image


def blank(width, height):
    return ["." * width] * height


def dots(width, height, *lit):
    return ["".join(".#"[(x, y) in lit] for x in range(width)) for y in range(height)]


def noise(width, height, seed=1):
    """No turn or mirror of it looks the same."""
    chance = random.Random(seed)
    return ["".join(chance.choices(".#", k=width)) for _ in range(height)]


def mirrored(rows):
    return [row[::-1] for row in rows]


def turned(rows, degrees):
    """Clockwise."""
    for _ in range(degrees // 90):
        rows = ["".join(column) for column in zip(*reversed(rows))]
    return rows


def inverted(rows):
    return [row.translate(str.maketrans("#.", ".#")) for row in rows]


def lit_columns(rows):
    return [x for x, column in enumerate(zip(*rows)) if "#" in column]


def as_art(rows):
    return "\n".join(rows) + "\n"


def as_frame(rows):
    bits = [row.replace("#", "1").replace(".", "0") + "0" * (-len(row) % 8) for row in rows]
    return b"".join(int(row, 2).to_bytes(len(row) // 8, "big") for row in bits)


def as_pbm(rows):
    return f"P4\n{len(rows[0])} {len(rows)}\n".encode() + as_frame(rows)


def as_png(rows, scale=1):
    image = Image.frombytes("1", (len(rows[0]), len(rows)), as_frame(rows))
    file = io.BytesIO()
    image.resize((image.width * scale, image.height * scale)).convert("RGB").save(file, "PNG")
    return file.getvalue()


def rows_of(file, lit):
    """The rows of an image file, in which the grey level `lit` stands for #."""
    image = Image.open(io.BytesIO(file)).convert("L")
    return ["".join(".#"[abs(image.getpixel((x, y)) - lit) < 128] for x in range(image.width))
            for y in range(image.height)]
