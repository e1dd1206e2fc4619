"""From just before a request is sent to the last pin edge that it causes."""

import time
from contextlib import closing
from statistics import median

from harness.edges import edge_times_ns, start_recording

from .rivals import BareServer, Lcdproc
from .row import NS_PER_MS, NS_PER_S, PIN_TIME, Row, kept_alive, microseconds, post, running

CONFIG = f"""
refresh: off  # so that every edge is a request's
chains:
  sign: {{chip: tm1681, board: generic-24x16, gpio: sim, modules: 1, pin_time: {PIN_TIME}}}
"""
PATH = "panels/sign/text"
REQUESTS = 201
REST_S = 0.01
LCDPROC_FRAME_NS = NS_PER_S // 8
ROUND_TRIPS_MAX = 3
LCDPROC_RATIO_MIN = 80


def time_request(daemon, connection, text):
    """The time to the last edge, and the part of it that lies after the first edge."""
    start_recording(daemon, "sign")
    time.sleep(REST_S)  # The request is to find every thread asleep,
    sent_ns = post(connection, PATH, text).sent_ns
    time.sleep(REST_S)  # and we are not to compete with them.
    daemon.chips("sign")
    edges_ns = edge_times_ns(daemon, "sign")
    return edges_ns[-1] - sent_ns, edges_ns[-1] - edges_ns[0]


def time_round_trip(connection, text):
    time.sleep(REST_S)
    exchange = post(connection, PATH, text)
    return exchange.answered_ns - exchange.sent_ns


def time_lcdproc(lcdproc, text, phase):
    """Sends at that fraction of the time between two of LCDd's frames."""
    wait_ns = lcdproc.printed_ns + phase * LCDPROC_FRAME_NS - time.monotonic_ns()
    time.sleep(wait_ns % LCDPROC_FRAME_NS / NS_PER_S)
    return lcdproc.show(text)


def measure(folder):
    texts = [(b"Hi", b"42")[i % 2] for i in range(REQUESTS)]
    with (running(folder, CONFIG) as daemon, kept_alive(daemon) as connection,
          closing(BareServer(post(connection, PATH, b"-").answer)) as bare,
          kept_alive(bare) as bare_connection, closing(Lcdproc(folder)) as lcdproc):
        daemon.chips("sign")
        ours, round_trips_ns, lcdproc_times_ns = zip(*(
            (time_request(daemon, connection, text), time_round_trip(bare_connection, text),
             time_lcdproc(lcdproc, text, i / REQUESTS)) for i, text in enumerate(texts)))
    total_ns = median(total for total, _ in ours)
    beyond_ns = median(total - wire for total, wire in ours)
    round_trip_ns, lcdproc_ns = median(round_trips_ns), median(lcdproc_times_ns)

    yield Row("Request sent to last pin edge: a text on a TM1681 24×16", "daemon, timed pins",
              f"{microseconds(total_ns)}: {lcdproc_ns / total_ns:.0f} times less",
              baseline=f"LCDproc: {lcdproc_ns / NS_PER_MS:.0f} ms",
              target=f"≥ {LCDPROC_RATIO_MIN} times less",
              met=total_ns * LCDPROC_RATIO_MIN <= lcdproc_ns)
    yield Row("The same, beyond the time on the wire", "daemon, timed pins",
              f"{microseconds(beyond_ns)}: {beyond_ns / round_trip_ns:.2f} ×",
              baseline=f"bare server's round trip: {microseconds(round_trip_ns)}",
              target=f"≤ {ROUND_TRIPS_MAX} ×", met=beyond_ns <= ROUND_TRIPS_MAX * round_trip_ns)
