"""Texts to one panel as fast as they are answered, while a panel on another chain scrolls."""

import time
from bisect import bisect_left
from contextlib import closing

from harness.edges import edge_times_ns, start_recording

from .rivals import BareServer
from .row import (NS_PER_S, NS_PER_US, PIN_TIME, Row, kept_alive, microseconds, percentile, post,
                  run_tool, running)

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
PATH = "panels/counter/text"
BARE_SHARE_MIN = 0.5
LATE_STEPS_MAX = 0.1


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


def send_flood(server):
    return run_tool("flood", server.port, f"/api/v1/{PATH}", ROUND_MS)[0]


def rate_of(floods):
    span_us = sum(flood["end_us"] - flood["start_us"] for flood in floods)
    return sum(flood["count"] for flood in floods) / span_us * 1e6


def run_round(daemon, connection):
    daemon.send("ticker", "clear")
    daemon.chips("ticker")
    start_recording(daemon, "ticker")
    # The scroll begins a little after this, and that little counts against every step.
    origin_ns = time.monotonic_ns()
    post(connection, "panels/ticker/show", SCROLL)
    time.sleep(STEP_NS / NS_PER_S)

    flood = send_flood(daemon)
    time.sleep(2 * STEP_NS / NS_PER_S)
    late_ns = lateness_ns(edge_times_ns(daemon, "ticker"), origin_ns, flood)
    return flood, late_ns, shows(daemon, str(flood["count"]))


def measure(folder):
    with (running(folder, CONFIG) as daemon, kept_alive(daemon) as connection,
          closing(BareServer(post(connection, PATH, b"12345").answer)) as bare):
        bare_floods, floods, late, shown = zip(*(
            (send_flood(bare), *run_round(daemon, connection)) for _ in range(ROUNDS)))
    rate, bare_rate = rate_of(floods), rate_of(bare_floods)
    late_ns = percentile(sum(late, []), 99)

    yield Row("Text updates: HTTP, one keep-alive connection", "daemon, timed pins",
              f"{rate:,.0f} a second: {rate / bare_rate:.2f} ×, "
              f"the last {'shown' if all(shown) else 'lost'}",
              baseline=f"bare server: {bare_rate:,.0f}",
              target=f"≥ {BARE_SHARE_MIN} ×, the last shown",
              met=rate >= BARE_SHARE_MIN * bare_rate and all(shown))
    yield Row("Meanwhile: another panel's scroll steps, late at p99", "daemon, timed pins",
              f"{microseconds(late_ns)}: {late_ns / STEP_NS:.1%} of a step",
              target=f"≤ {LATE_STEPS_MAX:.0%}", met=late_ns <= LATE_STEPS_MAX * STEP_NS)
