"""State, status and errors on the broker, and a broker that comes and goes."""

import json

import pytest

from harness.boards import shown
from harness.link import connected, link
from harness.waiting import eventually

STATUS = "ledmatrix/test/status"


def retained(broker, topic):
    """What a client that joins now is told."""
    client = broker.listen()
    message = eventually(lambda: next((it for it in client.messages if it.topic == topic), None))
    assert message.retain
    return message.payload


def test_state_follows_http_commands_and_is_retained(linked, broker):
    state = linked.send("news", "text", "Tür offen")
    broker.listen().until("ledmatrix/test/news/state", **state)
    assert json.loads(retained(broker, "ledmatrix/test/news/state")) == state


@pytest.mark.parametrize("end", ["stop", "kill"])
def test_status_goes_offline_however_the_daemon_ends(linked, broker, end):
    client = broker.listen()
    eventually(lambda: client.last(STATUS), b"online")
    assert retained(broker, STATUS) == b"online"
    getattr(linked, end)()
    eventually(lambda: client.last(STATUS), b"offline")
    assert retained(broker, STATUS) == b"offline"


@pytest.mark.parametrize("panel, command, payload, status, words", [
    ("news", "brightness", "255", 400, "0 to 100"),
    ("news", "show", "{'text': 'hi'}", 400, "to_json"),
    ("news", "bitmap", b"\x89PNG\r\n\x1a\n", 400, "bitmap: "),
    ("news", "text", b"T\xfcr", 400, "UTF-8"),
    ("news", "txet", "hi", 404, '"text"'),
    ("nwes", "text", "hi", 404, '"news"'),
    ("news", "text", "x" * 4097, 413, "4096"),
], ids=lambda value: str(value)[:12])
def test_a_refused_command_is_an_event_and_changes_nothing(linked, broker, panel, command, payload,
                                                           status, words):
    before, client = linked.send("news", "text", "Hi"), broker.listen()
    client.publish(f"ledmatrix/test/{panel}/set/{command}", payload)
    event = client.until(f"ledmatrix/test/{panel}/event", event="error", command=command)
    assert event["status"] == status and words in event["detail"]
    assert linked.state("news") == before


def test_clearing_a_retained_setting_keeps_the_setting(linked, broker):
    client = broker.listen()
    client.publish("ledmatrix/test/news/set/brightness", "40", retain=True)
    client.publish("ledmatrix/test/news/set/brightness", "", retain=True)
    client.publish("ledmatrix/test/news/set/text", "done")
    assert client.until("ledmatrix/test/news/state", text="done")["brightness"] == 40
    assert b'"error"' not in b"".join(client.payloads("ledmatrix/test/news/event"))


def test_a_retained_text_is_shown_at_start_but_a_retained_clear_is_not_replayed(start, broker):
    client = broker.listen()
    client.publish("ledmatrix/test/temp/set/text", "1234", retain=True)
    client.publish("ledmatrix/test/desk/set/clear", "now", retain=True)
    daemon = start(broker.config)
    eventually(lambda: shown(daemon, "temp"), ["06 5b 4f 66"])
    client.publish("ledmatrix/test/desk/set/brightness", "40")
    assert client.until("ledmatrix/test/desk/state", brightness=40)["text"] == "ledmatrixd"


def test_a_burst_ends_on_its_last_text(linked, broker):
    client = broker.listen()
    for number in range(735, 1235):
        client.client.publish("ledmatrix/test/temp/set/text", number)
    client.until("ledmatrix/test/temp/state", text="1234")
    assert shown(linked, "temp") == ["06 5b 4f 66"]


def check_link_comes_up(daemon, broker):
    """The broker is away: the display runs on, and all of MQTT returns with the broker."""
    assert not eventually(lambda: link(daemon)["error"] and link(daemon))["connected"]
    daemon.send("temp", "text", "1234")
    assert shown(daemon, "temp") == ["06 5b 4f 66"]

    client = broker.start().listen()
    eventually(lambda: client.last(STATUS), b"online")
    for state in daemon.get("panels"):
        client.until(f"ledmatrix/test/{state['name']}/state", **state)
    client.publish("ledmatrix/test/temp/set/text", "4321")
    eventually(lambda: shown(daemon, "temp"), ["66 4f 5b 06"])
    assert link(daemon)["connected"] and link(daemon)["error"] is None


def test_the_broker_may_be_absent_at_start(start, new_broker):
    broker = new_broker()
    check_link_comes_up(start(broker.config), broker)


def test_the_broker_may_go_away(linked, broker):
    broker.kill()
    check_link_comes_up(linked, broker)


def test_the_prefix_moves_every_topic(start, broker):
    client = broker.listen()
    connected(start(broker.config_with(prefix="home/signs/", client_id="hall-sign")))
    client.publish("home/signs/test/news/set/text", "moved")
    client.until("home/signs/test/news/state", text="moved")
    assert all(message.topic.startswith("home/signs/test/") for message in client.messages
               if not message.topic.startswith("homeassistant/"))
    assert client.last("home/signs/test/status") == b"online"
    assert " as hall-sign " in broker.log


def test_state_is_published_only_when_it_changes(linked, broker):
    client, topic = broker.listen(), "ledmatrix/test/news/state"
    linked.send("news", "text", "same")
    client.until(topic, text="same")
    before = len(client.payloads(topic))
    for turn in range(3):
        linked.send("news", "text", "same")
        linked.send("temp", "text", str(turn))
        client.until("ledmatrix/test/temp/state", text=str(turn))
    assert len(client.payloads(topic)) == before
