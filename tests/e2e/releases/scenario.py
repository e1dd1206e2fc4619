"""The steps to record. Only `add` reads this file, so a change here alters no sample.

Nothing may depend on time: what must stay on show is held or lasts an hour. Pixels are kept only
where no built-in font or icon is drawn, and refusals only where no release could allow the request.
"""

import base64
import io
import json
import re
import textwrap
from urllib.parse import urlencode

from PIL import Image

from harness.daemon import run

from .player import blueprint_in, needed

HOUR = 3600
NODE = "ledmatrix/hall"
SAVING = ["--state-dir", "$SAMPLE/state"]
ART = ["####............", "#...........##..", "###.........##..", "#...............",
       "#.....#.........", ".......#........", "........#......#", ".........#....##"]
SMALL = ["###.", "#...", "##.#", "#..."]


def step(do, **arguments):
    return {"do": do, **arguments}


def send(to, body="", **options):
    return step("send", to=f"panels/{to}", **({"body": body} if body else {}), **options)


def get(path, **options):
    return step("get", path=path, **options)


def ask(to, body=""):
    return step("ask", topic=f"{NODE}/{to.replace('/', '/set/', 1)}", body=body)


def heard(topic, **options):
    return step("heard", topic=f"{NODE}/{topic}", **options)


def refused(status):
    return {"status": status, "type": "application/problem+json", "body": {
        "type": "<string>", "title": "<string>", "status": status, "detail": "<string>"}}


def started(**options):
    return [step("start", config="hall.yaml", **options), heard("status", gives="online")]


def binary(data):
    return "base64:" + base64.b64encode(data).decode()


def image(rows):
    lights = bytes(255 * (cell == "#") for cell in "".join(rows))
    return Image.frombytes("L", (len(rows[0]), len(rows)), lights)


def encoded(picture, kind, **options):
    out = io.BytesIO()
    picture.save(out, kind, **options)
    return binary(out.getvalue())


FRAME = binary(image(ART).convert("1").tobytes())
PNG = encoded(image(ART), "PNG")
ANIMATION = encoded(image(ART), "GIF", save_all=True, append_images=[image(ART[::-1])],
                    duration=50)


class Release:
    """What a release's own files say that it offers."""

    def __init__(self, source):
        self.source = source
        self.api = json.loads((source / "api/openapi.json").read_text())
        self.schemas = self.api["components"]["schemas"]

    def followed(self, node):
        *_, group, name = node.get("$ref", "/").split("/")
        return self.api["components"][group][name] if name else node

    def examples(self, operation):
        for media in self.followed(operation.get("requestBody", {})).get("content", {}).values():
            if "example" in media:
                example = media["example"]
                yield example if isinstance(example, (dict, str)) else str(example)
            yield from (it["value"] for it in media.get("examples", {}).values())

    def files(self):
        """Its configs, by the names that they get in the sample, and the font that they name."""
        files = {f"configs/{path.name}": path.read_text()
                 for path in sorted(self.source.glob("config/**/*.yaml"))}
        for page in sorted(self.source.glob("docs/*.md")):
            blocks = re.findall(r"^ *```yaml\n(.*?)^ *```$", page.read_text(), re.M | re.S)
            files |= {f"configs/{page.stem}-{number}.yaml":
                      textwrap.dedent(text).replace("/etc/ledmatrixd/", "")
                      for number, text in enumerate(blocks, 1) if "scrape_configs" not in text}
        chains = [f"  {name}: {{chip: {words[-1]}, board: {name}, gpio: sim, modules: 1}}\n"
                  for name, *words in map(str.split, run("--list-boards").stdout.splitlines())]
        return {**files, "configs/every-board.yaml": "chains:\n" + "".join(chains),
                "fonts/clock.bdf": (self.source / "tests/unit/font/sample.bdf").read_text()}

    def left_out(self, scripts, sample):
        """The keys of its payloads and of its config that no step uses."""
        sent = json.dumps(list(scripts.values()))
        payloads = ["Content", "Notification", "Clock", "Progress", "Chart", "Shape", "Light",
                    "Test", "Fault"]
        keys = {key for name in payloads
                for part in self.schemas[name].get("allOf", [self.schemas[name]])
                for key in part.get("properties", {}) if f'"{key}":' not in sent}
        configs = re.sub("#.*", "", "".join(it.read_text() for it in sample.glob("**/*.yaml")))
        for page in ["config", "mqtt", "boards", "groups", "fonts"]:
            text = (self.source / f"docs/{page}.md").read_text()
            for table in re.findall(r"^\| key\b.*\n((?:\|.*\n)+)", text, re.M | re.I):
                names = "".join(row.split("|")[1] for row in table.splitlines())
                keys |= {key for key in re.findall(r"(\w+)`", names)
                         if not re.search(rf"\b{key}:", configs)}
        return sorted(keys)


