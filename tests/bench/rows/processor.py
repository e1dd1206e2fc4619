"""What a scrolling text costs in processor time, at clock rates from fast to slow."""

import time

from .row import PIN_TIME, Row, cpu_time_ns, running

CONFIG = """
chains:
  sign: {{chip: tm1681, gpio: sim, modules: 4, pin_time: {pin_time}, clock_rate: {rate}}}
"""
TEXT = "The quick brown fox jumps over the lazy dog, and then it does so again."
# The most that each rate may take, in percent of one core. At the first two, the waits are too
# short to sleep through, so the limit is what spinning through all of them takes, rounded up.
PERCENT_MAX = {"1 MHz": 5, "100 kHz": 25, "10 kHz": 40}
WINDOW_S = 4


def measure(folder):
    for rate, most in PERCENT_MAX.items():
        with running(folder, CONFIG.format(pin_time=PIN_TIME, rate=rate)) as daemon:
            daemon.send("sign", "show", {"text": TEXT, "scroll": "loop"})
            time.sleep(1.5)  # A text stands for a moment before it moves.
            frames = daemon.chain("sign")["frames"]
            used_ns, start_ns = cpu_time_ns(daemon), time.monotonic_ns()
            time.sleep(WINDOW_S)
            percent = 100 * (cpu_time_ns(daemon) - used_ns) / (time.monotonic_ns() - start_ns)
            frames = daemon.chain("sign")["frames"] - frames
            breaches = daemon.get("chains/sign/chips")["breaches"]
        yield Row(f"Processor time: a scroll on four TM1681s at {rate}", "daemon, timed pins",
                  f"{percent:.1f}% of a core, {frames / WINDOW_S:.0f} frames a second",
                  target=f"≤ {most}%, no interval short", met=percent <= most and not breaches)
