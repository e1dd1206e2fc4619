"""Reads the public-domain bitmap fonts of X11."""

import re
import subprocess
from pathlib import Path

from art import Art
from glyph import FontError, Glyph, blank, fit, inked_rows, trim_columns

FOLDER = Path("/usr/share/fonts/X11/misc")
BDF_GLYPH = re.compile(r"^ENCODING (\d+)$.*?^BBX \d+ (\d+) \S+ (\S+)\nBITMAP\n(.*?)^ENDCHAR",
                       re.MULTILINE | re.DOTALL)
HEX_TO_ART = {ord(f"{n:X}"): f"{n:04b}".replace("0", ".").replace("1", "#") for n in range(16)}


def _convert(name: str, pcf2bdf: str) -> str:
    path = FOLDER / f"{name}.pcf.gz"
    if not path.is_file():
        raise FontError(f"{path} is missing: install the package xfonts-base")
    result = subprocess.run([pcf2bdf, path], capture_output=True, encoding="latin-1")
    if result.returncode:
        raise FontError(f"pcf2bdf cannot read {path} ({result.stderr.strip()}): "
                        "reinstall the package xfonts-base")
    return result.stdout


def read_source(art: Art, pcf2bdf: str) -> dict[str, Glyph]:
    """The glyphs that the art takes and that have ink, trimmed and fitted to the line."""
    glyphs = {}
    for code, height, bottom, bitmap in BDF_GLYPH.findall(_convert(art.source, pcf2bdf)):
        character = chr(int(code))
        rows = bitmap.upper().translate(HEX_TO_ART).split()
        if character not in art.taken or not inked_rows(rows):
            continue
        rows = trim_columns(rows)
        lowest = int(bottom) + art.raised.get(character, 0)
        margin = blank(len(rows[0]), abs(lowest) + 1)
        baseline = len(margin) + int(height) + lowest
        glyphs[character] = fit(margin + rows + margin, baseline, art.ascent, art.descent)
    return glyphs
