"""Several daemons that share only a broker. They run on one machine, so they share its clock."""

import time
from contextlib import ExitStack, closing, contextmanager
from statistics import median

from harness.broker import Broker
from harness.edges import edge_times_ns, start_recording
from harness.link import connected
from harness.waiting import eventually

from .row import NS_PER_MS, NS_PER_S, PIN_TIME, Row, running

CONFIG = """
refresh: off  # so that every edge is a frame's
chains:
  sign: {{chip: tm1681, gpio: sim, modules: 1, pin_time: {pin_time}}}
panels:
  sign: {{modules: sign, {membership}}}
"""
WALL = "ledmatrix/groups/wall/set"
SPEED = 20
STEP_NS = NS_PER_S // SPEED
SCROLL_S = 3
SKEW_NS_MAX = STEP_NS / 10
FLEET = 50
ROUNDS = 9
FAN_OUT_NS_MAX = 100 * NS_PER_MS


@contextmanager
def fleet(folder, memberships):
    """A client of the broker, and a node for each membership."""
    with closing(Broker(folder / "broker").start()) as broker, ExitStack() as stack:
        nodes = [connected(stack.enter_context(running(
            folder / f"n{index}",
            broker.config_with(f"n{index}", discovery=False)
            + CONFIG.format(pin_time=PIN_TIME, membership=membership))))
            for index, membership in enumerate(memberships)]
        yield broker.listen().only("nothing"), nodes


def step_starts_ns(node, wall_offset_ns):
    """The first pin edge in each step of the scroll, by the step's number."""
    return {(edge_ns + wall_offset_ns) // STEP_NS: edge_ns
            for edge_ns in reversed(edge_times_ns(node, "sign"))}


def skew(folder):
    windows = [f"canvas: {{group: wall, width: 96, x: {x}}}" for x in (0, 32, 64)]
    with fleet(folder, windows) as (client, nodes):
        # It fits, so it loops without a rest; and no window is ever blank.
        client.publish(f"{WALL}/show", {"text": "LEDs LEDs LEDs", "scroll": "loop", "speed": SPEED})
        for node in nodes:
            eventually(lambda: node.state("sign")["text"])
            start_recording(node, "sign")
        time.sleep(SCROLL_S)
        wall_offset_ns = time.time_ns() - time.monotonic_ns()
        starts = [step_starts_ns(node, wall_offset_ns) for node in nodes]
    steps = sorted(set(starts[0]).intersection(*starts))[1:]
    skews_ns = [max(it[step] for it in starts) - min(it[step] for it in starts) for step in steps]
    yield Row("Skew between three nodes on a canvas: first pin edge of each scroll step",
              "3 daemons on one clock, timed pins",
              f"median {median(skews_ns) / NS_PER_MS:.1f} ms, "
              f"worst of {len(steps)} {max(skews_ns) / NS_PER_MS:.1f} ms",
              target=f"median ≤ {SKEW_NS_MAX / NS_PER_MS:.0f} ms",
              met=median(skews_ns) <= SKEW_NS_MAX)


def time_fan_out_ns(client, nodes, text):
    for node in nodes:
        start_recording(node, "sign")
    sent_ns = time.monotonic_ns()
    client.publish(f"{WALL}/text", text)
    time.sleep(2 * FAN_OUT_NS_MAX / NS_PER_S)  # We are not to compete with them.
    for node in nodes:
        eventually(lambda: node.state("sign")["text"], text)
        node.chips("sign")
    return max(edge_times_ns(node, "sign")[-1] for node in nodes) - sent_ns


def fan_out(folder):
    with fleet(folder, ["groups: wall"] * FLEET) as (client, nodes):
        texts = [("Hi", "42")[i % 2] for i in range(ROUNDS)]
        total_ns = median(time_fan_out_ns(client, nodes, text) for text in texts)
    yield Row(f"A group's text published to the last pin edge on {FLEET} nodes",
              f"{FLEET} daemons and a broker, timed pins", f"{total_ns / NS_PER_MS:.1f} ms",
              target=f"≤ {FAN_OUT_NS_MAX / NS_PER_MS:.0f} ms", met=total_ns <= FAN_OUT_NS_MAX)