def flags():
    yield step("usage")
    for arguments in [["--help"], ["-h"], ["--version"], ["--list-boards"], ["--check"]]:
        yield step("run", flags=arguments)
    yield step("run", flags=["--no-such-flag"], gives={"exit": 64})
    yield step("run", flags=["--check", "--config", "no-such-file"], gives={"exit": 78})
    yield step("run", flags=["--config", "mistaken.yaml", "--listen", "127.0.0.1:0"],
               gives={"exit": 78})
    yield step("start", flags=["--verbose"], environment={"STATE_DIRECTORY": "$SAMPLE/state"})
    yield get("status", gives={"body": {"saved_state": {"enabled": True}}})
    yield get("layout")
    yield step("run", flags=["--listen", "127.0.0.1:$HTTP_PORT"], gives={"exit": 1})


def configs(sample):
    """A config is run without its addresses, so that the daemon stays on loopback."""
    yield step("certificates")
    for path in sorted(sample.glob("configs/*.yaml")):
        name = f"configs/{path.name}"
        yield step("check", config=name)
        text = path.read_text()
        if re.search("^chains:", text, re.M):
            yield step("start", config=name, flags=["--simulate"], without=["http", "mqtt"])
            yield from [step("fill"), step("chips")]


def routes(release):
    """Every operation of the OpenAPI file, with each of its examples."""
    needs = {"page": send("desk/pages/bins", {"text": "Bins", "duration": HOUR}, cleared=True),
             "dismiss": send("desk/notify", {"text": "Door", "id": "door", "hold": True},
                             cleared=True)}
    yield from started(flags=SAVING)
    yield send("desk/frame", FRAME)
    for template, operations in release.api["paths"].items():
        path = template.format(panel="desk", page="bins", chain="sign").removeprefix("/api/v1/")
        command = path.removeprefix("panels/desk/").split("/")[0]
        for method in [it for it in operations if it != "parameters" and path != "events"]:
            if method == "get":
                yield get(path)
                continue
            bodies = list(release.examples(operations[method]))
            bodies = bodies or [FRAME if command == "frame" else ""]
            for body in bodies[:1] if method == "put" else bodies:
                options = {"body": body} if body else {}
                if command in needs:
                    yield needs[command]
                elif path.startswith("panels/") and method != "delete":
                    options["cleared"] = True
                yield step("send", method=method.upper(), to=path, **options)


