"""From just before a request is sent to the last pin edge that it causes."""

import time
from statistics import median

from harness.edges import edge_times_ns, start_recording

from .row import NS_PER_MS, PIN_TIME, Row, kept_alive, microseconds, post, running

CONFIG = f"""
refresh: off  # so that every edge is a request's
chains:
  sign: {{chip: tm1681, board: generic-24x16, gpio: sim, modules: 1, pin_time: {PIN_TIME}}}
"""
REQUESTS = 201
REST_S = 0.01
ALLOWANCE_NS = NS_PER_MS / 2


def time_request(daemon, connection, text):
    """The time to the last edge, and the part of it that lies after the first edge."""
    start_recording(daemon, "sign")
    time.sleep(REST_S)  # The request is to find every thread asleep,
    sent_ns = time.monotonic_ns()
    post(connection, "panels/sign/text", text)
    time.sleep(REST_S)  # and we are not to compete with them.
    daemon.chips("sign")
    edges_ns = edge_times_ns(daemon, "sign")
    return edges_ns[-1] - sent_ns, edges_ns[-1] - edges_ns[0]


def measure(folder):
    with running(folder, CONFIG) as daemon, kept_alive(daemon) as connection:
        daemon.send("sign", "text", "-")
        daemon.chips("sign")
        samples = [time_request(daemon, connection, (b"Hi", b"42")[i % 2]) for i in range(REQUESTS)]
    total_ns = median(total for total, _ in samples)
    beyond_ns = median(total - wire for total, wire in samples)
    yield Row("Request sent to last pin edge: a text on a TM1681 24×16", "daemon, timed pins",
              f"{microseconds(total_ns)}: wire time + {microseconds(beyond_ns)}",
              target=f"≤ wire time + {microseconds(ALLOWANCE_NS)}", met=beyond_ns <= ALLOWANCE_NS)
