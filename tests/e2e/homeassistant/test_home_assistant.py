"""Each entity, driven through the topics that discovery names with what Home Assistant sends."""

import json

import pytest

from harness.boards import shown
from harness.home_assistant import HomeAssistant
from harness.pictures import blank, rows_of
from harness.waiting import eventually

DESK = "test desk"


def expect_chip(daemon, **fields):
    eventually(lambda: {key: daemon.chips("desk")[0][key] for key in fields}, fields)


def look_of(daemon, text):
    """Leaves the panel empty."""
    daemon.send("desk", "text", text)
    rows = shown(daemon, "desk")
    daemon.send("desk", "clear")
    assert rows != blank(64, 8)
    return rows


def test_the_light_switches_dims_and_flashes_the_chips(linked, home):
    linked.send("desk", "text", "Hi")
    home.send(DESK, "light", '{"state":"ON","brightness":50,"transition":2.0}')
    expect_chip(linked, lit=True, duty=8)
    home.expect(DESK, "light", {"state": "ON", "brightness": 50})
    home.send(DESK, "light", '{"state":"OFF"}')
    eventually(lambda: shown(linked, "desk"), blank(64, 8))
    home.expect(DESK, "light", {"state": "OFF"})
    full = home.entity(DESK, "light")["brightness_scale"]
    home.send(DESK, "light", {"state": "ON", "brightness": full})
    expect_chip(linked, lit=True, duty=16)
    home.send(DESK, "light", '{"state":"ON","flash":10}')
    eventually(lambda: is_blinking(linked))


def is_blinking(daemon):
    return daemon.chips("desk")[0]["blink_period_ms"] or shown(daemon, "desk") == blank(64, 8)


def test_the_light_is_off_at_brightness_0_and_comes_on_lit(linked, home):
    linked.send("desk", "brightness", "0")
    home.expect(DESK, "light", {"state": "OFF"})
    home.send(DESK, "light", '{"state":"ON"}')
    home.expect(DESK, "light", {"state": "ON", "brightness": 100})


@pytest.mark.parametrize("text", ["Tür", '{"a": 1}', '{\\"'])
def test_texts_and_messages_are_shown_as_typed_until_a_button_ends_them(linked, home, text):
    rows = look_of(linked, text)
    for entity, (ender, value) in [("text", ("text", "")), ("text", ("clear", "PRESS")),
                                   ("notify", ("clear", "PRESS"))]:
        home.send(DESK, entity, text)
        eventually(lambda: shown(linked, "desk"), rows)
        home.expect(DESK, "text", text if entity == "text" else "")
        home.send(DESK, ender, value)
        eventually(lambda: shown(linked, "desk"), blank(64, 8))


def test_dismiss_ends_the_notification_on_show(linked, home):
    rows = look_of(linked, "Hi")
    linked.send("desk", "text", "Hi")
    linked.send("desk", "notify", {"text": "Door", "hold": True})
    home.send(DESK, "dismiss")
    eventually(lambda: shown(linked, "desk"), rows)


def test_every_blink_option_is_taken_and_comes_back(linked, home):
    linked.send("desk", "text", "Hi")
    for option, hz in zip(home.entity(DESK, "blink")["options"], [0, 0.5, 1, 2], strict=True):
        home.send(DESK, "blink", option)
        home.expect(DESK, "blink", option)
        assert linked.state("desk")["blink"] == hz
        eventually(lambda: bool(is_blinking(linked)), bool(hz))


def test_the_speed_has_the_range_of_its_command_and_moves_the_text(linked, home):
    number = home.entity(DESK, "speed")
    linked.refusal("desk", "speed", str(number["max"] + number["step"]))
    linked.refusal("desk", "speed", str(number["min"] - number["step"]))
    for speed in number["max"], number["step"], number["min"]:
        home.send(DESK, "speed", str(speed))
        home.expect(DESK, "speed", str(speed))
    linked.send("desk", "text", "A text that is too long to stand")
    still = shown(linked, "desk")
    home.send(DESK, "speed", "200")
    eventually(lambda: shown(linked, "desk") != still)


