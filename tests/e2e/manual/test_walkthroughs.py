"""The tutorial and the recipes do what they say, on simulated chips."""

import re
from datetime import datetime, timedelta, timezone

import pytest
import yaml

from harness.daemon import ROOT
from harness.link import connected
from harness.manual import blocks_in, run_script
from harness.waiting import eventually
from harness.webhooks import Alertmanager, listed

TUTORIAL = list(blocks_in(ROOT / "docs/tutorial.md"))
RECIPES = list(blocks_in(ROOT / "docs/recipes.md"))
RELOAD = "sudo systemctl reload ledmatrixd\n"
PLAIN = "chains: {sign: {chip: tm1681, gpio: sim, modules: 2}}"


def with_broker(text, broker):
    """The config, with the test's broker if it names one."""
    config = yaml.safe_load(text)
    if "mqtt" in config:
        config |= yaml.safe_load(broker.config)
    return yaml.safe_dump(config, sort_keys=False)


def assert_all_is_drawn(daemon):
    for panel in daemon.get("panels"):
        assert panel["missing"] + panel["missing_icons"] + panel["ignored"] == []


def picture_of(content, start, modules=2):
    """What another daemon draws for that content, on a panel of the same size."""
    other = start(PLAIN.replace("2", str(modules)))
    other.send("sign", "show", content)
    assert "#" in "".join(other.frame("sign"))
    return other.frame("sign")


def test_the_tutorial(start, broker, tmp_path):
    blocks = iter(TUTORIAL)

    def run_next(daemon, config=None):
        script = next(blocks).text
        assert script.startswith(RELOAD) == bool(config)
        assert not config or daemon.reload(with_broker(config, broker)) is None
        run_script(script.removeprefix(RELOAD), daemon, broker, tmp_path)
        assert_all_is_drawn(daemon)

    assert next(blocks).text == "packaging/demo\n"
    demo = start((ROOT / "packaging/demo.yaml").read_text() + broker.config)
    run_next(demo)
    assert demo.state("news")["text"] == "Hello from curl"

    daemon = start((ROOT / "config/ledmatrixd.yaml").read_text(), ["--simulate"])
    run_next(daemon)
    wired = next(blocks).text
    run_next(daemon, wired)
    eventually(lambda: daemon.chips("sign")[0]["ram"][:64], [0xF] * 64)
    run_next(daemon)
    assert daemon.frame("sign") == picture_of({"text": "Hello"}, start, modules=1)

    run_next(daemon, wired + next(blocks).text)
    assert (daemon.state("sign")["showing"], daemon.state("sign")["pages"]) == ("page", ["time"])

    run_next(daemon, next(blocks).text)
    daemon.send("sign", "cycle", "off")
    daemon.send("sign", "page", "garden")
    reading = picture_of({"number": 21, "unit": "°C"}, start, modules=1)
    eventually(lambda: daemon.frame("sign"), reading)

    run_next(daemon)
    assert daemon.state("sign")["notification"] == "leak"
    run_next(daemon)
    assert daemon.frame("sign") == reading
    assert list(blocks) == []


def test_the_tutorials_pins_are_those_of_its_config():
    table = re.findall(r"^\| \d+ \| (\d+) \| (\w+)", TUTORIAL[0].page.read_text(), re.M)
    chains = [yaml.safe_load(block.text)["chains"]["sign"] for block in TUTORIAL
              if "chains:" in block.text]
    assert chains[0] == chains[1]
    assert {pin: int(line) for line, pin in table} == {
        "DATA": chains[0]["data"], "WR": chains[0]["clock"], "CS": chains[0]["select"]}


class Recipe:
    """The blocks under one heading, and a daemon that runs their config."""

    def __init__(self, heading, start, broker, folder):
        self.blocks = {block.kind: block.text for block in RECIPES if block.heading == heading}
        self.start, self.broker, self.folder = start, broker, folder

    def begin(self, environment=None):
        text = self.blocks["yaml"] if "chains:" in self.blocks.get("yaml", "") else PLAIN
        self.daemon = self.start(with_broker(text, self.broker), environment=environment)
        if "mqtt:" in text:
            connected(self.daemon)
        return self.daemon

    def run(self):
        run_script(self.blocks["sh"], self.daemon, self.broker, self.folder)

    def publish(self, topic, payload):
        run_script(f"mosquitto_pub -r -q 1 -t {topic} -m '{payload}'", self.daemon, self.broker,
                   self.folder)

    def awaits(self, content):
        picture = picture_of(content, self.start)
        eventually(lambda: self.daemon.frame("sign"), picture)
        assert_all_is_drawn(self.daemon)

    def skipped(self):
        return [page["name"] for page in self.daemon.get("panels/sign/pages") if page["skipped"]]


TESTED = []


def recipe_for(heading):
    TESTED.append(heading)
    return pytest.mark.parametrize("recipe", [heading], indirect=True, ids=[""])


@pytest.fixture
def recipe(request, start, broker, tmp_path):
    return Recipe(request.param, start, broker, tmp_path)


def zone_where_it_is(hour):
    """An environment whose local time lies in that hour, or at most a minute past it."""
    return {"TZ": f"TEST{(datetime.now(timezone.utc).hour - hour + 12) % 24 - 12:+}"}


