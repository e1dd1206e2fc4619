"""Turns the icons' art and their other names into the tables that icon.h declares."""

import argparse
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
    numbers = (sum(1 << x for x, cell in enumerate(row) if cell == "#") for row in rows)
    return "{" + ", ".join(map(str, numbers)) + "}"


def read_icons(path: Path) -> Iterator[tuple[str, str]]:
    """Yields each icon's name, and its two drawings in C."""
    for block in read_blocks(path):
        if any(len(line) != len(block[0]) for line in block):
            sys.exit(f"{path}: each row under {block[0][0]} needs a piece for each name")
        for name, *rows in zip(*block):
            yield name, (f"{square(name, rows[:NORMAL_PX], NORMAL_PX)}, "
                         f"{square(name, rows[NORMAL_PX:], SMALL_PX)}")


def read_aliases(path: Path) -> Iterator[tuple[str, str]]:
    """Yields each alias, and the name of its icon."""
    for block in read_blocks(path):
        for name, *aliases in block:
            yield from ((alias, name) for alias in aliases)


def key_of(name: str) -> str:
    """This must agree with icon_key_new()."""
    return re.sub("[-_ \ufe0e\ufe0f\U0001f3fb-\U0001f3ff]", "", name).lower()


def index_keys(names: list[str], aliases: list[tuple[str, str]]) -> dict[str, int]:
    """Maps each key to the index of its icon."""
    keys: dict[str, int] = {}
    for alias, name in [*zip(names, names), *aliases]:
        if name not in names:
            sys.exit(f"{alias} stands for the icon {name}, which is not drawn")
        if key_of(alias) in keys:
            sys.exit(f"{alias} is a name of the icon {names[keys[key_of(alias)]]} already")
        keys[key_of(alias)] = names.index(name)
    return keys


def tables(icons: list[tuple[str, str]], keys: dict[str, int]) -> Iterator[str]:
    yield '#include "daemon/icon/icon.h"'
    yield "const char builtin_icon_text[] = {"
    offsets, size = {}, 0
    for word in sorted({*keys, *(name for name, _ in icons)}):
        yield "".join(f"'\\x{byte:02x}'," for byte in word.encode() + b"\0")
        offsets[word] = size
        size += len(word.encode()) + 1
    yield "};\nconst struct builtin_icon builtin_icons[] = {"
    yield from (f"{{{offsets[name]}, {drawings}}}," for name, drawings in icons)
    yield "};\nconst struct builtin_key builtin_keys[] = {"
    yield from (f"{{{offsets[key]}, {keys[key]}}}," for key in sorted(keys))
    yield f"}};\nconst size_t builtin_icon_count = {len(icons)}, builtin_key_count = {len(keys)};"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--art", type=Path, nargs="+", required=True)
    parser.add_argument("--aliases", type=Path, nargs="+", required=True)
    parser.add_argument("--output", type=Path, required=True)
    args = parser.parse_args()
    icons = [icon for path in args.art for icon in read_icons(path)]
    aliases = [alias for path in args.aliases for alias in read_aliases(path)]
    keys = index_keys([name for name, _ in icons], aliases)
    args.output.write_text("\n".join(tables(icons, keys)) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
