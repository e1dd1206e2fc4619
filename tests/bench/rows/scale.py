"""Eight chains that grow longer, with a panel on each module."""

import json
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from statistics import median

from harness.waiting import PATIENCE_S, eventually

from .row import NS_PER_MS, NS_PER_US, Row, cpu_time_ns, kept_alive, post, private_mb, running

SIZES = (64, 128, 256)
CHAINS = 8
STARTS = 9
UPDATES = 301
PAUSE_S = 0.003  # for the daemon to come to rest
GROWTH_MAX = SIZES[-1] // SIZES[0]
SHARE_GROWTH_MAX = 1.25


def config(size):
    chain = {"chip": "tm1681", "gpio": "sim", "modules": size // CHAINS}
    return json.dumps({
        "refresh": "off",
        "chains": {f"c{i}": chain for i in range(CHAINS)},
        "panels": {f"p{i}": {"modules": f"c{i % CHAINS}.{i // CHAINS}"} for i in range(size)},
    })


def start_time_ns(folder, size):
    """Until it tells its service manager that it is ready."""
    def await_ready():
        assert b"READY=1" in manager.recv(1024)
        return time.monotonic_ns()

    path, text = folder / "notify", config(size)
    path.unlink(missing_ok=True)
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager, ThreadPoolExecutor() as pool:
        manager.bind(str(path))
        manager.settimeout(PATIENCE_S)
        ready = pool.submit(await_ready)
        started_ns = time.monotonic_ns()
        with running(folder, text, environment={"NOTIFY_SOCKET": str(path)}):
            return ready.result() - started_ns


def fill(daemon, size):
    for panel in range(size):
        daemon.send(f"p{panel}", "text", "Hi")
    for chain in range(CHAINS):
        daemon.chips(f"c{chain}")


def pin_writes(daemon):
    eventually(lambda: daemon.chain("c0")["idle"])
    return sum(chain["pin_writes"] for chain in daemon.get("status")["chains"])


def update_cost(daemon, text):
    """The processor time of all threads, and the pin writes."""
    with kept_alive(daemon) as connection:
        writes = pin_writes(daemon)
        time.sleep(PAUSE_S)
        time_ns = cpu_time_ns(daemon)
        post(connection, "panels/p0/text", text)
        time.sleep(PAUSE_S)
        return cpu_time_ns(daemon) - time_ns, pin_writes(daemon) - writes


def growth_row(work, figures, decimals, unit, most):
    growth = figures[-1] / figures[0]
    listed = ", ".join(f"{figure:.{decimals}f}" for figure in figures)
    return Row(f"{', '.join(map(str, SIZES))} modules: {work}", "daemon",
               f"{listed}{unit}: {growth:.2f} ×", target=f"≤ {most} ×", met=growth <= most)


def measure(folder):
    """The sizes take turns, so that a busy spell of the machine falls on all alike."""
    starts = [[start_time_ns(folder, size) / NS_PER_MS for size in SIZES] for _ in range(STARTS)]
    yield growth_row("start time", list(map(median, zip(*starts))), 1, " ms", GROWTH_MAX)

    with ExitStack() as stack:
        daemons = [stack.enter_context(running(folder / str(size), config(size))) for size in SIZES]
        for daemon, size in zip(daemons, SIZES):
            fill(daemon, size)
        yield growth_row("private memory", list(map(private_mb, daemons)), 1, " MB", GROWTH_MAX)
        costs = list(zip(*([update_cost(daemon, (b"42", b"Hi")[i % 2]) for daemon in daemons]
                           for i in range(UPDATES))))

    times_us = [median(time_ns for time_ns, _ in updates) / NS_PER_US for updates in costs]
    yield growth_row("processor time to update one panel", times_us, 0, " µs", SHARE_GROWTH_MAX)
    writes = [max(count for _, count in updates) for updates in costs]
    yield growth_row("pin writes to update one panel", writes, 0, "", 1)
