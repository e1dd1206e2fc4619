"""Devices come, come back and go."""

import copy

import pytest

from harness.discovery_rules import breaches
from harness.footprints import ENTITIES, chains, expect_retained, topics_of
from harness.home_assistant import HomeAssistant, retained
from harness.link import Gate, connected
from harness.waiting import eventually


def test_each_panel_is_a_device_under_the_node(linked, broker):
    home = HomeAssistant(broker)
    node = home.device("test")
    assert "configuration_url" not in node
    assert set(home.devices()["test"]) == {it["name"] for it in linked.get("status")["chains"]}
    for name in (f"test {panel['name']}" for panel in linked.get("panels")):
        assert [home.device(name)["via_device"]] == node["identifiers"]
        assert set(home.devices()[name]) == ENTITIES


def test_the_rules_catch_each_breach(linked, broker):
    home, gone = HomeAssistant(broker), object()
    home.device("test desk")
    topic = "homeassistant/device/ledmatrix-test--desk/config"
    assert breaches("homeassistant/device/pi.local/config", home.configs[topic]) == {"topic"}
    for path, value, rule in [
        ("~", "x", "root keys"), ("qos", 1, "root keys"), ("components", gone, "root keys"),
        ("device.identifiers", gone, "device keys"), ("device.size", 1, "device keys"),
        ("origin.name", gone, "origin keys"), ("device.configuration_url", "pi:1680", "url"),
        ("components.text.unique_id", gone, "platform and unique_id"),
        ("components.text.qos", gone, "qos"), ("components.text.icon", None, "no null"),
        ("components.text.max", 256, "text max"), ("components.text.object_id", "x", "banned key"),
        ("components.speed.platform", "sensor", "config sensor"),
        ("components.text.name", "test desk text", "repeated name"),
        ("components.text.availability_mode", gone, "availability"),
        ("components.light.schema", gone, "light"), ("components.page.options", [], "options"),
        ("components.page.options", ["None"], "options"),
        ("components.blink.options", [0.5], "options"),
        ("components.event.event_types", gone, "event"),
        ("components.preview.content_type", gone, "image"),
    ]:
        config = place = copy.deepcopy(home.configs[topic])
        *parents, key = path.split(".")
        for parent in parents:
            place = place[parent]
        place[key] = value
        if value is gone:
            del place[key]
        assert breaches(topic, config) == {rule}


def test_no_names_make_ids_collide(start, broker):
    for node, prefix, *names in [("a_b", "p", "c"), ("a", "p", "b_c", "b-c", "status", "light"),
                                 ("a-b", "p", "c"), ("a--status", "p", "c"), ("status", "p/a", "c"),
                                 ("a", "q.ü", "b_c")]:
        start(broker.config_with(node, prefix=prefix, client_id=prefix + node,
                                 discovery_prefix="my/home") + chains(*names))
    home = HomeAssistant(broker, "my/home")
    eventually(lambda: home.catch_up() or len(home.configs), 6 + 9)
    assert len({it["device"]["identifiers"][0] for it in home.configs.values()}) == 6 + 9
    assert len({it["unique_id"] for device in home.components.values()
                for it in device.values()}) == 9 * (1 + len(ENTITIES))
    home.expect("a status", "text", "")


@pytest.mark.parametrize("cause", ["birth", "reconnect", "reconnect with 3.1.1", "restart"])
def test_all_is_sent_again_but_a_preview_that_the_broker_has(start, broker, cleanup, cause):
    gate = Gate(broker, b"" if "3.1.1" in cause else None)
    cleanup.callback(gate.close)
    daemon = start(gate.config() + chains("a"))
    expect_retained(broker, topics_of("test", "a"))
    before, client = retained(broker), broker.listen()
    expected = set(before) - {"ledmatrix/test/a/preview"}
    if cause == "birth":
        client.publish("homeassistant/status", "online")
        expected.remove("ledmatrix/test/status")
    elif cause == "restart":
        daemon.stop()
        daemon.start()
    else:
        gate.cut_off(daemon)
        gate.let_in(daemon)
    eventually(lambda: {it.topic for it in client.messages if not it.retain}
               - {"homeassistant/status"}, expected)
    assert retained(broker) == before


def test_a_broker_that_lost_its_messages_gets_them_back(start, broker):
    daemon = start(broker.config + chains("a"))
    expect_retained(broker, topics_of("test", "a"))
    before = retained(broker)
    daemon.stop()
    connected(daemon.start())  # which has sent no preview, and so need not hold one back
    broker.kill()
    broker.start()
    eventually(lambda: retained(broker), before, pause_s=0.2)


def test_the_will_makes_every_entity_unavailable(linked, broker):
    home = HomeAssistant(broker)
    home.expect("test desk", "text", "")
    home.expect("test", "desk", "OFF")
    linked.kill()
    for device, key in [("test", "desk"), *(("test desk", key) for key in ENTITIES)]:
        home.expect(device, key, "unavailable")


@pytest.mark.parametrize("how", ["restart", "reload"])
def test_what_leaves_the_config_leaves_home_assistant(start, broker, how):
    def change(config):
        if how == "reload":
            assert daemon.reload(config) is None
        else:
            daemon.kill()
            daemon.config_path.write_text(config)
            daemon.start()
    start(broker.config_with("other") + chains("b"))
    daemon, home = start(broker.config + chains("a", "b", "c")), HomeAssistant(broker)
    others = topics_of("other", "b")
    expect_retained(broker, others | topics_of("test", "a", "b", "c"))

    change(broker.config + chains("a"))
    eventually(lambda: {name: set(keys) for name, keys in home.devices().items()},
               {"test": {"a"}, "test a": ENTITIES, "other": {"b"}, "other b": ENTITIES})
    expect_retained(broker, others | topics_of("test", "a"))

    change(broker.config_with(discovery=False) + chains("a"))
    expect_retained(broker, others | {"ledmatrix/test/status", "ledmatrix/test/a/state"})


def test_256_panels_come_and_go(start, new_broker):
    def config(count):
        return broker.config + chains("a") + "panels:\n" + "".join(
            f"  p{i}: {{modules: [a.0]}}\n" for i in range(count))

    def held():
        return {topic for topic, payload in
                {it.topic: it.payload for it in list(client.messages)}.items() if payload}
    # The limit is lifted for the listener's sake, which is slow.
    broker = new_broker("allow_anonymous true\nmax_queued_messages 0").start()
    client = broker.listen()
    daemon = start(config(256))
    eventually(lambda: len(held()), 3 + 256 * 6, pause_s=0.1)
    assert daemon.reload(config(1)) is None
    eventually(lambda: len(held()), 3 + 6, pause_s=0.1)
