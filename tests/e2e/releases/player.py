"""Plays the steps of a sample against the binary, and compares what they give with what was kept.

A script has a step on each line. Its key `do` names a method of Player, `gives` holds what the
release gave, and the other keys are the method's arguments. Samples are not recorded twice, so a
method keeps its meaning: it may gain arguments, and may give more.
"""

import base64
import hashlib
import io
import json
import re
import shutil
from contextlib import ExitStack, closing, suppress

import yaml
from paho.mqtt.packettypes import PacketTypes
from paho.mqtt.properties import Properties
from PIL import Image
from prometheus_client.parser import text_string_to_metric_families

from harness.broker import Broker
from harness.certificates import Authority
from harness.daemon import Daemon, run
from harness.home_assistant import retained
from harness.waiting import eventually

# These steps change nothing, so they are tried until they give what was kept.
PROBES = {"get", "heard", "events", "retained", "chips"}
KINDS = {bool: "<boolean>", int: "<number>", float: "<number>", str: "<string>", list: "<list>",
         dict: "<object>", type(None): None}


def gaps(kept, found, at="gives"):
    """How `found` falls short of `kept`.

    An object may have further keys. `{"includes": [...]}` stands for a list that has those items
    among others, and a word such as "<number>" for any value of that kind.
    """
    kind = KINDS[type(found)]
    if isinstance(kept, dict) and list(kept) == ["includes"] and kind == "<list>":
        return [f"{at} lacks {item!r}" for item in kept["includes"]
                if all(gaps(item, other) for other in found)]
    if isinstance(kept, dict) and kind == "<object>":
        return [gap for key in kept for gap in (
            gaps(kept[key], found[key], f"{at}.{key}") if key in found else [f"{at} lacks {key}"])]
    if isinstance(kept, list) and kind == "<list>" and len(kept) == len(found):
        return [gap for index, pair in enumerate(zip(kept, found))
                for gap in gaps(*pair, f"{at}[{index}]")]
    if kept == kind or (kept == found and KINDS[type(kept)] == kind):
        return []
    return [f"{at} was {kept!r}, and is {found!r}"]


def digest(data):
    return hashlib.sha256(data).hexdigest()[:8]


def metrics_in(text):
    metrics = {}
    for family in text_string_to_metric_families(text):
        for sample in family.samples:
            metric = metrics.setdefault(sample.name, {"type": family.type, "labels": {}})
            for label, value in sample.labels.items():
                metric["labels"].setdefault(label, {"values": []})["values"].append(value)
    return metrics


def answer(response, path=""):
    kind = response.headers.get_content_type()
    given = {"status": response.status, "type": kind}
    if kind.endswith("json"):
        given["body"] = response.json
    elif kind.startswith("image/"):
        image = Image.open(io.BytesIO(response.body)).convert("L")
        given["body"] = {"size": list(image.size), "pixels": digest(image.tobytes())}
    elif path == "/metrics":
        given["body"] = metrics_in(response.body.decode())
    elif path.endswith(".txt"):
        given["body"] = response.body.decode().splitlines()
    return given


def message(payload):
    if payload.startswith(b"\x89PNG"):
        return "a PNG"
    return json.loads(payload) if payload.startswith(b"{") else payload.decode()


def bytes_of(body):
    """A text that starts with `base64:` stands for bytes."""
    is_binary = isinstance(body, str) and body.startswith("base64:")
    return base64.b64decode(body.removeprefix("base64:")) if is_binary else body


def blueprint_in(path):
    """Its domain, and its inputs together with the fields of the script that it makes."""
    document = yaml.load(path.read_text(), yaml.BaseLoader)
    head = document["blueprint"]
    inputs = {key: {**it, "required": "false" if "default" in it else "true"}
              for key, it in head["input"].items()}
    return head["domain"], {**inputs, **document.get("fields", {})}


def needed(inputs):
    return [key for key, it in inputs.items() if it.get("required") == "true"]


