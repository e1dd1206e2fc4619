"""openapi.json against the daemon's tables, and against what the daemon takes and answers."""

import json
import re
from pathlib import Path
from urllib.parse import urlencode

import jsonschema
import pytest
import yaml

from harness.daemon import ROOT
from harness.link import link
from harness.openapi import (DOCUMENT, check, fields_of, followed, forms_of, paths_held, paths_in,
                             schema_named)
from harness.waiting import eventually

META_SCHEMA = Path("/usr/share/openapi-specification/schemas/v3.0/schema.yaml")
PATHS = followed(DOCUMENT["paths"])
OPERATIONS = [(method, path) for path, item in PATHS.items() for method in item
              if method != "parameters"]
EVENTS = PATHS["/api/v1/events"]["get"]["responses"]["200"]["content"]["text/event-stream"]
FILES = {"bitmap": b"P1 2 1 1 0", "frame": bytes(64), "{icon}": b"P1 2 1 1 0"}


def rows_in(source, pattern):
    return re.findall(pattern, (ROOT / source).read_text())


def test_it_is_served_and_is_valid_openapi(daemon):
    served = daemon.get("openapi.json")
    assert served == DOCUMENT
    jsonschema.validate(served, yaml.safe_load(META_SCHEMA.read_text()))
    assert served["info"]["version"] == daemon.get("status")["version"].partition("+")[0]
    assert len({PATHS[path][method]["operationId"] for method, path in OPERATIONS}) == \
        len(OPERATIONS)


def test_its_operations_are_the_tables_of_routes_and_commands():
    commands = [name + f"/{{{name[:-1]}}}" * ("COMMAND_NAMED" in flags) for name, flags
                in rows_in("api/command/command.c", r'\{"(\w+)", (COMMAND_[^,]*|0),')]
    routes = {("get", "/")}
    for method, api, path in rows_in("api/http/routes.c", r'\{([A-Z]+), (API )?"([^"]+)"'):
        routes |= {(alike, "/api/v1" * bool(api) + path.replace("{command}", command))
                   for alike in (["post", "put"] if method == "POST" else [method.lower()])
                   for command in commands}
    assert set(OPERATIONS) == routes


def test_the_commands_that_take_keys_in_the_query_say_so():
    assert set(rows_in("api/command/command.c", r'\{"(\w+)", [^,]*COMMAND_TAKES_KEYS')) == {
        path.split("/")[5] for method, path in OPERATIONS if "parameters" in PATHS[path][method]
        and "/panels/" in path and method != "get"}


def keys_of(names, source):
    """Pages and notifications share most rows of one table. Other schemas have a table each."""
    keys = [key for name in names for key in fields_of(schema_named(name))]
    return set(keys) if source == "keys.c" else keys


@pytest.mark.parametrize("source, names", [
    ("keys.c", ["Notification", "Page"]), ("keys_when.c", ["When"]),
    ("keys_clock.c", ["Clock"]), ("keys_draw.c", ["Shape"]),
    ("keys_numbers.c", ["Progress", "Chart", "History"]), ("keys_timer.c", ["Timer"])])
def test_its_keys_are_the_tables_of_keys(source, names):
    assert sorted(rows_in(f"daemon/content/{source}", r'\{"(\w+)", (?:builder_)?read_')) == \
        sorted(keys_of(names, source))


def bodies_of(operation, path):
    """Its examples, each with its media type."""
    for kind, media in operation.get("requestBody", {"content": {None: {}}})["content"].items():
        if "schema" not in media:
            yield kind, kind and FILES[path.rpartition("/")[2]]
            continue
        for example in media.get("examples", {"only": {"value": media.get("example")}}).values():
            check(example["value"], media["schema"])
            encode = json.dumps if "json" in kind else urlencode if "urlencoded" in kind else str
            yield kind, encode(example["value"])


def check_response(response, described):
    kind = response.headers["Content-Type"].partition(";")[0]
    schema = described["content"][kind].get("schema")
    if schema:
        check(response.json if "json" in kind else response.body.decode(), schema)


@pytest.fixture
def equipped(start, tmp_path):
    """A daemon with all that the examples name."""
    return start("""
boards: {gapped: {like: generic-32x8, y_order: 0..6 ., indicators: {alarm: 0/7}}}
chains:
  sign: {chip: tm1681, gpio: sim, modules: 1}
  desk: {chip: tm1680, board: gapped, i2c: sim, modules: 2}
  temp: {chip: tm1616, gpio: sim, modules: 1}
buttons: {ok: {gpio: sim, line: 1, panel: desk}}
""", ["--state-dir", tmp_path / "state"])


