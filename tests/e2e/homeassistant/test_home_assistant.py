"""Each entity, driven through the topics that discovery names with what Home Assistant sends."""

import json

import pytest

from harness.boards import shown
from harness.home_assistant import HomeAssistant
from harness.pictures import blank, rows_of
from harness.waiting import eventually

DESK = "test desk"


@pytest.fixture
def home(linked, broker):
    return HomeAssistant(broker)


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
    linked.send("desk", "text", "")
    eventually(options, ["None (page)", "next", "own"])
    linked.send("desk", "clear")
    eventually(options, ["(own)"])
    home.expect(DESK, "page", "(own)")


@pytest.mark.parametrize("command, body, entity, state", [
    ("text", "ü" * 300, "text", "ü" * 255),
    ("brightness", "7", "light", {"state": "ON", "brightness": 7}),
    ("power", "off", "light", {"state": "OFF"}),
    ("blink", "0.5", "blink", "0.5 Hz"),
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
