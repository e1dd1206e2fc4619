"""Glyphs as text art: a list of rows of `#` and `.`, all of one length."""

Glyph = list[str]


class FontError(Exception):
    """A fault in the art or on the build machine, worded for whoever runs the build."""


def width(glyph: Glyph) -> int:
    return len(glyph[0])


def blank(columns: int, rows: int) -> Glyph:
    return ["." * columns] * rows


def inked_rows(glyph: Glyph) -> list[int]:
    return [y for y, row in enumerate(glyph) if "#" in row]


def trim_columns(glyph: Glyph) -> Glyph:
    left = min(row.index("#") for row in glyph if "#" in row)
    right = max(row.rfind("#") for row in glyph)
    return [row[left:right + 1] for row in glyph]


def widen(glyph: Glyph, columns: int, side: str = "^") -> Glyph:
    """`side` is a format alignment: <, ^ or >."""
    return [f"{row:.{side}{columns}}" for row in glyph]


def overlay(a: Glyph, b: Glyph) -> Glyph:
    return ["".join("#" if "#" in pair else "." for pair in zip(*rows)) for rows in zip(a, b)]


def join(glyphs: list[Glyph], gap: int) -> Glyph:
    return [("." * gap).join(rows) for rows in zip(*glyphs)]


def _cost_of_dropping(rows: Glyph, y: int) -> tuple[int, int]:
    """Cheapest is a row that repeats its neighbour, in the longest stretch of such rows."""
    row = rows[y]
    change = min(sum(a != b for a, b in zip(row, rows[near])) for near in (y - 1, y + 1))
    parts_an_accent = change > 0 and "#" not in row
    return change + 2 * parts_an_accent, -rows[max(0, y - 2):y + 3].count(row)


def shrink(rows: Glyph, count: int) -> Glyph:
    """Drops the inner rows that say least, until no more than `count` are left."""
    rows = list(rows)
    while len(rows) > count:
        del rows[min(range(1, len(rows) - 1), key=lambda y: _cost_of_dropping(rows, y))]
    return rows


def fit(glyph: Glyph, baseline: int, ascent: int, descent: int) -> Glyph:
    """Sets a glyph with `baseline` rows above its baseline on a line, shrinking what juts out."""
    inked = inked_rows(glyph) or [baseline - 1]
    top, bottom = min(inked[0], baseline - 1), max(inked[-1] + 1, baseline)
    if descent:
        above = shrink(glyph[top:baseline], ascent)
        below = shrink(glyph[baseline - 1:bottom], descent + 1)[1:]
    else:
        above, below = shrink(glyph[top:bottom], ascent), []
    return (blank(width(glyph), ascent - len(above)) + above
            + below + blank(width(glyph), descent - len(below)))
