"""What the daemon's process uses, and a cap on it."""

import os
import re
from pathlib import Path

from .daemon import BINARY

MIB = 1024 * 1024
# A sanitizer reserves terabytes and holds back what is freed, so neither cap nor figure applies.
SANITIZED = bool(re.search(rb"__[at]san_init", BINARY.read_bytes()))
MEMORY_CAP = [] if SANITIZED else [f"--as={128 * MIB}"]


def proc(daemon, name):
    return Path(f"/proc/{daemon.process.pid}/{name}")


def resident_bytes(daemon):
    return 1024 * int(re.search(r"VmRSS:\s*(\d+)", proc(daemon, "status").read_text())[1])


def descriptors(daemon):
    return len(os.listdir(proc(daemon, "fd")))


def is_asleep(daemon):
    """Whether the loop waits for events. One that spins never does."""
    return proc(daemon, "stat").read_text().rpartition(") ")[2][0] == "S"
