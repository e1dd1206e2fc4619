"""Pages that follow other programs' topics, on real brokers."""

import json
import subprocess

import pytest

from harness.boards import shown
from harness.broker import Aedes, Broker
from harness.link import connected, link
from harness.metrics import samples
from harness.waiting import PATIENCE_S, eventually

both_brokers = pytest.mark.parametrize("broker", [Broker, Aedes], indirect=True)
GARDEN = "zigbee2mqtt/Back garden/North"
TEMPERATURE = {"decimals": 1, "follow": {"topic": GARDEN, "path": "temperature", "stale": "2h"}}
SUBSCRIBE, UNSUBSCRIBE = 0x82, 0xA2


def panels(**pages):
    """The digits `temp` have the pages, and `other` has none."""
    chain = {"chip": "tm1616", "gpio": "sim", "modules": 1}
    return (f"chains: {json.dumps({'temp': chain, 'other': chain})}\n"
            f"panels: {json.dumps({'temp': {'modules': 'temp', 'pages': pages}})[:-1]},"
            " other: {modules: other}}\n")


def following(daemon, page="garden"):
    return next(it for it in daemon.get("status")["following"] if it["page"] == page)


def await_value(daemon, value, page="garden"):
    eventually(lambda: following(daemon, page)["value"], value)


def count(daemon, name):
    return samples(daemon, f"followed_{name}")[()]


@both_brokers
def test_a_sensor_reaches_the_chip_and_the_status_explains_the_rest(start, broker):
    daemon = connected(start(broker.config + panels(garden=TEMPERATURE)))
    sensor = broker.listen()
    assert following(daemon) == {"panel": "temp", "page": "garden", "topic": GARDEN,
                                 "path": "temperature", "value": None, "age": None,
                                 "stale": False, "error": None}
    assert count(daemon, "stale_pages") == 1
    assert shown(daemon, "temp") == ["00 00 40 40"]

    sensor.publish(GARDEN, {"battery": 97, "linkquality": 3})
    why = eventually(lambda: following(daemon)["error"])
    assert why.endswith("it has the keys battery, linkquality")
    assert f"panel temp, page garden: {GARDEN}: {why}\n" in daemon.log

    sensor.publish(GARDEN, {"temperature": 21.37, "battery": 97})
    await_value(daemon, "21.37")
    assert following(daemon)["error"] is None and 0 <= following(daemon)["age"] < PATIENCE_S
    assert shown(daemon, "temp") == ["5b 06 08 66"]

    sensor.publish(GARDEN, {"battery": 96})
    eventually(lambda: following(daemon)["error"])
    assert following(daemon)["value"] == "21.37" and daemon.log.count("page garden") == 1
    assert [count(daemon, name) for name in ["messages_total", "unused_total", "stale_pages"]] == [
        3, 2, 0]


def test_a_value_goes_stale_by_itself(start, broker):
    daemon = start(broker.config + panels(garden={"follow": {"topic": "t", "stale": 0.2}}))
    broker.listen().publish("t", "5", retain=True)
    eventually(lambda: following(daemon)["stale"])
    assert following(daemon)["value"] == "5" and shown(daemon, "temp") == ["00 00 40 40"]


@both_brokers
def test_the_value_and_its_age_survive_a_restart_and_the_replay(start, broker, tmp_path):
    broker.listen().publish(GARDEN, {"temperature": 21.37}, retain=True)
    daemon = start(broker.config + panels(garden=TEMPERATURE), ["--state-dir", tmp_path])
    await_value(daemon, "21.37")
    daemon.stop()
    state = json.loads((tmp_path / "state.json").read_text())
    state["panels"]["temp"]["config_pages"][0]["expires_us"] -= 3600 * 10**6
    (tmp_path / "state.json").write_text(json.dumps(state))

    daemon.start()
    eventually(lambda: count(daemon, "messages_total"))
    assert 3600 <= following(daemon)["age"] < 3700
    assert shown(daemon, "temp") == ["5b 06 08 66"]


def test_a_reload_changes_subscriptions_in_the_same_session(start, broker, new_gate):
    def filters_sent(kind, topic):
        return sum(packet[0] == kind and topic.encode() in packet for packet in gate.packets)

    gate, sensor = new_gate(), broker.listen()
    sensor.publish("old/topic", "1", retain=True)
    sensor.publish("new/topic", "2", retain=True)
    sensor.publish(GARDEN, {"temperature": 3, "battery": 97}, retain=True)
    daemon = start(gate.config() + panels(garden=TEMPERATURE, a={"follow": "old/topic"}))
    await_value(connected(daemon), "1", "a")
    await_value(daemon, "3")
    before = filters_sent(SUBSCRIBE, GARDEN)

    assert not daemon.reload(gate.config() + panels(garden=TEMPERATURE, a={"follow": "new/topic"}))
    await_value(daemon, "2", "a")
    eventually(lambda: filters_sent(UNSUBSCRIBE, "old/topic"), 1)
    assert filters_sent(SUBSCRIBE, GARDEN) == before and following(daemon)["value"] == "3"

    battery = {"follow": {"topic": GARDEN, "path": "battery"}}
    assert not daemon.reload(gate.config() + panels(garden=TEMPERATURE, a=battery))
    await_value(daemon, "97", "a")
    assert gate.sessions == 1


