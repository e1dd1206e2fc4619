"""Writes the built-in fonts as the C tables that daemon/font/builtin.h declares."""

import argparse
import sys
import textwrap
from pathlib import Path

from art import read_art
from glyph import FontError, Glyph, width
from source import read_source
from typeface import Typeface

MAX_BITS_SIZE = 0xFFFF  # what a builtin_glyph's offset can reach


def pack(glyph: Glyph) -> bytes:
    """In the layout of struct glyph."""
    size = (len(glyph) + 7) // 8
    columns = (sum(1 << y for y, cell in enumerate(column) if cell == "#")
               for column in zip(*glyph))
    return b"".join(column.to_bytes(size, "little") for column in columns)


def c_array(declaration: str, items: list[str]) -> str:
    return f"{declaration}[] = {{\n{textwrap.fill(', '.join(items), 100)}\n}};\n"


def c_tables(paths: list[Path], pcf2bdf: str) -> str:
    fonts: list[str] = []
    entries: list[str] = []
    bits = bytearray()
    offsets: dict[bytes, int] = {}
    for path in paths:
        art = read_art(path)
        glyphs = Typeface(art, read_source(art, pcf2bdf)).glyphs()
        fonts.append(f'{{"{path.stem}",{art.ascent},{art.ascent + art.descent},{art.gap},'
                     f"{len(entries)},{len(glyphs)}}}")
        for character, glyph in glyphs.items():
            packed = pack(glyph)
            if packed not in offsets:
                offsets[packed] = len(bits)
                bits += packed
            entries.append(f"{{{ord(character):#x},{offsets[packed]},{width(glyph)}}}")
    if len(bits) > MAX_BITS_SIZE:
        raise FontError("the glyphs have outgrown the offset in struct builtin_glyph: widen it")
    return "\n".join([
        '/* Made by make_fonts.py. */\n#include "daemon/font/builtin.h"\n',
        f"const size_t builtin_font_count = {len(fonts)};\n",
        c_array("const struct builtin_font builtin_fonts", fonts),
        c_array("const struct builtin_glyph builtin_glyphs", entries),
        c_array("const uint8_t builtin_bits", [str(byte) for byte in bits]),
    ])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pcf2bdf", default="pcf2bdf")
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("art", type=Path, nargs="+", help="one file a font, shortest font first")
    arguments = parser.parse_args()
    try:
        arguments.output.write_text(c_tables(arguments.art, arguments.pcf2bdf), encoding="utf-8")
    except FontError as error:
        sys.exit(f"Cannot make the built-in fonts: {error}")


if __name__ == "__main__":
    main()
