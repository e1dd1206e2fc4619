"""A row of the table, and the ways to take a figure for one."""

import json
import math
import os
import re
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from harness.daemon import Daemon

NS_PER_US = 1000
NS_PER_MS = 1000_000
NS_PER_S = 1000_000_000
PIN_TIME = "0.4us"  # about a Raspberry Pi 5's


class Row(NamedTuple):
    work: str
    setting: str  # what is real, and what is simulated
    ledmatrixd: str
    baseline: str = ""
    datasheet: str = ""
    target: str = ""
    met: bool = False


def microseconds(time_ns):
    return f"{time_ns / NS_PER_US:,.0f} µs"


def percentile(values, percent):
    return sorted(values)[math.ceil(len(values) * percent / 100) - 1]


def tool_path(name):
    return Path(os.environ["BUILD"]) / "tests/bench" / name


def run_tool(name, *arguments):
    """The lines of JSON that one of the programs in tools/ prints."""
    command = [tool_path(name), *map(str, arguments)]
    output = subprocess.check_output(command, text=True, timeout=120)
    return [json.loads(line) for line in output.splitlines()]


@contextmanager
def running(folder, config, **options):
    daemon = Daemon(folder, config, **options)
    try:
        yield daemon.start()
    finally:
        daemon.stop()


class Exchange(NamedTuple):
    sent_ns: int
    answered_ns: int  # when the answer's first byte had come
    answer: bytes


def post(connection, path, body):
    """Over a connection that is kept alive, with head and body in one packet."""
    request = (b"POST /api/v1/%b HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%b"
               % (path.encode(), len(body), body))
    sent_ns = time.monotonic_ns()
    connection.sock.sendall(request)
    connection.sock.recv(1, socket.MSG_PEEK)
    answered_ns = time.monotonic_ns()
    response = connection.response_class(connection.sock)
    response.begin()
    answer = response.read()
    assert response.status == 200, answer
    return Exchange(sent_ns, answered_ns, answer)


@contextmanager
def kept_alive(daemon):
    connection = daemon.connect()
    connection.connect()
    try:
        yield connection
    finally:
        connection.close()


def sum_over_threads(daemon, file, pattern):
    threads = Path(f"/proc/{daemon.process.pid}/task").iterdir()
    return sum(int(number) for thread in threads
               for number in re.findall(pattern, (thread / file).read_text()))


def context_switches(daemon):
    return sum_over_threads(daemon, "status", r"voluntary_ctxt_switches:\s+(\d+)")


def cpu_time_ns(daemon):
    return sum_over_threads(daemon, "schedstat", r"^(\d+)")


def private_mb(daemon):
    """Heap, stacks and every page of the program or a library that has been written to."""
    rollup = Path(f"/proc/{daemon.process.pid}/smaps_rollup").read_text()
    return int(re.search(r"Anonymous:\s+(\d+) kB", rollup)[1]) * 1024 / 1e6