def content(release):
    yield from started()
    keys = release.schemas["Content"]["properties"]
    for key, schema in keys.items():
        for word in schema.get("enum", []) if key != "fit" else []:
            yield send("news/show", {"text": "Hi", key: word})
    show = release.api["paths"]["/api/v1/panels/{panel}/show"]["post"]
    for example in release.examples(show):
        query = {key: it if isinstance(it, str) else json.dumps(it) for key, it in example.items()
                 if not isinstance(it, (list, dict))}
        if len(query) == len(example):
            yield send(f"news/show?{urlencode(query)}", cleared=True)
    for clock in [True, "%a %-d %b", {"timezone": "Europe/Berlin"}, {"tz": "UTC+2"}]:
        yield send("news/show", {"clock": clock}, cleared=True)
    yield send("news/show", {"TEXT": 4200, "speed": "30", "invert": "false", "icon": None})
    yield send("news/show", {"text": "Hi", "icon": "no-such-icon"})
    yield send("news/text", '{"taken": "literally"}\n')
    yield send("news/text", binary("Grüße".encode("utf-16")))
    yield send("news/text", binary("Tür".encode("latin-1")),
               headers={"Content-Type": "text/plain; charset=iso-8859-1"})
    yield send("news/text")
    aliases = re.sub("//.*", "", (release.source / "daemon/icon/aliases.txt").read_text())
    names = " ".join([*re.findall(r"[\w-]+", aliases), "mdi:weather-rainy", "parcel"])
    yield step("icons", panel="news", names=names, gives=[])

    # These show that a key has its effect, whatever the glyphs.
    plain = {"text": "Hi", "font": "small"}
    for key, value in [("font", "large"), ("align", "left"), ("align", "right"), ("valign", "top"),
                       ("valign", "bottom"), ("invert", True), ("icon", "bell")]:
        yield step("compare", panel="news", content={**plain, key: value}, to=plain, gives="unlike")
    grey = "data:image/png;base64," + encoded(Image.new("L", (16, 8), 128), "PNG")[7:]
    for panel, one, other, outcome in [
            ("news", {"number": 21.46, "decimals": 1}, {"number": "21,5"}, "alike"),
            ("news", {"number": 21, "unit": "%"}, {"number": 21}, "unlike"),
            ("news", {"number": "unavailable"}, {"number": "unknown"}, "alike"),
            ("news", {"draw": [{"text": "A", "at": [9, 1]}]}, {"draw": [{"text": "A"}]}, "unlike"),
            ("my-temp_1", {"number": 21.5}, {"text": "22"}, "alike"),
            ("desk", {"bitmap": grey, "dither": True}, {"bitmap": grey}, "unlike"),
            ("desk", {"bitmap": grey, "threshold": 9}, {"bitmap": grey, "threshold": 90},
             "unlike")]:
        yield step("compare", panel=panel, content=one, to=other, gives=outcome)

    shown = {"rows": ART}
    yield send("desk/frame", FRAME, cleared=True, pixels=True, gives=shown)
    for body in ["\r\n".join(ART), PNG, encoded(image(ART), "GIF"), encoded(image(ART), "PPM"),
                 encoded(image(ART), "JPEG", quality=90, optimize=True),
                 binary(b"P4 16 8\n" + image(ART).convert("1").tobytes())]:
        yield send("desk/bitmap", body, cleared=True, pixels=True, gives=shown)
    yield send("desk/show", {"bitmap": PNG[7:]}, cleared=True, pixels=True, gives=shown)
    yield send("desk/bitmap?invert=true", PNG, pixels=True)
    yield send("desk/bitmap", ANIMATION)
    for rows in [ART[::-1], ART]:
        yield get("panels/desk/frame.txt", gives={"body": rows})
    for fit in keys["fit"]["enum"]:
        yield send("desk/show", {"bitmap": SMALL, "fit": fit}, pixels=True)
    for drawn in [
            {"progress": 50}, {"progress": {"value": 15, "min": 10, "max": 30}},
            {"chart": [3, 0, None, -3]},
            {"chart": {"values": "1,5; 4; 2", "type": "line", "min": 0, "max": 7}},
            {"draw": [{"rectangle": [0, 0, 7, 7], "fill": True}, {"pixel": [1, 2], "lit": False},
                      {"circle": [12, 3, 3]}, {"line": [0, 7, 9, 7]}]},
            {"draw": [{"rect": [1, 1, 5, 4]}, {"circle": [11, 4, 2], "filled": True}]}]:
        yield send("desk/show", drawn, pixels=True)
    yield send("desk/show", {"text": "A", "font": "clock"}, pixels=True)  # the sample's own font
    yield send("desk/show?chart=3,0,-3", pixels=True)
    yield send("my-temp_1/frame", binary(b"\x01\x02\x40\x7f"), pixels=True)


