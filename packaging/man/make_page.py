"""
Makes a man page: make_page.py LOWDOWN DOCS VERSION SOURCE NAME.SECTION

In the source, a line `<FILE` stands for that page of the docs, and `<FILE#HEADING` for the text
under one of its headings. So the reference is written once.
"""

import re
import subprocess
import sys
from pathlib import Path


def excerpt(docs: Path, name: str, heading: str | None) -> str:
    text = (docs / name).read_text(encoding="utf-8")
    if not heading:
        return re.sub(r"^#(#+ )", r"\1", text.partition("\n")[2], flags=re.M)
    found = re.search(rf"^## {heading}\n(.*?)(?=^## |\Z)", text, re.M | re.S)
    if not found:
        sys.exit(f"{docs / name} has no heading {heading}, which a man page includes")
    return re.sub(r"^#(#+ )", r"\1", found[1], flags=re.M)


def as_list(table: re.Match[str]) -> str:
    """A terminal is too narrow for the tables, so each row becomes a term and its definition."""
    headings, _rule, *rows = ([cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
                              for line in table[0].splitlines())
    entries = []
    for term, *cells in rows:
        parts = [cell if heading == "meaning" or len(cells) == 1
                 else f"{heading.capitalize()}: {cell}"
                 for heading, cell in zip(headings[1:], cells) if cell]
        entries.append(f"{term}\n: " + " ".join(f"{part.rstrip('.')}." for part in parts))
    return "\n\n".join(entries) + "\n"


def as_reference(link: re.Match[str]) -> str:
    """Only the docs' own pages are installed beside the man page."""
    page = re.match(r"[\w-]+\.md", link[2])
    return f"{link[1]} (*{page[0]}*)" if page else link[1]


def main(lowdown: str, docs: str, version: str, source: str, output: str) -> None:
    text = Path(source).read_text(encoding="utf-8")
    text = re.sub(r"^<([\w.]+)(?:#(.+))?$", lambda line: excerpt(Path(docs), line[1], line[2]),
                  text, flags=re.M)
    text = re.sub(r"(?:^\|.*\n)+", as_list, text, flags=re.M)
    text = re.sub(r"\[([^][]+)\]\(([^)\s]+)\)", as_reference, text)
    title, _, section = Path(output).name.rpartition(".")
    subprocess.run([lowdown, "-s", "-Tman", "--out-no-smarty", "--parse-no-autolink",
                    f"-Mtitle={title.upper()}", f"-Msection={section}",
                    f"-Msource=ledmatrixd {version}", "-o", output],
                   input=text.encode(), check=True)


main(*sys.argv[1:])
