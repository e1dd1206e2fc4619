"""Both protocols, retained messages across reconnects, and brokers that misbehave."""

import re
import socket
from pathlib import Path

import pytest

from harness.boards import shown
from harness.broker import Aedes, Broker
from harness.clients import mosquitto_pub
from harness.link import UNACCEPTABLE_PROTOCOL, await_fault, connected, link
from harness.waiting import eventually

NEWS = "ledmatrix/test/news"
MIB = 1024 * 1024
PUBACK, SUBACK = 0x40, 0x90

every_broker = pytest.mark.parametrize(
    "broker, gate", [(Broker, None), (Broker, UNACCEPTABLE_PROTOCOL), (Aedes, None)],
    ids=["5", "3.1.1", "aedes"], indirect=True)
both_brokers = pytest.mark.parametrize("broker", [Broker, Aedes], indirect=True)


@pytest.fixture
def gate(new_gate, request):
    return new_gate(request.param)


def settled(daemon, client):
    """The state of `news`, once all that was published so far has been acted on."""
    speed = daemon.state("temp")["speed"] + 1
    client.publish("ledmatrix/test/temp/set/speed", speed)
    eventually(lambda: daemon.state("temp")["speed"], speed)
    return daemon.state("news")


def reconnected(daemon, gate, client):
    gate.cut_off(daemon)
    gate.let_in(daemon)
    return settled(daemon, client)


@pytest.mark.parametrize("refusal, protocol",
                         [(None, "5"), (UNACCEPTABLE_PROTOCOL, "3.1.1"), (b"", "3.1.1")])
def test_mqtt_5_is_preferred_and_3_1_1_will_do(start, broker, new_gate, refusal, protocol):
    daemon = connected(start(new_gate(refusal).config()))
    assert link(daemon)["protocol"] == protocol
    assert re.findall("broker .*?: (.*)", daemon.log) == [f"connected with MQTT {protocol}"]
    broker.listen().publish("ledmatrix/test/temp/set/text", "1234")
    eventually(lambda: shown(daemon, "temp"), ["06 5b 4f 66"])


@every_broker
def test_a_retained_text_is_applied_once(start, broker, gate):
    daemon, client = connected(start(gate.config())), broker.listen()
    client.publish(f"{NEWS}/set/text", "A", retain=True)
    assert settled(daemon, client)["text"] == "A"
    daemon.send("news", "text", "by HTTP")
    assert reconnected(daemon, gate, client)["text"] == "by HTTP"

    client.publish(f"{NEWS}/set/text", "B")
    assert settled(daemon, client)["text"] == "B"
    assert reconnected(daemon, gate, client)["text"] == "B"

    client.publish(f"{NEWS}/set/text", "A", retain=True)
    assert settled(daemon, client)["text"] == "A"
    gate.cut_off(daemon)
    client.publish(f"{NEWS}/set/text", "while away", retain=True)
    gate.let_in(daemon)
    assert settled(daemon, client)["text"] == "while away"


def test_mqtt_5_tells_a_retained_live_text_from_a_passing_one(start, broker, new_gate):
    gate = new_gate()
    daemon, client = connected(start(gate.config())), broker.listen()
    client.publish(f"{NEWS}/set/text", "A", retain=True)
    client.publish(f"{NEWS}/set/text", "B")
    assert settled(daemon, client)["text"] == "B"
    assert reconnected(daemon, gate, client)["text"] == "B"


@every_broker
def test_a_retained_act_counts_live_and_never_as_a_replay(start, broker, gate):
    client = broker.listen()
    client.publish(f"{NEWS}/set/notify", {"text": "old", "id": "old", "hold": True}, retain=True)
    daemon = connected(start(gate.config()))
    assert settled(daemon, client)["notifications"] == 0
    client.publish(f"{NEWS}/set/notify", {"text": "new", "id": "new", "hold": True}, retain=True)
    assert settled(daemon, client)["notification"] == "new"
    daemon.send("news", "dismiss")
    assert reconnected(daemon, gate, client)["notifications"] == 0