class Player(ExitStack):
    def __init__(self, sample, source, folder):
        """`source` is the tree that the binary was built from, and `folder` is for scratch."""
        super().__init__()
        self.source = source
        self.folder = shutil.copytree(sample, folder / "sample")
        self.broker = self.enter_context(closing(Broker(folder / "broker"))).start()
        self.client = self.broker.listen()
        self.daemon = None
        self.callback(self.stop)

    def play(self, step):
        arguments = {key: value for key, value in step.items() if key not in ("do", "gives")}
        return getattr(self, step["do"])(**arguments)

    def filled(self, text):
        port = self.daemon.port if self.daemon else 0
        return (text.replace("$BROKER_PORT", str(self.broker.port))
                .replace("$HTTP_PORT", str(port)).replace("$SAMPLE", str(self.folder)))

    # The process

    def run(self, flags):
        return {"exit": run(*map(self.filled, flags), cwd=self.folder).returncode}

    def usage(self):
        boards = map(str.split, run("--list-boards").stdout.splitlines())
        return {"flags": re.findall(r"^ +(--[\w-]+)", run("--help").stdout, re.M),
                "program": run("--version").stdout.split()[0],
                "boards": {name: {"values": words} for name, *words in boards}}

    def certificates(self):
        """Makes the files that the configs name for TLS, since a sample holds no private key."""
        authority = Authority(self.folder, "authority")
        for made, name in zip(authority.issue("hall"), ["fullchain.pem", "privkey.pem"]):
            made.rename(self.folder / name)

    def check(self, config):
        path = self.folder / "checked.yaml"
        path.write_text(self.filled((self.folder / config).read_text()))
        done = run("--check", "--config", path,
                   env={"CREDENTIALS_DIRECTORY": str(self.folder)})
        return {"exit": done.returncode, "error": done.stderr if done.returncode else None}

    def start(self, config=None, flags=(), environment=None, headers=None, state=None,
              without=()):
        """Leaves out the config's sections in `without`. `state` is a saved file to open."""
        self.stop()
        text = config and self.filled((self.folder / config).read_text())
        for section in without:
            text = re.sub(rf"^{section}:.*\n(?:[ #].*\n|\n)*", "", text, flags=re.M)
        if state:
            (self.folder / "state").mkdir(exist_ok=True)
            shutil.copy(self.folder / state, self.folder / "state/state.json")
        environment = {name: self.filled(value) for name, value in (environment or {}).items()}
        self.daemon = Daemon(self.folder, text, map(self.filled, flags), environment, headers)
        self.enter_context(self.daemon.holder)
        self.daemon.start()

    def reload(self):
        return {"error": self.daemon.reload(self.daemon.config_path.read_text())}

    def stop(self):
        daemon, self.daemon = self.daemon, None
        if daemon and daemon.process:
            daemon.stop()

    # HTTP

    def get(self, path):
        return answer(self.daemon.request("GET", path), path)

    def send(self, to, body="", headers=None, method="POST", cleared=False, pixels=False):
        """`cleared` empties the panel first, and `pixels` also gives what it then shows."""
        panel = to.split("/")[1] if cleared or pixels else None
        if cleared:
            self.daemon.send(panel, "clear")
        given = answer(self.daemon.request(method, to, bytes_of(body), headers))
        return {**given, "rows": self.daemon.frame(panel)} if pixels else given

    def compare(self, panel, to, content=None):
        """Whether `content`, or else what is on show, looks like `to`, in whatever glyphs."""
        if content:
            self.daemon.send(panel, "show", content)
        rows = self.daemon.frame(panel)
        self.daemon.send(panel, "clear")
        self.daemon.send(panel, "show", to)
        return "alike" if rows == self.daemon.frame(panel) else "unlike"

    def icons(self, panel, names):
        """Gives those that are unknown."""
        return [unknown for name in names.split()
                for unknown in self.daemon.send(panel, "show", {"icon": name})["missing_icons"]]

    def stream(self, event, having, upon=None):
        """The first such event of a new stream. `upon` is a panel, a command and its payload."""
        with closing(self.daemon.events()) as events:
            if upon:
                self.daemon.send(*upon)
            return events.until(event, **having)

    def fill(self):
        """Sends each panel a frame with no symmetry, and gives how the panels began."""
        panels = {}
        for state in self.daemon.get("panels"):
            size = state.get("digits") or (state["width"] + 7) // 8 * state["height"]
            self.daemon.send(state["name"], "frame", hashlib.shake_128(b"frame").digest(size))
            panels[state["name"]] = [state.get("digits") or [state["width"], state["height"]],
                                     state["brightness"], state["speed"]]
        return panels

    def chips(self):
        """A digest of each chip's RAM, and its settings, by chain."""
        def summary(chip):
            settings = [chip[key] for key in ("duty", "commons", "pmos", "clock") if key in chip]
            return [digest(bytes(chip["ram"])), *settings]
        return {chain["name"]: list(map(summary, self.daemon.chips(chain["name"])))
                for chain in self.daemon.get("status")["chains"]}

    # MQTT

    def publish(self, topic, body="", retain=False):
        self.client.publish(topic, bytes_of(body), retain)

    def ask(self, topic, body=""):
        """Sends a command with a response topic, and gives the answer."""
        properties = Properties(PacketTypes.PUBLISH)
        properties.ResponseTopic = f"answers/{len(self.client.messages)}"
        properties.CorrelationData = b"mine"
        self.client.publish(topic, bytes_of(body), properties=properties)
        reply = eventually(lambda: next(
            (it for it in self.client.messages if it.topic == properties.ResponseTopic), None),
            pause_s=0.002)
        assert reply.properties.CorrelationData == b"mine"
        return {"type": reply.properties.ContentType, "body": json.loads(reply.payload)}

    def heard(self, topic):
        payload = self.client.last(topic)
        return payload if payload is None else message(payload)

    def events(self, topic):
        return {"values": list(map(message, self.client.payloads(topic)))}

    def retained(self):
        return {"values": sorted(retained(self.broker))}

    # The files that are installed beside the binary

    def blueprint(self, name, filled):
        """`filled` names the inputs that every use of the release's blueprint has a value for."""
        domain, inputs = blueprint_in(self.source / "packaging/blueprints" / name)
        return {"domain": domain, "unfilled": sorted(set(needed(inputs)) - set(filled)),
                "inputs": {"values": list(inputs)},
                "choices": {key: it["selector"]["select"] for key, it in inputs.items()
                            if "select" in it["selector"]}}


def steps_in(script):
    """Of a panel's state, a line keeps under `changes` what differs from the line before."""
    states = {}
    for line in script.read_text().splitlines():
        step = json.loads(line)
        gives = step.get("gives")
        if isinstance(gives, dict) and "changes" in gives:
            state = states.setdefault(gives["changes"]["name"], {})
            state.update(gives.pop("changes"))
            gives["body"] = {**state, **gives.get("body", {})}
        yield step


def check(player, step):
    found = []

    def holds():
        given = player.play(step)
        found[:] = gaps(step["gives"], given) if "gives" in step else []
        return not found
    if not holds() and step["do"] in PROBES:
        with suppress(AssertionError):
            eventually(holds)
    inputs = {key: it for key, it in step.items() if key != "gives"}
    assert not found, "\n".join([json.dumps(inputs), *found])


def replay(script, source, folder):
    with Player(script.parent, source, folder) as player:
        for number, step in enumerate(steps_in(script), 1):
            try:
                check(player, step)
            except Exception as error:
                raise AssertionError(f"{script}:{number}: {error}") from error
