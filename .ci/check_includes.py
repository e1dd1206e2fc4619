"""Fails if an include points against the flow that docs/architecture.md describes."""

import re
import sys
from pathlib import Path

# From the top down. A file may include those of its own layer and of any layer below it.
# A file belongs to the longest of these prefixes that its path starts with.
LAYERS = [
    ["daemon/service/"],
    ["api/"],
    ["config/"],
    ["daemon/state/", "daemon/engine."],
    ["daemon/content/"],
    ["daemon/panel/"],
    ["daemon/render/", "daemon/content/content."],
    ["daemon/font/", "daemon/icon/", "daemon/picture/"],
    ["daemon/compose/"],
    ["daemon/topology.", "daemon/bitmap."],
    ["daemon/util/"],
    ["chipdrv/"],
    ["chipdrv/base/"],
]
CLIENT = "api/client/"
CLIENT_MAY_INCLUDE = (CLIENT, "api/version.", "daemon/bitmap.", "daemon/util/", "chipdrv/base/")
DEPTHS = {"tests/": -1} | {prefix: depth for depth, layer in enumerate(LAYERS) for prefix in layer}


def depth_of(path: str) -> int:
    prefixes = [prefix for prefix in DEPTHS if path.startswith(prefix)]
    if not prefixes:
        sys.exit(f"{path} is in no layer; add its folder to {__file__}")
    return DEPTHS[max(prefixes, key=len)]


def fault_of(source: str, header: str) -> str | None:
    if ".." in header or not Path(header).exists():
        return "that is not a path from the top of the tree"
    if depth_of(header) < depth_of(source):
        return "it lies in a higher layer"
    if source.startswith(CLIENT) and not header.startswith(CLIENT_MAY_INCLUDE):
        return "the client may reach the daemon only over HTTP"
    if header.startswith(CLIENT) and not source.startswith(CLIENT):
        return "only the client links its code"
    if Path(header).name == "private.h" and Path(header).parent != Path(source).parent:
        return "it is private to its folder"
    return None


def main(sources: list[str]) -> int:
    faults = [f"{source} includes {header}, but {fault}"
              for source in sources
              for header in re.findall(r'^#\s*include "(.+)"', Path(source).read_text(), re.M)
              if (fault := fault_of(source, header))]
    for line in faults:
        print(line, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
