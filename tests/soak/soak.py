"""Sends commands in rounds, half by HTTP and half by MQTT, and watches what the daemon uses."""

import argparse
import random
import re
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from harness.broker import Broker
from harness.daemon import Daemon
from harness.sockets import head, stall
from harness.usage import MEMORY_CAP, SANITIZED, descriptors, resident_bytes
from harness.waiting import eventually
from mix import draw

ROUND, STAGES, WARM_STAGES = 200, 10, 2
GROWTH_KIB_MAX, LOG_LINES_MAX = 512, 10
REFUSAL_BURST, REFUSAL_INTERVAL_S = 30, 10


def read_status(replies):
    status, length = int(replies.readline().split()[1]), 0
    while (line := replies.readline().lower()) != b"\r\n":
        assert line, "the daemon hung up"
        if line.startswith(b"content-length:"):
            length = int(line.split()[1])
    replies.read(length)
    return status


def play_round(daemon, publisher, chance):
    """With an event stream that is dropped unread, and a request that is dropped halfway."""
    with ExitStack() as clients:
        stall(clients, daemon, head("GET", "events"))
        stall(clients, daemon, head("POST", "panels/news/text", 9) + b"half")
        for _ in range(ROUND // 2):
            panel, command, payload, _ = draw(chance)
            publisher.client.publish(f"ledmatrix/test/{panel}/set/{command}", payload)
        client = stall(clients, daemon)
        replies = clients.enter_context(client.makefile("rb"))
        for _ in range(ROUND // 2):
            panel, command, payload, statuses = draw(chance)
            client.sendall(head("POST", f"panels/{panel}/{command}", len(payload)) + payload)
            assert (status := read_status(replies)) in statuses, (panel, command, payload, status)


def counted(daemon):
    return sum(map(int, re.findall(rb"_commands_total{.*} (\d+)", daemon.get("/metrics"))))


def soak(daemon, publisher, count):
    """Returns the resident KiB and the descriptors after each stage."""
    chance, sent, usage = random.Random(1), 0, []
    started_s, before = time.monotonic(), counted(daemon)
    print("commands  seconds  resident KiB  descriptors")
    for stage in range(1, STAGES + 1):
        while sent < count * stage // STAGES:
            play_round(daemon, publisher, chance)
            sent += ROUND
            # MQTT has no reply to wait for, and would run ahead until queues refuse it.
            eventually(lambda: counted(daemon) - before, sent, pause_s=0.002)
        # The least of several looks, as a client or a write of the state may be under way.
        looks = [time.sleep(0.02) or (resident_bytes(daemon) // 1024, descriptors(daemon))
                 for _ in range(10)]
        usage.append(tuple(map(min, zip(*looks))))
        taken_s = time.monotonic() - started_s
        print(f"{sent:8}  {taken_s:7.0f}  {usage[-1][0]:12}  {usage[-1][1]:11}", flush=True)
    return usage


def faults_of_log(log, taken_s):
    """After a burst, each interval may add one refusal and one count of those left out."""
    lines = log.splitlines()
    refusals = sum(line.startswith("refused ") for line in lines)
    counts = sum("more refusals were left out" in line for line in lines)
    others, intervals = len(lines) - refusals - counts, taken_s / REFUSAL_INTERVAL_S
    print(f"log lines: {refusals} refusals, {counts} counts of more, {others} others")
    is_long = others > LOG_LINES_MAX or refusals > REFUSAL_BURST + intervals or counts > intervals
    return [f"the log is long:\n{log[-2000:]}"] * is_long


def faults_of(usage, saved):
    resident_kib, open_files = zip(*usage[WARM_STAGES - 1:])
    growth_kib = max(resident_kib) - resident_kib[0]
    print(f"growth {growth_kib} KiB, {saved['writes']} writes of the state")
    return [fault for fault, found in {
        f"memory grew by over {GROWTH_KIB_MAX} KiB": growth_kib > GROWTH_KIB_MAX and not SANITIZED,
        "descriptors grew": open_files[-1] > open_files[0],
        f"the state was not saved: {saved['error']}": not saved["writes"] or saved["error"],
    }.items() if found]


def main():
    parser = argparse.ArgumentParser(prog="tests/soak/run", description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=1_000_000)
    count = parser.parse_args().count
    with ExitStack() as cleanup:
        folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        broker = Broker(folder / "broker")
        cleanup.callback(broker.close)
        daemon = Daemon(folder / "daemon", broker.start().config,
                        ["--state-dir", folder / "state"], limits=MEMORY_CAP)
        cleanup.callback(daemon.stop)
        daemon.start()
        eventually(lambda: daemon.get("status")["mqtt"]["connected"])
        started_s = time.monotonic()
        usage = soak(daemon, broker.listen().only("nothing"), count)
        faults = faults_of(usage, daemon.get("status")["saved_state"])
        faults += faults_of_log(daemon.log, time.monotonic() - started_s)
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