@every_broker
def test_an_oversized_payload_gets_413(start, broker, gate):
    daemon, client = connected(start(gate.config())), broker.listen()
    sessions = gate.sessions
    client.publish(f"{NEWS}/set/bitmap", b"x" * (MIB + 1))
    client.until(f"{NEWS}/event", status=413, command="bitmap")
    assert link(daemon)["connected"] and gate.sessions == sessions


def peak_bytes(daemon):
    status = Path(f"/proc/{daemon.process.pid}/status").read_text()
    return int(re.search(r"VmHWM:\s*(\d+)", status)[1]) * 1024


@every_broker
def test_a_huge_retained_payload_costs_neither_the_link_nor_memory(start, broker, gate, tmp_path):
    size = 64 * MIB
    daemon = connected(start(gate.config()))
    sessions = gate.sessions
    gate.cut_off(daemon)
    client = broker.listen().only(f"{NEWS}/event")
    with open(tmp_path / "huge", "wb") as file:
        file.truncate(size)
    mosquitto_pub(broker, f"{NEWS}/set/text", "-r", "-q", 1, "-f", file.name)
    before, text = peak_bytes(daemon), daemon.state("news")["text"]

    gate.let_in(daemon)
    assert settled(daemon, client)["text"] == text
    if link(daemon)["protocol"] == "3.1.1":
        client.until(f"{NEWS}/event", status=413, command="text")
    assert gate.sessions == 2 * sessions and peak_bytes(daemon) - before < size


@both_brokers
def test_a_frozen_broker_is_noticed_and_holds_up_no_stop(start, broker):
    early = connected(start(broker.config_with("early", keepalive=5)))
    leaving = connected(start(broker.config_with("leaving")))
    with broker.frozen():
        late = start(broker.config_with("late", keepalive=5))
        leaving.stop()
        start(broker.config_with("brief")).stop()
        for daemon in late, early:
            await_fault(daemon, "timed out: the broker does not answer")
    connected(early)
    connected(late)


def test_a_connect_that_gets_no_answer_times_out_and_holds_up_no_stop(start, new_broker):
    """Linux ignores a caller once the port's backlog is full."""
    broker = new_broker()
    broker.holder.listen(0)
    with socket.create_connection(broker.holder.getsockname()):
        patient = start(broker.config_with(keepalive=5))
        start(broker.config).stop()
        await_fault(patient, "cannot connect (Connection timed out); check host, the network")


@both_brokers
def test_a_second_client_with_our_id_is_named(start, broker):
    first = connected(start(broker.config))
    start(broker.config)
    eventually(lambda: 'id "ledmatrixd-test"; give each its own node or client_id' in first.log)


@every_broker
def test_an_unconfirmed_receipt_is_sent_again(start, broker, gate):
    # Discovery, if swallowed too, would take up all the room for unconfirmed messages.
    daemon, client = connected(start(gate.config(discovery=False))), broker.listen()
    eventually(lambda: client.last(f"{NEWS}/state"))
    gate.swallowing = True
    daemon.send("news", "notify", {"text": "x", "id": "swallowed", "hold": True})
    eventually(lambda: b'"id":"swallowed"' in gate.swallowed)
    reconnected(daemon, gate, client)
    client.until(f"{NEWS}/event", event="queued", id="swallowed")


@every_broker
def test_a_new_session_begins_when_acknowledgements_stop(start, broker, gate):
    daemon, client = connected(start(gate.config(keepalive=5))), broker.listen()
    gate.dropping = PUBACK
    for number in range(25):  # more receipts than may be in flight
        daemon.send("news", "notify", {"text": "x", "id": number, "hold": True})
    daemon.send("news", "text", "current")
    eventually(lambda: "the broker has stopped acknowledging" in daemon.log)
    gate.dropping = None
    client.until(f"{NEWS}/state", text="current")
    client.until(f"{NEWS}/event", event="queued", id="24")


def test_a_new_session_begins_when_a_subscription_is_not_answered(start, new_gate):
    gate = new_gate()
    gate.dropping = SUBACK
    daemon = start(gate.config(keepalive=5))
    eventually(lambda: link(daemon)["error"])
    gate.dropping = None
    connected(daemon)
