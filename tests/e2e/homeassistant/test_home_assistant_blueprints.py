"""The blueprints' templates, rendered with Jinja2 and sent to the daemon."""

import json
import re

import pytest
import yaml

from harness.boards import shown
from harness.daemon import ROOT
from harness.home_assistant import HomeAssistant, render
from harness.waiting import eventually


def load(name, **inputs):
    """The blueprint with its inputs filled in."""
    class Loader(yaml.SafeLoader):
        pass
    text = (ROOT / "packaging/blueprints" / name).read_text()
    declared = yaml.load(text, yaml.BaseLoader)["blueprint"]["input"]
    assert set(declared) == set(re.findall(r"!input (\w+)", text))
    Loader.add_constructor("!input", lambda _, node: inputs[node.value] if node.value in inputs
                           else declared[node.value]["default"])
    return yaml.load(text, Loader)


def run(broker, blueprint, **variables):
    """The input `panel` is a device's name. Returns the payload."""
    home = HomeAssistant(broker)
    device = home.device(blueprint["variables"]["panel"])
    wanted = blueprint["blueprint"]["input"]["panel"]["selector"]["device"]["filter"]
    assert wanted.items() <= {"integration": "mqtt", **device}.items()
    variables |= blueprint["variables"]
    variables["device_attr"] = lambda name, key: {("mqtt", it) for it in home.device(name)[key]}
    step, = blueprint.get("actions") or blueprint["sequence"]
    assert step["action"] == "mqtt.publish"
    topic, payload = (render(step["data"][key], **variables) for key in ("topic", "payload"))
    home.client.publish(topic, payload)
    return json.loads(payload)


def show_sensor(broker, state, sensor="sensor.hall", attributes=(), **inputs):
    return run(broker, load("sensor-page.yaml", sensor=sensor, **inputs),
               states={sensor: state}.get, is_number=lambda text: re.fullmatch(r"-?[\d.]+", text),
               state_attr=lambda _, key: dict(attributes, unit_of_measurement="°C").get(key))


@pytest.mark.parametrize("state, inputs, content", [
    ("21.5", {}, {"number": 21.5, "unit": "°C"}),
    ("21.5", {"decimals": "2", "unit": "-"}, {"number": 21.5, "decimals": 2}),
    ("21.5", {"decimals": "0", "unit": "%", "icon": "thermometer"},
     {"number": 22, "unit": "%", "icon": "thermometer"}),
    ("unavailable", {"decimals": "1"}, {"number": "unknown", "unit": "°C", "decimals": 1}),
    ("unknown", {}, {"number": "unknown", "unit": "°C"}),
    ('"on"', {"sensor": "input_text." + "x" * 80}, {"text": '"on"'}),
])
def test_a_sensor_becomes_a_page(linked, broker, state, inputs, content):
    linked.send("desk", "show", content)
    rows = shown(linked, "desk")
    linked.send("desk", "clear")
    show_sensor(broker, state, panel="test desk", **inputs)
    page, = eventually(lambda: linked.get("panels/desk/pages"))
    assert 200 < page["ttl"] <= 300
    assert shown(linked, "desk") == rows


@pytest.mark.parametrize("state, attributes, inputs, icon", [
    ("840", {"device_class": "power"}, {}, "bolt"),
    ("840", {"device_class": "volume"}, {}, "tank"),
    ("840", {"device_class": "carbon_dioxide"}, {}, "carbon_dioxide"),
    ("on", {"device_class": "lock"}, {}, "unlock"),
    ("off", {"device_class": "lock"}, {}, "lock"),
    ("840", {"device_class": "power", "icon": "mdi:fridge"}, {}, "mdi:fridge"),
    ("840", {"device_class": "power", "icon": "mdi:fridge"}, {"icon": "power"}, "power"),
    ("840", {"device_class": "power"}, {"icon": ""}, None),
    ("840", {"device_class": "power"}, {"icon": "-"}, None),
    ("840", {}, {}, None),
])
def test_the_icon_is_the_one_typed_or_else_fits_the_sensor(linked, broker, state, attributes,
                                                           inputs, icon):
    sent = show_sensor(broker, state, attributes=attributes, panel="test desk", **inputs)
    assert sent["icon"] == icon
    eventually(lambda: linked.get("panels/desk/pages"))
    assert linked.state("desk")["missing_icons"] == []


def test_a_steady_sensor_is_sent_again_within_the_shortest_lifetime():
    blueprint = load("sensor-page.yaml", panel="", sensor="")
    period, = (it["minutes"] for it in blueprint["triggers"] if it["trigger"] == "time_pattern")
    shortest_s = blueprint["blueprint"]["input"]["ttl"]["selector"]["number"]["min"]
    assert 2 * 60 * int(period.removeprefix("/")) <= shortest_s


def test_the_script_notifies_with_icon_and_priority(linked, broker):
    blueprint = load("notify.yaml", panel="test desk")
    linked.send("desk", "show", {"text": "42", "icon": "bell"})
    rows = shown(linked, "desk")
    linked.send("desk", "clear")
    run(broker, blueprint, message='{"a"', duration=600.0)
    run(broker, blueprint, message=42, icon="bell", priority="high", duration=600)
    eventually(lambda: [(it["text"], it["priority"])
                        for it in linked.get("panels/desk/notifications")],
               [("42", 1), ('{"a"', 0)])
    assert shown(linked, "desk") == rows
    run(broker, blueprint, message="Plain")
    eventually(lambda: linked.state("desk")["notifications"], 3)
