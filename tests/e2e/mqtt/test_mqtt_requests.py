"""MQTT 5 requests: a response topic gets the answer that HTTP would give."""

import json

import pytest
from paho.mqtt.packettypes import PacketTypes
from paho.mqtt.properties import Properties

from harness.link import connected
from harness.waiting import eventually

NEWS = "ledmatrix/test/news"


def stating(**values):
    properties = Properties(PacketTypes.PUBLISH)
    for name, value in values.items():
        setattr(properties, name, value)
    return properties


@pytest.mark.parametrize("panel, command, payload", [
    ("news", "text", "Hi"),
    ("news", "bitmap", "#.\n.#"),
    ("news", "notify", '{"text": "Door", "id": "door", "hold": true}'),
    ("news", "brightness", "255"),
    ("news", "brightness", ""),
    ("news", "txet", "Hi"),
    ("nwes", "text", "Hi"),
])
def test_the_answer_is_that_of_http(linked, broker, panel, command, payload):
    client = broker.listen()
    client.publish(f"ledmatrix/test/{panel}/set/{command}", payload,
                   properties=stating(ResponseTopic="answers", CorrelationData=b"\0\xff7"))
    answer, = eventually(lambda: [it for it in client.messages if it.topic == "answers"])
    response = linked.request("POST", f"panels/{panel}/{command}", payload)
    assert json.loads(answer.payload) == response.json
    assert answer.properties.ContentType == response.headers["Content-Type"]
    assert answer.properties.CorrelationData == b"\0\xff7"


@pytest.fixture
def ask(start, broker, new_gate):
    """Newer brokers do not let every response topic through, so a gate puts it in."""
    def with_response_topic(topic):
        gate, stand_in = new_gate(), "z" * len(topic)
        gate.swap = stand_in.encode(), topic.encode()
        daemon, client = connected(start(gate.config())), broker.listen()
        daemon.send("news", "clear")
        client.publish(f"{NEWS}/set/text", "asked", properties=stating(ResponseTopic=stand_in))
        return daemon, client, gate
    return with_response_topic


@pytest.mark.parametrize("topic", [
    f"{NEWS}/set/text", "ledmatrix/other/sign/set/text", "ledmatrix/groups/all/set/clear",
    "$SYS/x", "a/" * 300,
], ids=lambda topic: topic[:32])
def test_a_response_topic_that_cannot_serve_refuses_the_command(ask, topic):
    daemon, client, _ = ask(topic)
    assert client.until(f"{NEWS}/event", status=400)["detail"].startswith("response topic: ")
    assert daemon.state("news")["text"] == ""
    assert daemon.log.count("broker ") == 1


@pytest.mark.parametrize("topic", ["answers/#", "answers/+/x"])
def test_a_wildcard_for_a_response_topic_is_not_obeyed(ask, topic):
    """libmosquitto 2.0.11 hands it on to be refused, and 2.0.21 ends the connection."""
    daemon, client, gate = ask(topic)
    eventually(lambda: client.last(f"{NEWS}/event") or gate.sessions > 1)
    if gate.sessions == 1:
        assert client.until(f"{NEWS}/event", status=400)["detail"].startswith("response topic: ")
        assert daemon.log.count("broker ") == 1
    assert connected(daemon).state("news")["text"] == ""


def test_a_replayed_request_is_applied_but_not_answered(start, broker):
    client = broker.listen()
    client.publish(f"{NEWS}/set/text", "old", True, stating(ResponseTopic="stale"))
    connected(start(broker.config))
    client.publish(f"{NEWS}/set/power", "on", properties=stating(ResponseTopic="fresh"))
    client.until("fresh", text="old")
    assert not client.payloads("stale")


@pytest.mark.parametrize("content_type, payload, text", [
    ('text/plain; charset="ISO-8859-1"', b"T\xfcr", "Tür"),
    ("application/json", b'{"text": "x"}', '{"text": "x"}'),
])
def test_a_charset_counts_but_text_stays_literal(linked, broker, content_type, payload, text):
    client = broker.listen()
    client.publish(f"{NEWS}/set/text", payload, properties=stating(ContentType=content_type))
    client.until(f"{NEWS}/state", text=text)
