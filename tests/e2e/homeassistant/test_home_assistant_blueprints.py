"""What all blueprints have in common, and each but the sensor's. They are sent to the daemon."""

from datetime import timedelta

import pytest

from harness.automations import BLUEPRINTS, Stopped, load, now
from harness.boards import shown

ODD = 'a "b\\ \'{'
# For each automation: its input for the entity, and a state in which it shows something.
AUTOMATIONS = {
    "sensor-page.yaml": ("sensor", "sensor.a", "1", {}),
    "timer.yaml": ("timer", "timer.a", "paused", {"remaining": "0:04:10"}),
    "now-playing.yaml": ("player", "media_player.a", "playing", {"media_title": ODD}),
    "weather.yaml": ("weather", "weather.a", "sunny", {"temperature": 7}),
    "alert.yaml": ("entity", "binary_sensor.a", "on", {"friendly_name": ODD}),
}
each_automation = pytest.mark.parametrize("name", AUTOMATIONS)


def automation(name, panel="test desk", **inputs):
    key, entity, _, _ = AUTOMATIONS[name]
    return load(name, panel=panel, **{key: entity}, **inputs)


def make_it_show(hass, name):
    _, entity, state, attributes = AUTOMATIONS[name]
    hass.set(entity, state, **attributes)


def held(daemon, panel="desk"):
    return daemon.get(f"panels/{panel}/pages") + daemon.get(f"panels/{panel}/notifications")


def test_every_blueprint_is_tested_and_offers_the_panels(home):
    assert {it.name for it in BLUEPRINTS.iterdir()} == {*AUTOMATIONS, "notify.yaml"}
    for blueprint in *map(automation, AUTOMATIONS), load("notify.yaml", panel=""):
        wanted = blueprint["blueprint"]["input"]["panel"]["selector"]["device"]["filter"]
        assert wanted.items() <= {"integration": "mqtt", **home.device("test desk")}.items()


@each_automation
@pytest.mark.parametrize("panel", ["desk", "temp"])
def test_it_shows_when_saved_and_expires_unless_renewed(linked, hass, name, panel):
    make_it_show(hass, name)
    config = automation(name, f"test {panel}")
    assert hass.save(config) == 1
    item, = held(linked, panel)
    period, = (it["minutes"] for it in config["triggers"] if it["trigger"] == "time_pattern")
    assert 2 < item["ttl"] / 60 / int(period.removeprefix("/")) <= 5

    for renew in hass.tick, lambda: hass.fire("homeassistant"):
        linked.send(panel, "clear")
        assert renew() == 1
        assert len(held(linked, panel)) == 1


@each_automation
def test_missing_states_and_attributes_are_no_error(linked, hass, name):
    _, entity, state, attributes = AUTOMATIONS[name]
    hass.save(automation(name))
    for odd in state, "active", "unknown", "unavailable":
        make_it_show(hass, name)
        hass.set(entity, odd if odd != "active" or name == "timer.yaml" else state)
        hass.set(entity, hass.states[entity].state, **dict.fromkeys(attributes))
        hass.tick()
    assert len(held(linked)) == (name in ["sensor-page.yaml", "weather.yaml"])


@pytest.mark.parametrize("name", [*AUTOMATIONS, "notify.yaml"])
def test_it_stops_with_a_reason_if_its_panel_is_gone(hass, name):
    with pytest.raises(Stopped, match="The panel no longer exists"):
        if name in AUTOMATIONS:
            make_it_show(hass, name)
            hass.save(automation(name, "test gone"))
        else:
            hass.run(load(name, panel="test gone"), message="Hi")
    assert hass.sent == []


def test_a_timer_runs_pauses_and_ends(linked, hass):
    def look(content):
        linked.send("desk", "notify", {**content, "hold": True})
        rows = shown(linked, "desk")
        linked.send("desk", "dismiss")
        return rows
    linked.send("desk", "text", "Hi")
    hass.set("timer.a", "idle")
    hass.save(automation("timer.yaml", label='"Tea"'))
    assert hass.tick() == 0

    end = (now() + timedelta(minutes=5)).isoformat(timespec="seconds")
    hass.set("timer.a", "active", finishes_at=end, remaining="0:09:00")
    assert (hass.last()["timer"], linked.state("desk")["page"]) == ({"until": end}, "timer-a")
    linked.send("desk", "page", "own")
    hass.tick()
    assert linked.state("desk")["page"] is None

    hass.set("timer.a", "paused", remaining="0:04:10")
    assert shown(linked, "desk") == look({"text": '"Tea"', "timer": {"left": 250, "paused": True}})

    hass.set("timer.a", "idle")
    assert hass.fire_event("timer.finished", entity_id="timer.b") == 0
    assert held(linked) == []
    hass.fire_event("timer.finished", entity_id="timer.a")
    assert [it["text"] for it in held(linked)] == ['"Tea" Done']


def play(hass, position, ago_s, state="playing", **attributes):
    return hass.set("media_player.a", state, **{
        "media_artist": "Bach", "media_title": "Air", "media_duration": 300,
        "media_position": position, "media_position_updated_at": now() - timedelta(seconds=ago_s),
        **attributes})