@recipe_for("A zigbee2mqtt sensor")
def test_sensor(recipe):
    recipe.begin()
    recipe.publish("zigbee2mqtt/Garden", '{"battery": 97, "temperature": 21.46}')
    recipe.awaits({"icon": "thermometer", "number": 21.5, "unit": "°C"})


@recipe_for("A warning while a door is open")
def test_door(recipe):
    recipe.begin().send("sign", "cycle", "off")
    recipe.publish("zigbee2mqtt/Door", '{"contact": false}')
    recipe.awaits({"icon": "door-open", "text": "Open"})
    recipe.publish("zigbee2mqtt/Door", '{"contact": true}')
    eventually(recipe.skipped, ["door"])


@recipe_for("A Tasmota power meter, with its last hour")
def test_power(recipe):
    recipe.begin()
    recipe.publish("tele/meter/SENSOR", '{"ENERGY": {"Power": 730}}')
    recipe.awaits({"number": 730, "unit": "W", "history": "1h"})


@recipe_for("A night schedule")
def test_night(recipe):
    assert recipe.begin(zone_where_it_is(12)).state("sign")["brightness"] == 100
    night = recipe.begin(zone_where_it_is(2))
    state = night.send("sign", "notify", "Later")
    assert (state["brightness"], state["showing"], state["page"]) == (5, "page", "time")
    state = night.send("sign", "notify", {"text": "Now", "priority": "high"})
    assert state["showing"] == "notification"


@recipe_for("A weekly reminder")
def test_reminder(recipe):
    """The test cannot choose the day, so it moves the reminder to today, and then to tomorrow."""
    environment, config = zone_where_it_is(20), recipe.blocks["yaml"]
    today = datetime.now(timezone(-timedelta(hours=int(environment["TZ"][4:]))))
    for day, skipped in (today, []), (today + timedelta(days=1), ["bins"]):
        recipe.blocks["yaml"] = config.replace("days: tue", f"days: {day:%a}")
        assert_all_is_drawn(recipe.begin(environment))
        assert recipe.skipped() == skipped


@recipe_for("A kitchen timer")
def test_timer(recipe):
    recipe.begin().send("sign", "text", "Before")
    recipe.daemon.send("sign", "cycle", "off")
    recipe.run()
    assert recipe.daemon.state("sign")["page"] == "tea"
    recipe.blocks["sh"] = recipe.blocks["sh"].replace("left 3m", "left 0.1")
    recipe.run()
    recipe.awaits({"icon": "cup", "text": "Ready"})


@recipe_for("Now playing")
def test_now_playing(recipe):
    recipe.begin().send("sign", "cycle", "off")
    assert recipe.skipped() == ["track"]
    recipe.publish("shairport/title", "Help!")
    recipe.awaits({"icon": "music", "text": "Help!"})
    recipe.publish("shairport/title", "--")
    eventually(recipe.skipped, ["track"])


@recipe_for("Alerts from Alertmanager")
def test_alertmanager(recipe, tmp_path, cleanup):
    daemon = recipe.begin()
    config = yaml.safe_load(recipe.blocks["yaml"].replace("http://127.0.0.1:1680", daemon.url))
    config["route"] |= {"group_wait": "0s", "group_interval": "200ms"}
    alertmanager = Alertmanager(tmp_path / "alertmanager", yaml.safe_dump(config))
    cleanup.callback(alertmanager.close)
    alert = {"labels": {"alertname": "DiskFull"}, "startsAt": "2020-01-01T00:00:00Z"}
    alertmanager.post(alert)
    eventually(lambda: listed(daemon, "sign"), {"DiskFull": 0})
    alertmanager.post({**alert, "endsAt": "2020-01-02T00:00:00Z"})
    eventually(lambda: listed(daemon, "sign"), {})


@recipe_for("A failed backup")
def test_backup(recipe, tmp_path):
    daemon = recipe.begin()
    recipe.run()
    assert listed(daemon, "sign") == {"Backup failed": 0}
    assert_all_is_drawn(daemon)
    (tmp_path / "documents").mkdir()
    recipe.run()
    assert "Backup failed" not in listed(daemon, "sign")
    assert_all_is_drawn(daemon)


@recipe_for("The progress of a long job")
def test_progress(recipe):
    recipe.begin()
    recipe.run()
    recipe.awaits({"text": "4 of 4", "progress": 100})


@recipe_for("A doorbell on every display")
def test_doorbell(recipe):
    daemon = recipe.begin()
    daemon.send("sign", "power", "off")
    listener = recipe.broker.listen()
    eventually(lambda: listener.last("ledmatrix/test/status"), b"online")
    recipe.run()
    recipe.awaits({"icon": "bell", "text": "Door"})


@recipe_for("A button that dismisses")
def test_button(recipe):
    daemon = recipe.begin()
    for name in "one", "two":
        daemon.send("sign", "notify", {"text": name, "hold": True})
    assert daemon.request("POST", "buttons/ok", "down").status == 200
    eventually(lambda: listed(daemon, "sign"), {})


def test_every_recipe_is_tested():
    assert re.findall(r"^## (.*)", RECIPES[0].page.read_text(), re.M) == TESTED