def test_every_operation_takes_its_examples_and_answers_as_described(equipped):
    daemon = equipped
    daemon.request("POST", "chains/sign/waveform.vcd")
    for method, path in [it for it in OPERATIONS if it != ("get", "/api/v1/events")]:
        operation = PATHS[path][method]
        names = {it["name"]: it["example"] for it in PATHS[path].get("parameters", [])}
        query = next((urlencode(it["example"] if it.get("explode") else {it["name"]: it["example"]})
                      for it in operation.get("parameters", [])), "")
        for kind, body in bodies_of(operation, path):
            daemon.send("desk", "pages/bins", "Bins")
            daemon.send("desk", "notify", {"text": "Door", "id": "door", "hold": True})
            headers = {"Content-Type": kind} if kind else {}
            response = daemon.request(method.upper(), f"{path.format(**names)}?{query}", body,
                                      headers)
            assert response.status == 200, (method, path, response.body)
            check_response(response, operation["responses"]["200"])

            if names:
                response = daemon.request(method.upper(), path.format(**dict.fromkeys(names, "q")))
                assert response.status == (400 if "{icon}" in path and body else 404)
                check_response(response, operation["responses"]["default"])


@pytest.fixture
def troubled(start, new_broker):
    """A daemon with a refused topic, a refused command, a followed topic and a schedule."""
    daemon = start(new_broker("allow_anonymous true\nmax_packet_size 2000").start().config + """
boards: {lamp: {chip: tm1640, digits: 1, digit_order: 1, indicators: {alarm: 0/0}}}
chains:
  sign: {chip: tm1681, gpio: sim, modules: 1}
  temp: {chip: tm1616, gpio: sim, modules: 1}
  lamp: {chip: tm1640, board: lamp, gpio: sim, modules: 1}
panels:
  lamp: {modules: lamp}
  desk: {modules: sign, pages: {garden: {follow: garden}}, schedule: {days: daily, cycle: on}}
  temp: {modules: temp}
buttons: {ok: {gpio: sim, line: 1, panel: desk}}
""")
    eventually(lambda: link(daemon)["refused"])
    daemon.refusal("desk", "brightness", "bright")
    return daemon


def test_every_described_field_is_sent_and_no_other(troubled):
    events = troubled.events()
    answers = {name: [] for name in DOCUMENT["components"]["schemas"]}
    answers["Frame"] = [events.until("frame", panel=panel) for panel in ["desk", "temp"]]
    for panel in ["desk", "temp", "lamp"]:
        troubled.send(panel, "pages/bins", {"text": "Bins", "ttl": 600})
        answers["Notified"].append(troubled.send(panel, "notify?wait=true&duration=0.05", "Hi"))
        answers["Receipt"].append(events.until("receipt"))
        answers["State"].append(troubled.send(panel, "test", {"pattern": "walk", "interval": 0}))
        answers["TestEvent"].append(events.until("test"))
        answers["Notified"].append(troubled.send(panel, "notify?hold=true", "Hi"))
        answers["ListedPage"] += troubled.get(f"panels/{panel}/pages")
        answers["ListedNotification"] += troubled.get(f"panels/{panel}/notifications")
    answers["Status"].append(troubled.get("status"))
    answers["PanelLayout"] += troubled.get("layout")
    answers["Artwork"].append(troubled.get("artwork"))
    answers["Icon"] += troubled.get("icons")
    answers["Ram"].append(troubled.get("chains/sign/ram"))
    answers["Chips"].append(troubled.get("chains/sign/chips"))
    answers["Recording"].append(troubled.request("POST", "chains/sign/waveform.vcd").json)
    answers["Problem"].append(troubled.request("GET", "nothing").json)
    events.close()

    for name, values in answers.items():
        for value in values:
            check(value, schema_named(name))
        assert not values or paths_held(values) == paths_in(schema_named(name)), name


def test_every_kind_of_event_is_as_described(equipped):
    daemon, events = equipped, equipped.events()
    daemon.request("POST", "buttons/ok", "down")
    daemon.send("desk", "notify", "Hi")
    daemon.send("temp", "test", "walk")
    daemon.send("desk", "pages/tea", {"timer": 0})
    seen = set()
    while seen != set(EVENTS["x-events"]):
        name, data = events.next()
        check(data, EVENTS["x-events"][name])
        seen.add(name)
    events.close()


def test_every_word_and_bound_of_a_key_is_the_real_one(daemon):
    tried = set()
    for key, schema in fields_of(schema_named("Notification")).items():
        for form in forms_of(schema):
            good, bad = form.get("enum", []), ["nonsense"] * ("enum" in form)
            if "minimum" in form:
                good = [form["minimum"], form["maximum"]]
                bad = [form["minimum"] - 1, form["maximum"] + 1]
            for value in good + bad:
                content = {"number": 1, "id": "one", key: value}
                response = daemon.request("POST", "panels/desk/notify", content)
                assert response.status == (200 if value in good else 400), content
                tried.add(key)
    assert {"align", "speed", "priority", "ttl"} < tried
