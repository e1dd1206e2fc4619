"""Runs automations and scripts as Home Assistant's documentation says that it does.

It offers only what the blueprints and the manual use, all of which Home Assistant 2024.12 has.
Anything else is an error here, so that it gets checked against that documentation first.
"""

import ast
import json
import math
import re
from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone

import yaml
from paho.mqtt.packettypes import PacketTypes
from paho.mqtt.properties import Properties

from .daemon import ROOT
from .home_assistant import JINJA
from .waiting import eventually

BLUEPRINTS = ROOT / "packaging/blueprints"
SELECTORS = {"boolean": set(), "device": {"filter"}, "entity": {"filter"}, "text": {"type"},
             "number": {"min", "max", "mode", "unit_of_measurement"},
             "select": {"options", "custom_value"}}
REQUIRED = object()


class Stopped(Exception):
    """A `stop` action, with its reason."""


@dataclass
class State:
    state: str
    attributes: dict = field(default_factory=dict)
    precision: int | None = None
    translated: str | None = None


def to_float(value, default=REQUIRED):
    try:
        return float(value)
    except (TypeError, ValueError):
        if default is REQUIRED:
            raise
        return default


def is_number(value):
    return math.isfinite(to_float(value, math.nan))


def as_timestamp(value, default=REQUIRED):
    try:
        return datetime.fromisoformat(str(value)).timestamp()
    except ValueError:
        if default is REQUIRED:
            raise
        return default


def now():
    return datetime.now(timezone.utc)


ENVIRONMENT = JINJA.overlay()
ENVIRONMENT.filters = {**JINJA.filters, "float": to_float,
                       "round": lambda value, places=0: round(float(value), places or None)}


def load(name, **inputs):
    """The blueprint with its inputs filled in."""
    class Loader(yaml.SafeLoader):
        pass
    text = (BLUEPRINTS / name).read_text()
    Loader.add_constructor("!input", lambda _, node: None)
    declared = yaml.load(text, Loader)["blueprint"]["input"]
    assert set(declared) == set(re.findall(r"!input (\w+)", text)) >= set(inputs)
    Loader.add_constructor("!input", lambda _, node: inputs[node.value] if node.value in inputs
                           else declared[node.value]["default"])
    blueprint = yaml.load(text, Loader)
    for it in *declared.values(), *blueprint.get("fields", {}).values():
        (kind, keys), = it["selector"].items()
        assert set(keys) <= SELECTORS[kind]
    return blueprint


class Automations:
    """`home` is a HomeAssistant, and a device's id is its name. `actions` takes other actions."""

    def __init__(self, home):
        self.home = home
        self.states = {}
        self.loaded = []
        self.sent = []  # the topic and payload of each mqtt.publish
        self.actions = {"mqtt.publish": self.publish}

    def publish(self, topic, payload):
        """Waits for the daemon's answer, which must accept the message and draw all of it."""
        self.sent.append((topic, payload))
        properties = Properties(PacketTypes.PUBLISH)
        properties.ResponseTopic = f"answers/{len(self.sent)}"
        self.home.client.publish(topic, payload, properties=properties)
        answer = json.loads(eventually(lambda: self.home.client.last(properties.ResponseTopic)))
        assert "detail" not in answer, payload
        assert answer["missing"] + answer["missing_icons"] == []

    def last(self):
        """The last payload as JSON, or None if it was empty."""
        return json.loads(self.sent[-1][1] or "null")

    # Templates

    def state_of(self, entity, rounded=False, with_unit=False):
        it = self.states.get(entity, State("unknown"))
        rounds = rounded and it.precision is not None and is_number(it.state)
        state = f"{float(it.state):.{it.precision}f}" if rounds else it.state
        unit = with_unit and it.attributes.get("unit_of_measurement")
        return f"{state} {unit}" if unit else state

    def device_attr(self, device, key):
        if device not in self.home.devices():
            return None
        return {("mqtt", it) for it in self.home.device(device)[key]}

    def text(self, template, variables):
        def state(entity):
            return self.states.get(entity, State("unknown"))
        return ENVIRONMENT.from_string(template).render({
            "states": self.state_of, "device_attr": self.device_attr,
            "state_attr": lambda entity, key: state(entity).attributes.get(key),
            "state_translated": lambda entity: state(entity).translated or state(entity).state,
            "is_number": is_number, "as_timestamp": as_timestamp, "now": now,
            "timedelta": timedelta, **variables}).strip()

    def value(self, template, variables):
        """A result that reads as a Python literal, other than a string, becomes that value."""
        if not (isinstance(template, str) and re.search("{[{%]", template)):
            return template
        text = self.text(template, variables)
        try:
            parsed = ast.literal_eval(text)
        except (ValueError, SyntaxError):
            return text
        return text if isinstance(parsed, str) else parsed

    def holds(self, template, variables):
        return self.text(template, variables).lower() == "true"

    # Scripts

    def run_steps(self, steps, variables):
        for step in steps:
            if "if" in step:
                branch = "then" if self.holds(step["if"], variables) else "else"
                self.run_steps(step.get(branch, []), variables)
            elif "stop" in step:
                raise Stopped(step["stop"])
            else:
                render = self.text if step["action"] == "mqtt.publish" else self.value
                self.actions[step["action"]](
                    **{key: render(it, variables) for key, it in step["data"].items()})

    def run(self, config, **variables):
        """Runs a script with those fields, or an automation with that `trigger`."""
        for key, template in config.get("variables", {}).items():
            variables[key] = self.value(template, variables)
        if all(self.holds(it, variables) for it in config.get("conditions", [])):
            self.run_steps(config.get("actions") or config["sequence"], variables)

    # Triggers. Each method returns how many messages it caused.

    def fire(self, kind, matches=lambda trigger: True, **details):
        before = len(self.sent)
        for number, config in enumerate(self.loaded):
            for index, trigger in enumerate(config["triggers"]):
                if trigger["trigger"] == kind and matches(trigger):
                    self.run(config, this={"entity_id": f"automation.number_{number}"},
                             trigger={"id": trigger.get("id", str(index)), **details})
        return len(self.sent) - before

    def fire_event(self, name, **data):
        return self.fire("event", lambda it: it["event_type"] == name
                         and it.get("event_data", {}).items() <= data.items())

    def save(self, config):
        self.loaded.append(config)
        return self.fire_event("automation_reloaded")

    def set(self, entity, state, precision=None, translated=None, **attributes):
        old, new = self.states.get(entity), State(state, attributes, precision, translated)
        self.states[entity] = new

        def matches(trigger):
            return (trigger["entity_id"] == entity and trigger.get("to", state) == state
                    and not (old and old.state == trigger.get("not_from")))
        return self.fire("state", matches, from_state=old, to_state=new)

    def tick(self):
        """Lets a time come that every time pattern matches."""
        return self.fire("time_pattern")
