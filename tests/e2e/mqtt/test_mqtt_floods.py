"""More than the daemon or the broker can keep up with: nothing is lost unannounced."""

import json
import time

from harness.boards import shown
from harness.broker import frozen
from harness.clients import output_of
from harness.link import await_fault, connected
from harness.waiting import eventually

NEWS = "ledmatrix/test/news"


def flood(broker, topic, lines):
    """At QoS 1, as fast as the broker takes them."""
    path = broker.folder / "flood"
    path.write_text("".join(f"{line}\n" for line in lines))
    output_of("sh", "-c", 'exec mosquitto_pub -h 127.0.0.1 -p "$0" -t "$1" -q 1 -l < "$2"',
              broker.port, topic, path)


def tally(client, *kinds):
    """How many events of those kinds came, and how many were announced as dropped."""
    events = [json.loads(payload) for payload in client.payloads(f"{NEWS}/event")]
    return (sum(event["event"] in kinds for event in events),
            sum(event["count"] for event in events if event["event"] == "dropped"))


def test_a_flood_of_texts_ends_on_the_last_and_states_are_coalesced(linked, broker):
    client, began = broker.listen().only("ledmatrix/test/temp/state"), time.monotonic()
    flood(broker, "ledmatrix/test/temp/set/text", [*range(2000, 9000), 1234])
    client.until("ledmatrix/test/temp/state", text="1234")
    assert shown(linked, "temp") == ["06 5b 4f 66"]
    assert len(client.payloads("ledmatrix/test/temp/state")) <= 3 + 10 * (time.monotonic() - began)


def test_every_notification_of_a_flood_is_accounted_for(linked, broker):
    client, count = broker.listen().only(f"{NEWS}/event"), 6000
    flood(broker, f"{NEWS}/set/notify", ['{"text": "x", "hold": true}'] * count)
    eventually(lambda: sum(tally(client, "queued", "error")), count, pause_s=0.2)
    assert tally(client, "queued")[0] == 64


def test_receipts_wait_for_the_broker_and_those_past_the_bound_are_counted(start, new_broker):
    broker, rounds = new_broker(), 70
    daemon = start(broker.config)
    await_fault(daemon, "that the broker runs")
    for _ in range(rounds):
        for _ in range(30):
            daemon.send("news", "notify", {"text": "x", "hold": True})
        daemon.send("news", "dismiss", "all")

    with frozen(daemon.process):
        client = broker.start().listen().only(f"{NEWS}/event")
    connected(daemon)
    kinds = "queued", "shown", "dismissed"
    eventually(lambda: sum(tally(client, *kinds)), rounds * (30 + 1 + 30), pause_s=0.2)
    assert tally(client, *kinds)[0] == 4096


def test_errors_are_counted_instead_of_flooding_the_broker(linked, broker):
    client, count, began = broker.listen().only(f"{NEWS}/event"), 900, time.monotonic()
    flood(broker, f"{NEWS}/set/brightness", ["bright"] * count)
    eventually(lambda: sum(tally(client, "error")), count, pause_s=0.2)
    assert 200 <= tally(client, "error")[0] <= 201 + 20 * (time.monotonic() - began)


def test_the_link_heals_after_a_flood_makes_mosquitto_drop_acknowledgements(
        start, broker, new_gate):
    """The gate is a slow network, so that the broker's queue is full whatever the machine."""
    gate = new_gate()
    daemon = connected(start(gate.config(keepalive=5, discovery=False)))
    client = broker.listen().only(f"{NEWS}/+")
    gate.flowing.clear()
    flood(broker, "ledmatrix/test/desk/set/text", ["x" * 4000] * 6000)
    for number in range(25):  # more receipts than may be in flight
        daemon.send("news", "notify", {"text": "x", "id": number, "hold": True})
    client.until(f"{NEWS}/event", event="queued")
    gate.flowing.set()

    daemon.send("news", "text", "current")
    eventually(lambda: gate.sessions > 1)
    client.until(f"{NEWS}/state", text="current")
    assert "messages are being dropped for client ledmatrixd-test" in broker.log
