"""What the daemon costs while nobody talks to it."""

import time
from contextlib import closing

from harness.broker import Broker
from harness.waiting import eventually

from .rivals import Lcdproc
from .row import Row, context_switches, private_mb, running

ONE_CHAIN = "chains: {sign: {chip: tm1681, gpio: sim, modules: 1}}\n"
SETTLE_S = 2
WINDOW_S = 15  # three refreshes, and one keep-alive of MQTT
LCDPROC_SHARE_MAX = 0.075
DEMO_S = 6  # past its first refresh
PRIVATE_MB_MAX = 4  # Memory does not depend on the machine's speed, so this is no ratio.


def await_broker(daemon):
    eventually(lambda: daemon.get("status")["mqtt"]["connected"])


def wakeups(folder):
    with (closing(Broker(folder / "broker")) as broker,
          running(folder / "alone", ONE_CHAIN) as alone,
          running(folder / "linked", broker.start().config + ONE_CHAIN) as linked,
          closing(Lcdproc(folder)) as lcdproc):
        daemons = {"no broker": alone, "with a broker": linked}
        await_broker(linked)
        for daemon in daemons.values():
            daemon.send("sign", "text", "Hi")
        time.sleep(SETTLE_S)
        programs = [lcdproc, *daemons.values()]
        before = [context_switches(program) for program in programs]
        time.sleep(WINDOW_S)
        lcdproc_rate, *rates = [(context_switches(program) - count) / WINDOW_S
                                for program, count in zip(programs, before)]
    for name, rate in zip(daemons, rates):
        yield Row(f"Wake-ups at rest: all threads, one chain, {name}", "daemon",
                  f"{rate:.1f} a second: {rate / lcdproc_rate:.3f} ×",
                  baseline=f"LCDproc: {lcdproc_rate:.0f}", target=f"≤ {LCDPROC_SHARE_MAX} ×",
                  met=rate <= LCDPROC_SHARE_MAX * lcdproc_rate)


def memory(folder):
    """The built-in set: a config that names only the node and a broker."""
    with (closing(Broker(folder / "broker")) as broker,
          running(folder / "demo", broker.start().config) as daemon,
          closing(Lcdproc(folder)) as lcdproc):
        await_broker(daemon)
        daemon.send("news", "text", "Hello from curl")
        time.sleep(DEMO_S)
        size_mb, lcdproc_mb = private_mb(daemon), private_mb(lcdproc)
    yield Row("Private memory: the built-in set, with a broker", "daemon", f"{size_mb:.1f} MB",
              baseline=f"LCDproc: {lcdproc_mb:.1f} MB", target=f"≤ {PRIVATE_MB_MAX} MB",
              met=size_mb <= PRIVATE_MB_MAX)
