"""Reads a font's art file. Its format is described in art/common.txt."""

import itertools
import re
from dataclasses import dataclass, field
from pathlib import Path

from glyph import FontError, Glyph, blank, fit, width


@dataclass
class Art:
    ascent: int = 0
    descent: int = 0
    gap: int = 1
    source: str = ""
    drawn: dict[str, Glyph] = field(default_factory=dict)  # by character, or by a part's name
    same: dict[str, str] = field(default_factory=dict)
    taken: set[str] = field(default_factory=set)  # the characters to compose or take from source
    raised: dict[str, int] = field(default_factory=dict)  # in rows, by character


def _unescape(word: str) -> str:
    return re.sub(r"U\+([0-9A-F]{4,6})", lambda code: chr(int(code[1], 16)), word)


def _labels(spans: list[str]) -> set[str]:
    labels = set()
    for span in spans:
        first, _, last = span.partition("..")
        labels |= set(map(chr, range(ord(first), ord(last) + 1))) if last else {first}
    return labels


def _drop(art: Art, labels: set[str]) -> None:
    art.taken -= labels
    for label in labels:
        art.drawn.pop(label, None)
        art.same.pop(label, None)


def _include(art: Art, path: Path) -> None:
    other = read_art(path)
    for label, glyph in other.drawn.items():
        art.drawn[label] = fit(glyph, other.ascent, art.ascent, art.descent)
    art.same |= other.same
    art.taken |= other.taken


def _read_rule(art: Art, line: str, folder: Path) -> None:
    match _unescape(line).split():
        case ["rows", ascent, descent]:
            art.ascent, art.descent = int(ascent), int(descent)
        case ["gap", columns]:
            art.gap = int(columns)
        case ["source", name]:
            art.source = name
        case ["include", name]:
            _include(art, folder / name)
        case ["same", *pairs] if all(pair[1:2] == "=" and pair[2:] for pair in pairs):
            for pair in pairs:
                art.same[pair[0]] = pair[2:]
                art.drawn.pop(pair[0], None)
        case ["take", *spans]:
            art.taken |= _labels(spans)
        case ["raise", rows, *spans]:
            art.raised |= dict.fromkeys(_labels(spans), int(rows))
        case ["drop", *spans]:
            _drop(art, _labels(spans))
        case _:
            raise FontError(f"`{line}` is not a rule")


def _read_sheet(art: Art, lines: list[str]) -> None:
    labels, *rows = (line.split() for line in lines)
    spare = art.ascent + art.descent - len(rows)
    if spare < 0:
        raise FontError(f"the sheet has {-spare} rows too many")
    if any(len(row) != len(labels) for row in rows):
        raise FontError(f"each row needs a piece for each of the {len(labels)} labels")
    for label, pieces in zip(labels, zip(*rows)):
        glyph = list(pieces)
        if any(len(piece) != width(glyph) for piece in glyph):
            raise FontError(f"the rows of {label} differ in length")
        art.drawn[_unescape(label)] = glyph + blank(width(glyph), spare)


def read_art(path: Path) -> Art:
    art = Art()
    numbered = enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
    kept = [(number, line) for number, line in numbered if not line.startswith("//")]
    for filled, group in itertools.groupby(kept, lambda item: bool(item[1].strip())):
        if not filled:
            continue
        numbers, lines = zip(*group)
        try:
            if len(lines) > 1 and set(lines[1]) <= set("#. "):
                if set("".join(lines[1:])) - set("#. "):
                    raise FontError("a sheet's rows may hold only `#` and `.`")
                _read_sheet(art, list(lines))
            else:
                for line in lines:
                    _read_rule(art, line, path.parent)
        except (FontError, ValueError) as error:
            raise FontError(f"{path}:{numbers[0]}: {error}") from error
    return art
