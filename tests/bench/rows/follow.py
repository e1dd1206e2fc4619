"""256 panels with four pages each, of which more and more follow a topic."""

import json
import time
from contextlib import ExitStack, closing
from statistics import median

from harness.broker import Broker
from harness.link import connected
from harness.metrics import samples

from .row import NS_PER_US, Row, cpu_time_ns, running

TOPIC_COUNTS = (10, 100, 1000)
PANELS, PAGES, CHAINS = 256, 4, 8
MESSAGES = 301
PAUSE_S = 0.003  # for the daemon to come to rest
GROWTH_MAX = 1.25


def page(node, number, topic_count):
    if number >= topic_count:
        return {"number": 1}
    return {"decimals": 1, "follow": {"topic": f"{node}/{number}", "path": "temperature"}}


def config(broker, topic_count):
    node = f"n{topic_count}"
    chain = {"chip": "tm1681", "gpio": "sim", "modules": PANELS // CHAINS}
    panels = {
        f"p{i}": {"modules": f"c{i % CHAINS}.{i // CHAINS}", "cycle": "off",
                  "pages": {f"a{j}": page(node, i * PAGES + j, topic_count) for j in range(PAGES)}}
        for i in range(PANELS)}
    chains = {f"c{i}": chain for i in range(CHAINS)}
    return (broker.config_with(node, discovery=False)
            + f"refresh: off\nchains: {json.dumps(chains)}\npanels: {json.dumps(panels)}\n")


def message_cost_ns(daemon, sensor, topic, value):
    """The processor time of all threads, for a value that changes a page on show."""
    time.sleep(PAUSE_S)
    before_ns = cpu_time_ns(daemon)
    sensor.publish(topic, {"temperature": value, "battery": 97})
    time.sleep(PAUSE_S)
    return cpu_time_ns(daemon) - before_ns


def measure(folder):
    """The daemons take turns, so that a busy spell of the machine falls on all alike."""
    with ExitStack() as stack:
        broker = stack.enter_context(closing(Broker(folder / "broker"))).start()
        sensor = broker.listen().only("nothing")
        daemons = {count: connected(stack.enter_context(
            running(folder / str(count), config(broker, count)))) for count in TOPIC_COUNTS}
        costs = [[message_cost_ns(daemon, sensor, f"n{count}/0", (21.4, 18.7)[i % 2])
                  for count, daemon in daemons.items()] for i in range(MESSAGES)]
        for daemon in daemons.values():
            assert samples(daemon, "followed_messages_total") == {(): MESSAGES}

    times_us = [median(column) / NS_PER_US for column in zip(*costs)]
    growth = times_us[-1] / times_us[0]
    topics = ", ".join(f"{count:,}" for count in TOPIC_COUNTS)
    yield Row(f"{PANELS} panels that follow {topics} topics: processor time for one message",
              "daemon", f"{', '.join(f'{it:.0f}' for it in times_us)} µs: {growth:.2f} ×",
              target=f"≤ {GROWTH_MAX} ×", met=growth <= GROWTH_MAX)
