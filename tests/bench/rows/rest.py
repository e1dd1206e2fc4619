"""What the daemon costs while nobody talks to it."""

import time
from contextlib import closing

from harness.broker import Broker
from harness.waiting import eventually

from .row import Row, context_switches, private_mb, running

ONE_CHAIN = "chains: {sign: {chip: tm1681, gpio: sim, modules: 1}}\n"
SETTLE_S = 2
WINDOW_S = 15  # three refreshes, and one keep-alive of MQTT
WAKEUPS_MAX = 3
DEMO_S = 6  # past its first refresh
PRIVATE_MB_MAX = 4


def await_broker(daemon):
    eventually(lambda: daemon.get("status")["mqtt"]["connected"])


def wakeups(folder):
    with (closing(Broker(folder / "broker")) as broker,
          running(folder / "alone", ONE_CHAIN) as alone,
          running(folder / "linked", broker.start().config + ONE_CHAIN) as linked):
        daemons = {"no broker": alone, "with a broker": linked}
        await_broker(linked)
        for daemon in daemons.values():
            daemon.send("sign", "text", "Hi")
        time.sleep(SETTLE_S)
        before = {name: context_switches(daemon) for name, daemon in daemons.items()}
        time.sleep(WINDOW_S)
        for name, daemon in daemons.items():
            rate = (context_switches(daemon) - before[name]) / WINDOW_S
            yield Row(f"Wake-ups at rest: all threads, one chain, {name}", "daemon",
                      f"{rate:.1f} a second", target=f"≤ {WAKEUPS_MAX}", met=rate <= WAKEUPS_MAX)


def memory(folder):
    """The built-in set: a config that names only the node and a broker."""
    with (closing(Broker(folder / "broker")) as broker,
          running(folder / "demo", broker.start().config) as daemon):
        await_broker(daemon)
        daemon.send("news", "text", "Hello from curl")
        time.sleep(DEMO_S)
        size_mb = private_mb(daemon)
    yield Row("Private memory: the built-in set, with a broker", "daemon", f"{size_mb:.1f} MB",
              target=f"≤ {PRIVATE_MB_MAX} MB", met=size_mb <= PRIVATE_MB_MAX)