@both_brokers
def test_following_goes_on_after_the_broker_restarts(start, broker):
    daemon = connected(start(broker.config + panels(garden=TEMPERATURE)))
    broker.kill()
    eventually(lambda: not link(daemon)["connected"])
    sensor = broker.start().listen()
    connected(daemon)
    sensor.publish(GARDEN, {"temperature": 4})
    await_value(daemon, "4")


def test_a_topic_that_the_daemon_needs_itself_serves_both(start, broker):
    def announcements():
        return sum(it.topic.startswith("homeassistant/device/") for it in client.messages)

    client = broker.listen()
    daemon = connected(start(broker.config + panels(garden={"follow": "homeassistant/status"})))
    for pages in {"garden": {"follow": "homeassistant/status"}}, {"garden": "fixed"}:
        assert not daemon.reload(broker.config + panels(**pages))
        daemon.send("temp", "text", str(len(pages["garden"])))
        client.until("ledmatrix/test/temp/state", text=str(len(pages["garden"])))
        eventually(lambda: announcements() >= 2)
        client.messages.clear()
        client.publish("homeassistant/status", "online")
        eventually(lambda: client.last("ledmatrix/test/other/state"))
        if "follow" in pages["garden"]:
            await_value(daemon, "online")


def test_a_refused_topic_is_explained(start, new_broker):
    broker = new_broker("zigbee2mqtt/", kind=Aedes).start()
    daemon = start(broker.config + panels(garden=TEMPERATURE))
    why = eventually(lambda: following(daemon)["error"])
    assert GARDEN in why and "access rules" in why


def test_an_oversized_message_is_reported_and_keeps_the_value(start, broker):
    daemon = connected(start(broker.config + panels(garden=TEMPERATURE)))
    sensor = broker.listen()
    for size in 200_000, 2_000_000:
        sensor.publish(GARDEN, {"temperature": size})
        await_value(daemon, str(size))
        sensor.publish(GARDEN, {"temperature": 1, "padding": "x" * size})
        assert "more than 131072 bytes" in eventually(lambda: following(daemon)["error"])
        assert following(daemon)["value"] == str(size)


@pytest.mark.parametrize("padding, messages", [(0, 30_000), (20_000, 400)])
def test_a_flood_leaves_commands_and_the_disk_alone(start, new_broker, tmp_path, padding, messages):
    """The broker itself would drop commands once its queue for a client is full."""
    broker = new_broker("allow_anonymous true\nmax_queued_messages 0").start()
    daemon = connected(start(broker.config + panels(garden=TEMPERATURE), ["--state-dir", tmp_path]))
    client = broker.listen().only("nothing")
    lines = tmp_path / "flood"
    tail = json.dumps([0] * padding)
    lines.write_text("".join(f'{{"temperature":{i},"a":{tail}}}\n' for i in range(messages)))
    with lines.open() as source, subprocess.Popen(
            ["mosquitto_pub", "-h", "127.0.0.1", "-p", str(broker.port), "-t", GARDEN, "-l"],
            stdin=source) as flood:
        eventually(lambda: following(daemon)["value"])
        for _ in range(20):
            client.publish("ledmatrix/test/other/set/notify", {"text": "x", "hold": True})
        assert flood.wait(PATIENCE_S) == 0
    eventually(lambda: daemon.state("other")["notifications"], 20)
    await_value(daemon, str(messages - 1))
    assert count(daemon, "messages_total") + count(daemon, "dropped_total") == messages
    assert daemon.get("status")["saved_state"]["writes"] <= 1


def test_values_alone_cause_no_write_but_go_along_with_the_next(start, broker, tmp_path):
    def writes():
        return daemon.get("status")["saved_state"]["writes"]

    pages = panels(garden={"follow": {"topic": "t", "stale": 2}})
    daemon = connected(start(broker.config + pages, ["--state-dir", tmp_path]))
    eventually(writes, 1)  # of its name on the broker
    broker.listen().publish("t", "1234")
    eventually(lambda: following(daemon)["stale"])  # a command would have been written by now
    assert writes() == 1
    daemon.send("other", "text", "a")
    eventually(writes, 2)
    assert '"1234"' in (tmp_path / "state.json").read_text()


def test_a_topic_that_fills_the_connection_is_paused_and_then_followed_again(
        start, broker, new_gate):
    gate = new_gate()
    daemon = connected(start(gate.config() + panels(garden=TEMPERATURE, a={"follow": "a"})))
    camera = broker.listen().only("nothing")
    camera.publish(GARDEN, {"temperature": 1}, retain=True)
    await_value(daemon, "1")

    def is_unsubscribed():
        camera.publish(GARDEN, bytes(1_000_000))
        return any(packet[0] == UNSUBSCRIBE for packet in gate.packets)
    eventually(is_unsubscribed, pause_s=0)
    eventually(lambda: "over 1 MiB a second" in following(daemon)["error"])
    assert f"{GARDEN}: the topic sends over" in daemon.log
    camera.publish("a", "2")
    await_value(daemon, "2", "a")
    camera.publish(GARDEN, {"temperature": 3}, retain=True)
    await_value(daemon, "3")
    assert gate.sessions == 1
