"""Texts to one panel as fast as they are answered, while a panel on another chain scrolls."""

import time
from bisect import bisect_left

from harness.edges import edge_times_ns, start_recording

from .row import (NS_PER_MS, NS_PER_S, NS_PER_US, PIN_TIME, Row, kept_alive, microseconds,
                  percentile, post, run_tool, running)

CONFIG = f"""
chains:
  counter: {{chip: tm1681, gpio: sim, modules: 1, pin_time: {PIN_TIME}}}
  ticker: {{chip: tm1640, board: generic-16x8, gpio: sim, modules: 1, pin_time: {PIN_TIME},
           refresh: off}}
"""
ROUNDS = 8
ROUND_MS = 1300  # the recording holds all the steps of one
SPEED = 50
STEP_NS = NS_PER_S // SPEED
# It fits, so it sets off at once and never rests; and every step changes the picture.
SCROLL = b'{"text": "AB", "scroll": "loop", "speed": %d}' % SPEED
RATE_MIN = 10_000
LATE_NS_MAX = 2 * NS_PER_MS


def lateness_ns(edges_ns, origin_ns, flood):
    """For each step that fell due in the flood, the time until the next pin edge."""
    due = [due_ns for due_ns in range(origin_ns, flood["end_us"] * NS_PER_US, STEP_NS)
           if due_ns >= flood["start_us"] * NS_PER_US]
    assert edges_ns[0] < due[0], "the recording has lost its beginning"
    return [edges_ns[bisect_left(edges_ns, due_ns)] - due_ns for due_ns in due]


def shows(daemon, text):
    """Whether the chips hold what they come to hold when that text is sent on its own."""
    held = daemon.chips("counter")[0]["ram"]
    daemon.send("counter", "clear")
    daemon.send("counter", "text", text)
    return any(held) and held == daemon.chips("counter")[0]["ram"]


def run_round(daemon, connection):
    daemon.send("ticker", "clear")
    daemon.chips("ticker")
    start_recording(daemon, "ticker")
    # The scroll begins a little after this, and that little counts against every step.
    origin_ns = time.monotonic_ns()
    post(connection, "panels/ticker/show", SCROLL)
    time.sleep(STEP_NS / NS_PER_S)

    [flood] = run_tool("flood", daemon.port, "/api/v1/panels/counter/text", ROUND_MS)
    time.sleep(2 * STEP_NS / NS_PER_S)
    late_ns = lateness_ns(edge_times_ns(daemon, "ticker"), origin_ns, flood)
    return flood, late_ns, shows(daemon, str(flood["count"]))


def measure(folder):
    with running(folder, CONFIG) as daemon, kept_alive(daemon) as connection:
        floods, late, shown = zip(*(run_round(daemon, connection) for _ in range(ROUNDS)))
    span_us = sum(flood["end_us"] - flood["start_us"] for flood in floods)
    rate = sum(flood["count"] for flood in floods) / span_us * 1e6
    late_ns = percentile(sum(late, []), 99)

    yield Row("Text updates: HTTP, one keep-alive connection", "daemon, timed pins",
              f"{rate:,.0f} a second, the last {'shown' if all(shown) else 'lost'}",
              target=f"≥ {RATE_MIN:,}, the last shown", met=rate >= RATE_MIN and all(shown))
    yield Row("Meanwhile: another panel's scroll steps, late at p99", "daemon, timed pins",
              microseconds(late_ns), target=f"≤ {microseconds(LATE_NS_MAX)}",
              met=late_ns <= LATE_NS_MAX)