def test_the_page_select_follows_the_pages_whatever_they_are_called(linked, home):
    def options():
        return home.entity(DESK, "page")["options"]
    looks = {text: look_of(linked, text) for text in "ABCD"}
    home.expect(DESK, "page", "(own)")
    for command, text in zip(["text", "pages/None", "pages/next", "pages/own"], looks):
        linked.send("desk", command, {"text": text, "duration": 3600})
    eventually(options, ["(own)", "None (page)", "next", "own"])
    for option, rows in reversed(list(zip(options(), looks.values()))):
        home.send(DESK, "page", option)
        home.expect(DESK, "page", option)
        assert shown(linked, "desk") == rows
    linked.send("desk", "clear")
    home.expect(DESK, "page", "(own)")


def test_a_page_that_comes_and_goes_changes_the_options_once(linked, home):
    topic = "homeassistant/device/ledmatrix-test--desk/config"
    linked.send("desk", "pages/a", "A")
    home.expect(DESK, "page", "a")
    before = len(home.client.payloads(topic))
    for _ in range(5):
        linked.send("desk", "pages/b?focus=true&duration=3600", "B")
        home.expect(DESK, "page", "b")
        linked.send("desk", "pages/b", "")
        home.expect(DESK, "page", "a")
    assert len(home.client.payloads(topic)) == before + 1


def test_pages_that_take_turns_change_no_entity_that_starts_enabled(linked, home):
    def states():
        return {key: home.state(DESK, key) for key, it in home.devices()[DESK].items()
                if it.get("enabled_by_default", True) and "state_topic" in it and key != "event"}
    home.expect(DESK, "text", "")
    home.expect(DESK, "light", {"state": "ON", "brightness": linked.state("desk")["brightness"]})
    before = states()
    for number in range(4):
        linked.send("desk", f"pages/p{number % 2}", {"number": number, "focus": True})
        home.expect(DESK, "page", f"p{number % 2}")
        assert states() == before
    assert home.events(DESK) == []
    assert {key for key, it in home.devices()[DESK].items()
            if not it.get("enabled_by_default", True)} == {"page", "preview"}


def test_the_text_shows_at_once_but_the_text_command_waits_its_turn(linked, home):
    rows = look_of(linked, "Hi")
    for name in "abcd":
        linked.send("desk", f"pages/{name}?duration=3600", name)
    home.client.publish("ledmatrix/test/desk/set/text", "Later")
    home.expect(DESK, "text", "Later")
    assert linked.state("desk")["page"] == "a"
    home.send(DESK, "text", "Hi")
    eventually(lambda: shown(linked, "desk"), rows)


def test_a_scene_brings_back_a_clock_that_is_a_page(linked, home):
    linked.send("desk", "pages/clock", {"clock": True})
    home.expect(DESK, "text", "")
    home.send(DESK, "text", "Hi")
    eventually(lambda: linked.state("desk")["showing"], "own")
    home.send(DESK, "text", "")
    home.expect(DESK, "text", "")
    assert linked.state("desk")["page"] == "clock"


def test_the_switch_stops_and_starts_the_turns(linked, home):
    for value in "off", "on":
        home.send(DESK, "cycle", value)
        home.expect(DESK, "cycle", value)
        assert linked.state("desk")["cycle"] == value