def commands():
    yield from started()
    for command, bodies in [("brightness", ["57.0", "58%", '"59"', "0", "100"]),
                            ("blink", ["0,5", "1 Hz", "2", "off"]),
                            ("power", ["OFF", "True", "no", "1"]), ("speed", ["7.5"]),
                            ("light", [{"state": "OFF"}, {"state": "ON", "transition": 1}])]:
        yield from (send(f"desk/{command}", body) for body in bodies)
    yield send(f"desk/text?duration={HOUR}", "Own")
    yield send("desk/pages/a", {"text": "A", "duration": HOUR, "repeat": 2, "ttl": HOUR})
    yield send(f"desk/pages/b?duration={HOUR}", "B")
    yield from [send("desk/next"), get("panels/desk/pages"), send("desk/page", "b"),
                send("desk/previous"), send("desk/page", "own"), send("desk/pages/a")]
    for word in ["low", "normal", "high", "urgent", 7]:
        yield send("desk/notify", {"text": "Hi", "id": f"is-{word}", "priority": word,
                                   "hold": True})
    yield send(f"desk/notify?id=is-low&priority=-5&duration={HOUR}&ttl={HOUR}&wake=false", "Low")
    yield from [get("panels/desk/notifications"), send("desk/dismiss"),
                send("desk/dismiss", "is-high"), send("desk/dismiss", "all")]
    yield send("desk/notify?wait=true&duration=0.01", {"text": "Go", "id": "go"})
    for panel in ["desk", "my-temp_1"]:
        for body in ["all", {"pattern": "walk", "interval": 0}, "next", "previous", "off"]:
            yield send(f"{panel}/test", body)

    desk = {"panel": "desk"}
    yield step("stream", event="status", having={"node": "hall"},
               gives={"version": "<string>", "mqtt": "<object>", "chains": "<list>"})
    yield send("desk/frame", FRAME, cleared=True)
    yield send("my-temp_1/frame", binary(b"\x01\x02\x40\x7f"))
    yield step("stream", event="state", having={"name": "desk", "speed": 9},
               upon=["desk", "speed", "9"])
    yield step("stream", event="frame", having=desk)
    yield step("stream", event="frame", having={"panel": "my-temp_1"})
    yield step("stream", event="receipt", having=desk,
               upon=["desk", "notify", {"text": "Hi", "id": "door", "hold": True}])
    yield step("stream", event="test", having=desk, upon=["desk", "test", {"interval": 0}])
    for fault in ["brown-out", "noise", "silent", "answer", "unplug", "plug-in", "hang", "release"]:
        yield step("send", to="chains/sign/faults", body=fault, gives={"status": 200})


def access():
    yield step("start", config="guarded.yaml", headers={"Authorization": "Bearer s3cret"})
    basic = "Basic " + base64.b64encode(b"ha:s3cret").decode()
    for headers in [{}, {"Authorization": basic}, {"Host": "sign.example.org"},
                    {"Host": "hall.local"}]:
        yield send("sign/text", "Hi", headers=headers)
    yield step("send", method="GET", to="/", headers={"Authorization": ""})
    yield send("sign/text", "Hi", headers={"Authorization": "Bearer wrong"}, gives=refused(401))
    yield send("sign/text", "Hi", headers={"Origin": "http://other.example"}, gives=refused(403))
    yield send("no-such-panel/text", "Hi", gives=refused(404))
    yield send("sign/brightness", "101", gives=refused(400))
    yield get("/metrics", gives={"body": {"ledmatrixd_commands_total": {"labels": {"result": {
        "values": {"includes": ["ok", "unauthorized", "forbidden", "not_found", "invalid"]}}}}}})
    yield step("heard", topic="home/leds/porch/status")
    yield step("retained")
    yield step("reload")


def mqtt(release):
    yield step("publish", topic=f"{NODE}/news/set/text", body="Retained", retain=True)
    yield from started()
    yield heard("news/state")
    yield step("retained")
    bodies = {"frame": FRAME, "pages": {"text": "Bins", "duration": HOUR}, "dismiss": "door",
              "notify": {"text": "Door", "id": "door", "hold": True}}
    for template, operations in release.api["paths"].items():
        _, is_panel, command = template.replace("{page}", "bins").partition("{panel}/")
        if is_panel and "post" in operations:
            example = next(release.examples(operations["post"]), "")
            yield ask(f"desk/{command}", bodies.get(command.split("/")[0], example))
    yield from [ask("desk/clear"), ask("desk/power", "on"), ask("desk/blink", "off")]
    # These are the payloads of the blueprints and of Home Assistant's entities.
    yield ask("desk/pages/hall", {"number": "21.5", "unit": None, "decimals": "1", "icon": None,
                                  "ttl": 300.0})
    yield from [heard("desk/page", gives="hall"), heard("desk/light"), heard("desk/availability"),
                heard("desk/preview"), heard("sign/health"), ask("desk/dismiss", "{}")]
    yield ask("desk/notify", {"text": "Hi", "icon": None, "priority": None, "duration": HOUR})
    yield from [ask("desk/clear"), ask("desk/text", "Own"), ask("desk/page", "(own)")]

    for notice in [{"id": "a", "hold": True}, {"id": "a", "duration": 0.01}]:
        yield step("publish", topic=f"{NODE}/news/set/notify", body={"text": "Hi", **notice})
    yield step("events", topic=f"{NODE}/news/event")
    yield step("publish", topic=f"{NODE}/news/set/notify",
               body={"text": "Hi", "id": "b", "hold": True, "ttl": 0.01})
    yield step("events", topic=f"{NODE}/news/event", gives={"values": {"includes": [
        {"event": "expired", "panel": "news", "id": "b"}]}})
    yield step("publish", topic=f"{NODE}/desk/set/brightness", body="101")
    yield step("events", topic=f"{NODE}/desk/event", gives={"values": {"includes": [
        {"event": "dismissed", "panel": "desk", "id": "door"},
        {"event": "error", "command": "brightness", **refused(400)["body"]}]}})
    yield step("publish", topic=f"{NODE}/desk/set/test", body={"interval": 0})
    yield step("events", topic=f"{NODE}/desk/event", gives={"values": {"includes": [
        {"event": "test", "panel": "desk", "pattern": "walk", "module": "desk.0"}]}})
    yield step("publish", topic="ledmatrix/groups/all/set/text", body="Dinner")
    yield from [heard("news/state"), heard("my-temp_1/state")]
    yield step("publish", topic="ledmatrix/groups/wall/set/show",
               body={"draw": [{"line": [14, 0, 21, 7]}]})
    yield from [get("panels/right/frame.txt"), step("stop"), heard("status")]


