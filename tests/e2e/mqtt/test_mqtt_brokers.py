"""Brokers that refuse things, lack features, or say something unusual."""

import signal
from contextlib import closing

import pytest

from harness.broker import Aedes
from harness.home_assistant import retained
from harness.link import UNACCEPTABLE_PROTOCOL, await_fault, connected, link
from harness.manager import Manager
from harness.waiting import eventually

ONE = "chains: {a: {chip: tm1681, gpio: sim, modules: 1}}\n"
DEVICE = "homeassistant/device/ledmatrix-test--a/config"


def refused(daemon):
    return {it["topic"]: it["error"] for it in link(daemon)["refused"]}


def takes_commands(daemon, broker):
    client = broker.listen()
    client.publish("ledmatrix/test/a/set/text", "Hi")
    client.until("ledmatrix/test/a/state", text="Hi")


def test_discovery_that_the_access_rules_forbid_is_reported_until_they_allow_it(
        start, new_broker, tmp_path, cleanup):
    (rules := tmp_path / "rules").write_text("topic readwrite ledmatrix/#\n")
    broker = new_broker(f"allow_anonymous true\nacl_file {rules}").start()
    manager = cleanup.enter_context(closing(Manager()))
    daemon = start(broker.config + ONE, environment=manager.environment)
    manager.until("connected, but the broker refuses what we publish to homeassistant/device/")
    why = eventually(lambda: refused(daemon).get(DEVICE))
    assert DEVICE in why and "not authorized" in why and "access rules" in why
    daemon.send("a", "pages/p", "changes the device")
    eventually(lambda: retained(broker, "ledmatrix/").get("ledmatrix/test/a/page"), b"p")
    assert daemon.log.count(why) == 1

    rules.write_text("topic readwrite #\n")
    broker.process.send_signal(signal.SIGHUP)
    eventually(lambda: "Reloading config" in broker.log)
    assert daemon.reload(broker.config + ONE) is None
    eventually(lambda: DEVICE in retained(broker))
    assert refused(daemon) == {}


@pytest.mark.parametrize("limit", ["max_packet_size 2000", "message_size_limit 2000"])
def test_what_passes_the_size_limit_is_reported(start, new_broker, limit):
    broker = new_broker(f"allow_anonymous true\n{limit}").start()
    daemon = start(broker.config + ONE)
    why = eventually(lambda: refused(daemon).get(DEVICE))
    assert "bytes are too large" in why and "limit" in why and why in daemon.log
    takes_commands(daemon, broker)


def test_a_refused_subscription_is_reported_and_the_rest_goes_on(start, new_broker):
    broker = new_broker("ledmatrix/groups", kind=Aedes).start()
    daemon = connected(start(broker.config + ONE + "panels: {a: {modules: a, groups: all}}"))
    why = eventually(lambda: refused(daemon).get("ledmatrix/groups/all/set/#"))
    assert "refuses a subscription" in why and "allow reading" in why and why in daemon.log
    takes_commands(daemon, broker)


def test_a_topic_that_makes_the_broker_hang_up_is_named(start, new_broker):
    daemon = start(new_broker(DEVICE, kind=Aedes).start().config + ONE)
    assert "hangs up whenever" in eventually(lambda: refused(daemon).get(DEVICE))


@pytest.mark.parametrize("protocol", ["5", "3.1.1"])
@pytest.mark.parametrize("settings, lacks", [
    ("retain_available false", ["retain"]), ("max_qos 0", ["QoS 1"]),
    ("retain_available false\nmax_qos 0", ["retain", "QoS 1"])], ids=["retain", "qos", "both"])
def test_a_broker_without_retain_or_qos_1_is_used_as_it_is(
        start, new_broker, protocol, settings, lacks):
    broker = new_broker(f"allow_anonymous true\n{settings}").start()
    client = broker.listen()
    daemon = connected(start(broker.config_with(protocol=protocol) + ONE))
    assert (link(daemon)["protocol"], link(daemon)["lacks"]) == (protocol, lacks)
    assert all(f"it has no {feature}" in daemon.log for feature in lacks)
    client.client.publish("ledmatrix/test/a/set/text", "Hi")
    client.until("ledmatrix/test/a/state", text="Hi")
    daemon.kill()
    eventually(lambda: client.last("ledmatrix/test/status"), b"offline")


def test_a_forced_protocol_is_the_only_one_tried(start, new_gate):
    gate = new_gate(UNACCEPTABLE_PROTOCOL)
    await_fault(start(gate.config(protocol=5)), "set protocol to auto")
    assert gate.sessions == 0
    gate.refusal = None
    assert link(connected(start(gate.config(protocol="3.1.1"))))["protocol"] == "3.1.1"


def test_a_subscribe_has_at_most_8_filters(start, broker, new_gate):
    gate, groups = new_gate(), [f"g{number}" for number in range(16)]
    panels = f"panels: {{a: {{modules: a, groups: {groups}}}}}"
    daemon = connected(start(gate.config() + ONE + panels))
    counts = [packet.count(b"ledmatrix/") for packet in gate.packets if packet[0] == 0x82]
    assert max(counts) == 8
    broker.listen().publish("ledmatrix/groups/g15/set/text", "last")
    eventually(lambda: daemon.state("a")["text"], "last")


@pytest.mark.parametrize("packet, words", [
    (b"\xe0\x00", "ended the session without an error"),
    (b"\xe0\x01\x00", "ended the session without an error"),
    (b"\xe0\x02\x8b\x00", "Server shutting down"),
    (b"\xe0\x02\x87\x00", "over something that we published (Not authorized)"),
    (b"\xf1\x00", "a packet that is not valid MQTT"),
])
def test_a_disconnection_is_given_its_real_cause(start, new_gate, packet, words):
    gate = new_gate()
    daemon = connected(start(gate.config() + ONE))
    gate.say(packet)
    eventually(lambda: words in daemon.log)
    assert "check host" not in daemon.log


def test_a_retained_topic_with_a_control_character_costs_only_itself(start, new_broker):
    broker = new_broker(kind=Aedes).start()
    client = broker.listen()
    for topic in "text\n", "text\x85":
        client.publish(f"ledmatrix/test/a/set/{topic}", "x", retain=True)
    daemon = connected(start(broker.config + ONE))
    eventually(lambda: 'there is no command "text?"' in daemon.log)
    takes_commands(daemon, broker)
    assert client.payloads("ledmatrix/test/status") == [b"online"]
