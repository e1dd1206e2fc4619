"""The YAML examples of docs/home-assistant.md, rendered with Jinja2 and sent to the daemon."""

import re
from base64 import b64encode

import pytest
import yaml

from harness.automations import Automations
from harness.daemon import ROOT
from harness.home_assistant import HomeAssistant
from harness.waiting import eventually

TOKEN = "s3cret"
MANUAL = (ROOT / "docs/home-assistant.md").read_text()
EXAMPLES = [yaml.safe_load(text.replace("!secret ledmatrixd_token", TOKEN))
            for text in re.findall(r"^```yaml\n(# In Home Assistant.*?)^```", MANUAL, re.M | re.S)]
ODD = 'a "b\\ \'{'


@pytest.fixture
def hall(start, broker, tmp_path):
    (tmp_path / "token").write_text(TOKEN)
    daemon = start(broker.config_with("hall") + f"http: {{token_file: {tmp_path}/token}}\n",
                   headers={"Authorization": f"Bearer {TOKEN}"})
    daemon.send("desk", "clear")
    return daemon


@pytest.fixture
def hass(hall, broker):
    """It has all the examples."""
    hass = Automations(HomeAssistant(broker))
    hass.home.device("hall desk")

    def rest_command(command):
        def call(**data):
            assert command["password"] == TOKEN and command["method"] == "post"
            basic = b64encode(f"{command['username']}:{command['password']}".encode()).decode()
            path = hass.text(command["url"], data).removeprefix("http://hall:1680")
            response = hall.request("POST", path, hass.text(command["payload"], data), {
                "Authorization": f"Basic {basic}", "Content-Type": command["content_type"]})
            assert response.status == 200, response.body
        return call
    for example in EXAMPLES:
        if "rest_command" in example:
            hass.actions |= {f"rest_command.{name}": rest_command(command)
                             for name, command in example["rest_command"].items()}
        else:
            hass.loaded.append(example)
    return hass


def test_each_example_has_a_test_here():
    assert [it.get("alias", "rest_command") for it in EXAMPLES] == [
        "Say why the display refused a command", "Show the washing machine", "rest_command",
        "Announce the caller"]


@pytest.mark.parametrize("state, attributes", [
    ("42", {"program": "Wool"}), ("42.5", {"program": ODD}), ("unknown", {}),
    ("unavailable", {"program": None})])
def test_mqtt_publish_makes_a_page(hall, hass, state, attributes):
    hass.set("sensor.washer_progress", state, **attributes)
    page, = hall.get("panels/desk/pages")
    assert (page["name"], page["text"]) == ("washer", attributes.get("program") or "Washing")
    assert hass.last()["progress"] == state


@pytest.mark.parametrize("state, texts", [
    ("Jo", ["Jo"]), ("42", ["42"]), (ODD, [ODD]), ("unknown", []), ("unavailable", [])])
def test_rest_command_notifies(hall, hass, state, texts):
    hass.set("sensor.last_caller", state)
    assert [it["text"] for it in hall.get("panels/desk/notifications")] == [
        f"Call from {it}" for it in texts]


def test_an_automation_can_report_a_refusal(hass):
    told = []
    hass.actions["persistent_notification.create"] = lambda **data: told.append(data["message"])
    hass.home.client.publish("ledmatrix/hall/desk/set/brightness", "much")
    event, = eventually(lambda: hass.home.events("hall desk"))
    for state, attributes in [("unknown", {}), ("1", event), ("unavailable", {}), ("1", event),
                              ("2", {"event_type": "timer"})]:
        hass.set("event.hall_desk_event", state, **attributes)
    assert told == [event["detail"]] and "much" in event["detail"]
