"""Measures each group of rows, and prints them with the machine. Fails if a target is missed."""

import os
import platform
import re
import sys
import tempfile
from pathlib import Path

from rows import flood, follow, latency, nodes, processor, rest, scale, wire
from rows.row import Row

# Each takes a scratch folder, and yields rows.
GROUPS = {
    "writes": wire.writes,
    "wire": wire.times,
    "processor": processor.measure,
    "latency": latency.measure,
    "wakeups": rest.wakeups,
    "memory": rest.memory,
    "flood": flood.measure,
    "scale": scale.measure,
    "follow": follow.measure,
    "skew": nodes.skew,
    "fan-out": nodes.fan_out,
}


def print_cells(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def processor_model():
    found = re.search(r"^(?:model name|Model)\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.M)
    return found[1] if found else platform.machine()


def main(names):
    if unknown := [name for name in names if name not in GROUPS]:
        sys.exit(f"{unknown[0]} is not a group of rows; choose from {', '.join(GROUPS)}")
    load_before = os.getloadavg()[0]
    print_cells(*Row._fields)
    print_cells(*["---"] * len(Row._fields))

    all_met = True
    for name in names or GROUPS:
        with tempfile.TemporaryDirectory() as folder:
            for row in GROUPS[name](Path(folder)):
                print_cells(*row._replace(met="yes" if row.met else "**no**"))
                all_met &= row.met

    print(f"\nMachine: {processor_model()}, {len(os.sched_getaffinity(0))} cores, "
          f"Linux {platform.release()}; load {load_before:.1f} before the run "
          f"and {os.getloadavg()[0]:.1f} after.")
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
