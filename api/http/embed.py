"""Writes files as one of the C tables that routes.h declares: embed.py OUTPUT TABLE FILE..."""

import sys
from pathlib import Path

MEDIA_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".svg": "image/svg+xml",
}


def table(name: str, files: list[Path]) -> str:
    arrays, rows = "", ""
    for index, file in enumerate(files):
        values = ",".join(map(str, file.read_bytes()))
        array = f"file_{index}"
        arrays += f"static const unsigned char {array}[] = {{{values}}};\n"
        rows += f'    {{"{file.name}", "{MEDIA_TYPES[file.suffix]}", {array}, sizeof {array}}},\n'
    return (
        f'#include "api/http/routes.h"\n{arrays}'
        f"const struct embedded_file {name}[] = {{\n{rows}    {{NULL}},\n}};\n"
    )


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(table(sys.argv[2], [Path(name) for name in sys.argv[3:]]))
