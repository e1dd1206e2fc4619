"""The sensor blueprint, rendered with Jinja2 and sent to the daemon."""

import re
from datetime import timedelta

import pytest
import yaml

from harness.automations import Automations, load, now
from harness.boards import shown
from harness.daemon import ROOT
from harness.home_assistant import HomeAssistant
from harness.waiting import eventually

CELSIUS = {"unit_of_measurement": "°C"}


def save(hass, sensor="sensor.hall", panel="test desk", **inputs):
    return hass.save(load("sensor-page.yaml", panel=panel, sensor=sensor, **inputs))


@pytest.mark.parametrize("state, details, inputs, content", [
    ("21.277778", {"precision": 1, **CELSIUS}, {}, {"number": 21.3, "unit": "°C"}),
    ("21", {"precision": 2, **CELSIUS}, {}, {"number": 21, "decimals": 2, "unit": "°C"}),
    ("21.277778", CELSIUS, {}, {"number": 21.28, "unit": "°C"}),
    ("1e-05", {}, {}, {"number": 0.00001}),
    ("21.277778", {"precision": 0, **CELSIUS}, {"decimals": "2", "unit": "-"}, {"number": 21.28}),
    ("21.5", CELSIUS, {"decimals": "0", "unit": "%", "icon": "thermometer"},
     {"number": 22, "unit": "%", "icon": "thermometer"}),
    ("7", {}, {"label": "Out"}, {"text": "Out", "number": 7}),
    ("unavailable", CELSIUS, {"decimals": "1"}, {"number": "unknown", "unit": "°C", "decimals": 1}),
    ("unknown", {"translated": "Unknown", **CELSIUS}, {}, {"number": "unknown", "unit": "°C"}),
    ("unknown", {}, {}, {"number": "unknown"}),
    ("on", {"translated": "Open", "device_class": "door"}, {"history": "1h"},
     {"text": "Open", "icon": "door-open"}),
    ("not_home", {"translated": "Away"}, {"label": "Jo"}, {"text": "Jo Away"}),
    ('"on\\', {}, {}, {"text": '"on\\'}),
])
def test_a_saved_automation_shows_the_state_at_once(linked, hass, state, details, inputs, content):
    linked.send("desk", "show", content)
    rows = shown(linked, "desk")
    linked.send("desk", "clear")
    hass.set("sensor.hall", state, **details)
    save(hass, **inputs)
    page, = linked.get("panels/desk/pages")
    assert 200 < page["ttl"] <= 300
    assert shown(linked, "desk") == rows


@pytest.mark.parametrize("hours, way", [(2, "until"), (-2, "since")])
def test_a_point_in_time_becomes_a_timer(hass, hours, way):
    time = (now() + timedelta(hours=hours)).isoformat()
    hass.set("sensor.hall", time, device_class="timestamp")
    save(hass)
    assert hass.last()["timer"] == {way: time}


def test_a_text_that_only_looks_like_a_time_stays_a_text(hass):
    hass.set("sensor.hall", "Wednesday Tea")
    save(hass)
    assert hass.last()["text"] == "Wednesday Tea"


@pytest.mark.parametrize("entity, page", [
    ("sensor.hall", "hall"), ("binary_sensor.front_door", "binary_sensor-front_door"),
    ("person.sensor", "person-sensor"), ("input_text." + "x" * 80, "x" * 64)])
def test_the_page_is_named_after_the_entity(linked, hass, entity, page):
    save(hass, entity)
    assert linked.state("desk")["pages"] == [page]


@pytest.mark.parametrize("entity, state, attributes, inputs, icon", [
    ("sensor.a", "840", {"device_class": "power"}, {}, "bolt"),
    ("sensor.a", "840", {"device_class": "volume"}, {}, "tank"),
    ("sensor.a", "840", {"device_class": "carbon_dioxide"}, {}, "carbon_dioxide"),
    ("binary_sensor.a", "on", {"device_class": "lock"}, {}, "unlock"),
    ("binary_sensor.a", "off", {"device_class": "lock"}, {}, "lock"),
    ("lock.a", "locked", {}, {}, "lock"),
    ("lock.a", "jammed", {}, {}, "unlock"),
    ("person.a", "home", {}, {}, "person"),
    ("sensor.a", "840", {"device_class": "power", "icon": "mdi:fridge"}, {}, "mdi:fridge"),
    ("sensor.a", "840", {"icon": "mdi:fridge"}, {"icon": "power"}, "power"),
    ("sensor.a", "840", {"device_class": "power"}, {"icon": ""}, None),
    ("sensor.a", "840", {"device_class": "power"}, {"icon": "-"}, None),
    ("sensor.a", "840", {}, {}, None),
])
def test_the_icon_is_the_one_typed_or_else_fits(hass, entity, state, attributes, inputs, icon):
    hass.set(entity, state, **attributes)
    save(hass, entity, **inputs)
    assert hass.last()["icon"] == icon


@pytest.mark.parametrize("hide_when, hidden, visible", [
    ("off", "off", "on"), ("closed", "off", "on"), ("Off, unavailable", "unavailable", "unknown"),
    ("0", "0.0", "0.5"), ("off,", "off", "")])
def test_the_page_is_left_out_in_a_given_state(linked, hass, hide_when, hidden, visible):
    save(hass, hide_when=hide_when)
    for state, pages in (visible, ["hall"]), (hidden, []), (visible, ["hall"]):
        hass.set("sensor.hall", state, translated={"off": "Closed"}.get(state))
        assert linked.state("desk")["pages"] == pages


def test_the_history_is_kept_while_the_sensor_is_unavailable(linked, hass):
    blueprint = load("sensor-page.yaml", panel="", sensor="")["blueprint"]
    spans = blueprint["input"]["history"]["selector"]["select"]["options"]
    for span in spans:
        hass.loaded.clear()
        save(hass, history=span)
        for state in "7", "unavailable", "8":
            hass.set("sensor.hall", state)
            assert hass.last()["history"] == (None if span == "off" else span)
            assert linked.state("desk")["ignored"] == []


def test_a_sensor_takes_turns_with_the_clock_of_the_readme(start, broker):
    readme = (ROOT / "README.md").read_text()
    config = yaml.safe_load(re.search(r"```yaml\n(.*?)```", readme, re.S)[1])
    del config["panels"]["sign"]["schedule"]  # at night, it shows only the clock
    daemon = start(yaml.safe_dump(config | yaml.safe_load(broker.config), sort_keys=False),
                   ["--simulate"])
    hass = Automations(HomeAssistant(broker))
    hass.home.device("test sign")
    save(hass, panel="test sign")
    assert [daemon.send("sign", "next")["page"] for _ in range(3)] == ["garden", "hall", "clock"]
    eventually(lambda: daemon.state("sign")["page"], "garden")


def test_a_steady_sensor_is_sent_again_within_the_shortest_lifetime():
    blueprint = load("sensor-page.yaml", panel="", sensor="")
    period, = (it["minutes"] for it in blueprint["triggers"] if it["trigger"] == "time_pattern")
    shortest_s = blueprint["blueprint"]["input"]["ttl"]["selector"]["number"]["min"]
    assert 2 * 60 * int(period.removeprefix("/")) <= shortest_s
