"""Turns the icons' art and aliases into the tables of builtin.h: ART ALIASES OUTPUT."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

NORMAL_PX, SMALL_PX = 8, 5


def read_blocks(path: Path) -> list[list[list[str]]]:
    """The words of each line of each run of lines."""
    text = re.sub(r"(?m)^//.*\n", "", path.read_text(encoding="utf-8"))
    return [[line.split() for line in block.splitlines()]
            for block in re.split(r"\n{2,}", text.strip())]


def square(name: str, rows: list[str], side_px: int) -> str:
    if len(rows) != side_px or not all(re.fullmatch("[#.]" * side_px, row) for row in rows):
        sys.exit(f"the icon {name} needs {side_px} rows of {side_px} # or dots")
    return f'"{"".join(rows)}"'


def icon_rows(path: Path) -> Iterator[str]:
    for sheet in read_blocks(path):
        if any(len(line) != len(sheet[0]) for line in sheet):
            sys.exit(f"{path}: each row under {sheet[0][0]} needs a piece for each name")
        for name, *rows in zip(*sheet):
            yield (f'{{"{name}", {square(name, rows[:NORMAL_PX], NORMAL_PX)}, '
                   f"{square(name, rows[NORMAL_PX:], SMALL_PX)}}},")


def alias_rows(path: Path) -> Iterator[str]:
    for block in read_blocks(path):
        for name, *aliases in block:
            yield from (f'{{"{alias}", "{name}"}},' for alias in aliases)


def main(art: Path, aliases: Path, output: Path) -> None:
    lines = ['#include "daemon/icon/icon.h"',
             "const struct builtin_icon builtin_icons[] = {", *icon_rows(art), "{0}};",
             "const struct icon_alias icon_aliases[] = {", *alias_rows(aliases), "{0}};"]
    output.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