def home_assistant(release):
    yield from started()
    for device in ["", "--desk", "--my_2dtemp_5f1"]:
        yield step("heard", topic=f"homeassistant/device/ledmatrix-hall{device}/config")
    for path in sorted(release.source.glob("packaging/blueprints/*.yaml")):
        yield step("blueprint", name=path.name, filled=needed(blueprint_in(path)[1]))


PAGES = {"number": {"number": 21.46, "decimals": 1, "unit": "°C", "icon": "sun", "ttl": HOUR},
         "text": {"text": "Grüße", "font": "small", "align": "right", "valign": "top",
                  "invert": True, "scroll": "bounce", "speed": 30, "repeat": 2},
         "clock": {"clock": {"format": "%Z", "zone": "Asia/Tokyo"}},
         "gauges": {"progress": {"value": 1, "max": 4}, "chart": [3, 0, -3]},
         "drawing": {"draw": [{"circle": [5, 5, 4], "fill": True}]},
         "picture": {"bitmap": SMALL, "fit": "stretch"}}
SEEN = step("publish", topic=f"{NODE}/news/set/text", body="Seen", retain=True)


def states():
    """The steps that lead to each state file."""
    return {"hall.state.json": [
        *started(flags=SAVING), SEEN, heard("news/state"),
        send(f"news/text?duration={HOUR}", "Own"),
        *(send(f"news/pages/{name}", {**keys, "duration": HOUR}) for name, keys in PAGES.items()),
        send("desk/bitmap", ANIMATION), send("my-temp_1/frame", binary(b"\x01\x02\x40\x7f")),
        send("right/brightness", "57"), send("right/blink", "0.5"), send("right/speed", "7.5"),
        step("ask", topic="ledmatrix/groups/wall/set/show",
             body={"draw": [{"line": [14, 0, 21, 7]}]}),
        send("right/power", "off")],
        "built-in.state.json": [step("start", flags=SAVING), send("desk/text", "Mine")]}


def saved_state():
    # What the built-in set greets with stays there, and only the rest comes to other chains.
    for config in [None, "hall.yaml"]:
        yield step("start", config=config, flags=SAVING, state="built-in.state.json")
        yield from [get("panels/news"), get("panels/desk")]
    # The file knows the retained text as seen, so that text must not come back.
    opened = started(flags=SAVING, state="hall.state.json")
    yield from [SEEN, *opened, ask("news/speed", "20"), get("panels"), get("panels/news/pages")]
    yield get("status", gives={"body": {"saved_state": {"set_aside": None, "error": None}}})
    yield from [send("right/power", "on", pixels=True), get("panels/my-temp_1/frame.txt")]
    for rows in [ART[::-1], ART]:
        yield get("panels/desk/frame.txt", gives={"body": rows})
    for name, keys in PAGES.items():
        yield from [opened[0], send("news/page", name, gives={"status": 200})]
        yield step("compare", panel="news", to=keys, gives="alike")


def scripts(release, sample):
    return {"flags": flags(), "configs": configs(sample), "routes": routes(release),
            "content": content(release), "commands": commands(), "access": access(),
            "mqtt": mqtt(release), "home-assistant": home_assistant(release),
            "saved-state": saved_state()}