def test_the_event_entity_has_refusals_endings_and_timers_but_nothing_chatty(linked, home):
    def events():
        return [(it["event_type"], it.get("id") or it.get("page") or it["command"])
                for it in home.events(DESK)]
    linked.send("desk", "test", "walk")
    linked.send("desk", "test", "off")
    for _ in range(2):
        linked.send("desk", "notify", {"text": "A", "id": "a", "hold": True})
    linked.send("desk", "dismiss")
    linked.send("desk", "notify?wait=true", {"text": "B", "id": "b", "duration": 0.05})
    linked.send("desk", "notify?wait=true", {"text": "C", "id": "c", "hold": True, "ttl": 0.05})
    linked.send("desk", "pages/tea", {"timer": 0})
    eventually(lambda: len(events()), 4)
    home.client.publish("ledmatrix/test/desk/set/show", '{"txet": "Hi"}')
    eventually(events, [("dismissed", "a"), ("finished", "b"), ("expired", "c"), ("timer", "tea"),
                        ("error", "show")])
    assert "txet" in home.events(DESK)[-1]["detail"]


def test_a_doorbell_lights_a_dark_panel_and_leaves_the_light_off(linked, home):
    linked.send("desk", "brightness", "0")
    linked.send("desk", "notify", {"text": "Ring", "hold": True, "brightness": 50})
    expect_chip(linked, lit=True, duty=8)
    assert shown(linked, "desk") != blank(64, 8)
    linked.send("desk", "notify", {"text": "Ring", "hold": True, "brightness": 100, "blink": 2,
                                   "priority": 1})
    eventually(lambda: is_blinking(linked))
    home.expect(DESK, "light", {"state": "OFF"})
    home.expect(DESK, "blink", "off")
    linked.send("desk", "dismiss", "all")
    assert shown(linked, "desk") == blank(64, 8)


@pytest.mark.parametrize("command, body, entity, state", [
    ("text", "ü" * 300, "text", "ü" * 255),
    ("brightness", "7", "light", {"state": "ON", "brightness": 7}),
    ("power", "off", "light", {"state": "OFF"}),
    ("blink", "0.5", "blink", "0.5 Hz"),
    ("cycle", "off", "cycle", "off"),
    ("speed", "12.5", "speed", "12.5"),
    ("pages/bins", "Bins", "page", "bins"),
], ids=lambda value: str(value)[:10])
def test_a_change_by_http_shows_in_the_entity(linked, home, command, body, entity, state):
    linked.send("desk", command, body)
    home.expect(DESK, entity, state)


def test_a_failed_chain_is_a_problem_and_takes_only_its_panels_away(start, broker):
    daemon, home = start(broker.config + """
refresh: 0.05
chains:
  left: {chip: tm1680, i2c: sim, modules: 1}
  right: {chip: tm1680, i2c: sim, modules: 1}
panels:
  left: {modules: [left.0]}
  both: {modules: [left.0, right.0]}
"""), HomeAssistant(broker)
    for fault, problem, text in ("unplug", "ON", "unavailable"), ("plug-in", "OFF", ""):
        assert daemon.request("POST", "chains/right/faults", {"fault": fault}).status == 200
        home.expect("test", "right", problem)
        home.expect("test both", "text", text)
        home.expect("test left", "text", "")
        home.expect("test", "left", "OFF")
        # The fault's words change as the failed write gives way to failed attempts to open.
        topic = home.entity("test", "right")["json_attributes_topic"]
        eventually(lambda: json.loads(home.client.last(topic))["error"]
                   == daemon.chain("right")["error"])


def test_the_preview_is_the_start_of_a_long_text_and_the_last_change_follows(start, new_broker):
    def preview():
        image = home.state(DESK, "preview")
        return isinstance(image, bytes) and [row[::10] for row in rows_of(image, 255)[::10]]
    broker, text = new_broker(), "A text that is too long to stand"
    daemon = start(broker.config)
    daemon.send("desk", "show", {"text": text, "speed": 0})
    beginning = shown(daemon, "desk")
    daemon.send("desk", "show", {"text": text, "speed": 200})
    eventually(lambda: shown(daemon, "desk") != beginning)
    home = HomeAssistant(broker.start())
    eventually(preview, beginning)

    for count in range(20):
        daemon.send("desk", "text", str(count))
    eventually(preview, shown(daemon, "desk"))
    assert len(home.client.payloads(home.entity(DESK, "preview")["image_topic"])) <= 3
