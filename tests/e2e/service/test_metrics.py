"""/metrics says what the status says, in a form that Prometheus reads."""

import re

from harness.daemon import ROOT
from harness.metrics import families, samples
from harness.waiting import eventually

COUNTERS = ("frames", "coalesced_frames", "pin_writes", "i2c_bytes", "bus_errors", "refreshes",
            "repairs")
CHAINS = """
refresh: off
chains:
  sign: {chip: tm1681, gpio: sim, modules: 1}
  desk: {chip: tm1680, i2c: sim, modules: 1}
"""


def test_chain_counters_and_latency_agree_with_the_status(start):
    daemon = start(CHAINS)
    for name in ("sign", "desk"):
        for number in range(5):
            daemon.send(name, "text", str(number))
            daemon.chips(name)
    buckets = samples(daemon, "request_to_wire_seconds_bucket")
    for name, traffic in (("sign", "pin_writes"), ("desk", "i2c_bytes")):
        chain = daemon.chain(name)
        assert chain[traffic] > 0
        for counter in COUNTERS:
            assert samples(daemon, f"{counter}_total")[name,] == chain[counter]
        counts = [count for (of, _), count in buckets.items() if of == name]
        assert len(counts) == 10 and counts == sorted(counts)
        assert buckets[name, "+Inf"] == samples(daemon, "request_to_wire_seconds_count")[name,] == 5
        sum_s = samples(daemon, "request_to_wire_seconds_sum")[name,]
        assert round(sum_s * 1e6) == chain["latency"]["sum_us"]


def test_a_fault_shows_as_health_and_bus_errors(start):
    daemon = start(CHAINS)
    daemon.chips("desk")
    assert daemon.request("POST", "chains/desk/faults", "silent").status == 200
    daemon.send("desk", "text", "hi")
    eventually(lambda: samples(daemon, "chain_healthy"), {("sign",): 1, ("desk",): 0})
    assert samples(daemon, "bus_errors_total")["desk",] > 0


def test_each_command_is_counted_once_wherever_it_is_refused(start):
    daemon = start(CHAINS)
    for path, body, headers in [
        ("sign/text", "hi", {}), ("sign/pages/a", "hi", {}), ("sign/pages/b", "hi", {}),
        ("sign/brightness", "much", {}), ("sign/bitmap", b"\x89PNG\r\n\x1a\n", {}),
        ("sign/text?wait", "hi", {}), ("nowhere/text", "hi", {}), ("sign/a%22%0Ab", "hi", {}),
        ("sign/text", b"x" * (2 << 20), {}), ("sign/clear", "", {"Origin": "null"}),
    ]:
        daemon.request("POST", f"panels/{path}", body, headers)
    daemon.request("GET", "panels/nowhere/frame.txt")
    assert {key: count for key, count in samples(daemon, "commands_total").items() if count} == {
        ("text", "ok"): 1, ("pages", "ok"): 2, ("brightness", "invalid"): 1,
        ("bitmap", "invalid"): 1, ("text", "invalid"): 1, ("text", "not_found"): 1,
        ("unknown", "not_found"): 1, ("text", "too_large"): 1, ("clear", "forbidden"): 1}


def test_the_broker_link_and_its_commands_show(linked, broker):
    assert samples(linked, "mqtt_connected") == {(): 1}
    broker.listen().publish("ledmatrix/test/news/set/blink", "7")
    eventually(lambda: samples(linked, "commands_total").get(("blink", "invalid")), 1)
    broker.listen().publish("ledmatrix/test/nowhere/set/blink", "1")
    eventually(lambda: samples(linked, "commands_total").get(("blink", "not_found")), 1)
    broker.kill()
    eventually(lambda: samples(linked, "mqtt_connected"), {(): 0})


def test_writes_of_the_state_are_counted(start, tmp_path):
    daemon = start(CHAINS, ["--state-dir", tmp_path / "state"])
    daemon.send("sign", "text", "hi")
    eventually(lambda: samples(daemon, "state_writes_total"), {(): 1})


def test_the_docs_list_just_the_metrics_that_there_are(start, broker, tmp_path):
    daemon = start(broker.config, ["--state-dir", tmp_path / "state"])
    served = {(family.name + "_total" * (family.type == "counter"), family.type)
              for family in families(daemon)}
    page = (ROOT / "docs/health.md").read_text()
    assert served == set(re.findall(r"^\| `(ledmatrixd_\w+)` \| (\w+) ", page, re.M))


def test_the_built_in_content_is_no_command(start):
    assert sum(samples(start(), "commands_total").values()) == 0
