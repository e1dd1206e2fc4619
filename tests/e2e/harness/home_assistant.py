"""A stand-in for Home Assistant, which knows only what discovery tells it."""

import json
from collections import Counter

from jinja2 import StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment

from .discovery_rules import breaches
from .waiting import eventually

JINJA = ImmutableSandboxedEnvironment(undefined=StrictUndefined)
JINJA.filters["to_json"] = lambda value: json.dumps(value, ensure_ascii=False)


def render(template, /, **variables):
    return JINJA.from_string(template).render(variables).strip()


def retained(broker, prefix=""):
    """All that the broker holds now, by topic. It must allow topics with that prefix."""
    client = broker.listen()
    client.publish(f"{prefix}end-of-replays", "end")
    eventually(lambda: client.last(f"{prefix}end-of-replays"))
    client.close()
    return {it.topic: it.payload for it in client.messages if it.retain}


class HomeAssistant:
    def __init__(self, broker, prefix="homeassistant"):
        self.client = broker.listen()
        self.prefix = prefix
        self.heard = 0
        self.configs = {}
        self.components = {}
        self.registry = {}  # the name of each entity's device, by the entity's unique id

    def catch_up(self):
        """As in Home Assistant, a component stays until it or its device is removed."""
        news = self.client.messages[self.heard:]
        self.heard += len(news)
        for message in (it for it in news if it.topic.startswith(f"{self.prefix}/device/")):
            for component in self.components.get(message.topic, {}).values():
                del self.registry[component["unique_id"]]
            if not message.payload:
                self.configs.pop(message.topic, None)
                self.components.pop(message.topic, None)
                continue
            config = self.configs[message.topic] = json.loads(message.payload)
            assert not breaches(message.topic, config)
            known = {**self.components.get(message.topic, {}), **config["components"]}
            self.components[message.topic] = {key: it for key, it in known.items() if len(it) > 1}
            for component in self.components[message.topic].values():
                self.registry[component["unique_id"]] = config["device"]["name"]

    def stop(self):
        """Only the registry outlasts a stop, so a removal must follow a new discovery."""
        self.catch_up()
        self.client.close()
        self.heard, self.configs, self.components = 0, {}, {}

    def start(self, broker):
        self.client = broker.listen()
        self.client.publish(f"{self.prefix}/status", "online")

    def registered(self):
        """How many entities each device has in the registry."""
        self.catch_up()
        return Counter(self.registry.values())

    def devices(self):
        """The components of each, by its name."""
        self.catch_up()
        return {config["device"]["name"]: self.components[topic]
                for topic, config in self.configs.items()}

    def device(self, name):
        eventually(lambda: name in self.devices())
        return next(it["device"] for it in self.configs.values() if it["device"]["name"] == name)

    def entity(self, device, key):
        return eventually(lambda: self.devices().get(device, {}).get(key))

    def send(self, device, key, value="PRESS"):
        entity = self.entity(device, key)
        if entity["platform"] == "select":
            eventually(lambda: value in self.entity(device, key)["options"])
        if entity["platform"] == "switch":
            value = entity.get(f"payload_{value}", value.upper())
        if "command_template" in entity:
            value = render(entity["command_template"], value=value)
        self.client.publish(entity["command_topic"], entity.get("payload_press", value))

    def state(self, device, key):
        """None for one that Home Assistant would refuse."""
        entity = self.entity(device, key)
        online = [self.client.last(it["topic"]) == b"online" for it in entity["availability"]]
        if not all(online):
            return "unavailable"
        payload = self.client.last(entity.get("state_topic") or entity.get("image_topic"))
        if not payload or entity["platform"] == "image":
            return payload
        if entity["platform"] == "light":
            return json.loads(payload)
        state = payload.decode()
        if "value_template" in entity:
            state = render(entity["value_template"], value=state, value_json=json.loads(state))
        if entity["platform"] == "switch":
            return {entity.get(f"payload_{it}", it.upper()): it for it in ["on", "off"]}.get(state)
        return state if len(state) <= 255 and state in entity.get("options", [state]) else None

    def events(self, device):
        """All that the event entity has fired. Home Assistant warns of an unlisted type."""
        entity = self.entity(device, "event")
        results = (render(entity["value_template"], value_json=json.loads(payload))
                   for payload in self.client.payloads(entity["state_topic"]))
        events = [json.loads(it) for it in results if it]
        assert {it["event_type"] for it in events} <= set(entity["event_types"])
        return events

    def expect(self, device, key, state):
        eventually(lambda: self.state(device, key), state)