def test_the_bar_of_a_player_moves_by_itself_and_is_sent_only_at_changes(linked, hass):
    hass.save(automation("now-playing.yaml"))
    assert play(hass, 10, 100) == 1
    assert (hass.last()["text"], hass.last()["progress"]) == (
        "Bach - Air", {"value": pytest.approx(110, abs=5), "max": 300, "rate": 1})
    assert play(hass, 60, 50) + play(hass, 110, 0, volume_level=0.5) == 0
    assert play(hass, 200, 0) == play(hass, 200, 0, media_title="Fugue") == 1
    play(hass, 200, 0, "paused")
    assert (held(linked), hass.tick()) == ([], 0)


def test_a_paused_bar_stands_still_and_a_stream_has_none(hass):
    hass.save(automation("now-playing.yaml", while_paused=True))
    play(hass, 10, 100, "paused")
    assert hass.last()["progress"] == {"value": 10, "max": 300, "rate": 0}
    assert (play(hass, 10, 0, "paused"), play(hass, 50, 0, "paused")) == (0, 1)
    play(hass, 10, 0, media_duration=0, media_artist=None)
    assert (hass.last()["text"], hass.last()["progress"]) == ("Air", None)
    assert play(hass, 99, 0, media_duration=0, media_artist=None) == 0


def test_every_weather_has_an_icon(linked, hass):
    hass.save(automation("weather.yaml"))
    for sky in ("clear-night cloudy exceptional fog hail lightning lightning-rainy pouring rainy "
                "snowy snowy-rainy sunny windy windy-variant partlycloudy").split():
        hass.set("weather.a", sky, temperature=-3.6, temperature_unit="°F")
        assert hass.last()["icon"] == sky
    hass.set("sun.sun", "below_horizon")
    hass.tick()
    rows = shown(linked, "desk")
    linked.send("desk", "show", {"icon": "moon", "number": -4, "unit": "°F", "focus": True})
    assert shown(linked, "desk") == rows


@pytest.mark.parametrize("inputs, steps", [
    ({}, [("off", 0, None), ("on", 1, "Door: Open"), ("on", 0, "Door: Open"),
          ("unavailable", 1, None), ("off", 0, None)]),
    ({"state": "unavailable", "message": ODD}, [("on", 0, None), ("unavailable", 1, ODD)]),
    ({"above": "30", "below": 0}, [("30", 0, None), ("30.5", 1, "Door: 30.5 °C"),
                                   ("31", 0, "Door: 30.5 °C"), ("on", 1, None),
                                   ("-1", 1, "Door: -1 °C"), ("0", 1, None)]),
])
def test_an_alert_is_held_while_its_condition_is_true(linked, hass, inputs, steps):
    assert hass.save(automation("alert.yaml", blink=True, **inputs)) + hass.tick() == 0
    for state, count, text in steps:
        assert hass.set("binary_sensor.a", state, translated={"on": "Open"}.get(state),
                        friendly_name="Door", unit_of_measurement="°C") == count
        assert [(it["text"], it["hold"]) for it in held(linked)] == ([(text, True)] if text else [])
        assert linked.state("desk")["effective"]["blink"] == bool(text)


def test_two_alerts_do_not_replace_each_other_and_let_a_notification_through(linked, hass):
    make_it_show(hass, "alert.yaml")
    hass.save(automation("alert.yaml", message="One"))
    hass.save(automation("alert.yaml", message=2))
    linked.send("desk", "notify", {"text": "Ring", "hold": True})
    assert [it["text"] for it in held(linked)] == ["Ring", "One", "2"]


def test_the_script_notifies_with_icon_and_priority(linked, hass):
    script = load("notify.yaml", panel="test desk")
    linked.send("desk", "show", {"text": "42", "icon": "bell"})
    rows = shown(linked, "desk")
    linked.send("desk", "clear")
    hass.run(script, message=ODD, duration=600.0)
    hass.run(script, message=42, icon="bell", priority="high", duration="0:10:00")
    assert [(it["text"], it["priority"]) for it in held(linked)] == [("42", 1), (ODD, 0)]
    assert shown(linked, "desk") == rows
    hass.run(script, message="Hi", duration={"hours": 0, "minutes": 1, "seconds": 5})
    assert hass.last()["duration"] == 65


def test_the_script_holds_a_bright_blinking_message_with_a_title(linked, hass):
    script = load("notify.yaml", panel="test desk")
    linked.send("desk", "brightness", "0")
    for rate in script["fields"]["blink"]["selector"]["select"]["options"]:
        hass.run(script, message="Ring", title="Door", hold=True, blink=rate, brightness=80.0)
        assert [(it["text"], it["hold"]) for it in held(linked)] == [("Door: Ring", True)]
        assert linked.state("desk")["effective"] == {
            "brightness": 80, "blink": float(rate.replace("off", "0"))}
        linked.send("desk", "dismiss")
