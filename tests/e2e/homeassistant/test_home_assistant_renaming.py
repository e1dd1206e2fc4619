"""Old devices and topics go after a change of name, but never those of another daemon."""

import json
import time

import pytest

from harness.footprints import ENTITIES, chains, expect_retained, topics_of
from harness.home_assistant import HomeAssistant, retained
from harness.link import connected
from harness.waiting import eventually

QUIET_S = 2  # how long an old name must stay offline


@pytest.fixture
def hall(start, broker, tmp_path):
    """The node hall, which has saved that it is on the broker."""
    daemon = start(broker.config_with("hall") + chains("a", "b"), ["--state-dir", tmp_path])
    expect_retained(broker, topics_of("hall", "a", "b"))
    eventually(lambda: saved(tmp_path))
    return daemon


def saved(folder):
    path = folder / "state.json"
    return path.exists() and json.loads(path.read_text()).get("footprints")


def change(daemon, config, how="reload"):
    if how == "reload":
        assert daemon.reload(config) is None
    else:
        daemon.kill() if how == "crash" else daemon.stop()
        daemon.config_path.write_text(config)
        daemon.start()


@pytest.mark.parametrize("how, keys, old, new", [
    ("reload", {"node": "den"}, "hall", "den"),
    ("crash", {"node": "den"}, "hall", "den"),
    ("restart", {"node": "hall", "prefix": "led"}, "ledmatrix", "led"),
    ("restart", {"node": "hall", "discovery_prefix": "ha"}, "homeassistant", "ha"),
    ("reload", {"node": "hall", "discovery_prefix": "ha"}, "homeassistant", "ha")])
def test_all_that_was_ours_goes_and_commands_stay(hall, broker, how, keys, old, new):
    others = {"ledmatrix/hall/a/set/text", "ledmatrix/hall/a/set/pages/state",
              "ledmatrix/hall/a/note", "ledmatrix/groups/all/set/text"}
    client = broker.listen()
    for topic in others:
        client.publish(topic, "Hi", retain=True)
    expect_retained(broker, others | topics_of("hall", "a", "b"))
    change(hall, broker.config_with(**keys) + chains("a"), how)
    expect_retained(broker, others | {it.replace(old, new) for it in topics_of("hall", "a")})


def test_names_that_change_while_the_broker_is_away_are_removed_later(hall, broker, new_gate):
    gate = new_gate()
    gate.shut()
    for node in "den", "loft":
        change(hall, gate.config(node=node) + chains("c"), "restart")
    gate.let_in(hall)
    expect_retained(broker, topics_of("loft", "c"))


def test_a_name_that_comes_back_stays(hall, broker):
    change(hall, broker.config_with("den") + chains("a", "b"))
    eventually(lambda: "ledmatrix/den/a/state" in retained(broker))
    change(hall, broker.config_with("hall") + chains("a", "b"))
    expect_retained(broker, topics_of("hall", "a", "b"))


def test_a_clone_leaves_the_original_alone_even_when_that_stops(hall, start, broker, tmp_path):
    (tmp_path / "clone").mkdir()
    (tmp_path / "clone/state.json").write_bytes((tmp_path / "state.json").read_bytes())
    clone = start(broker.config_with("den") + chains("a"), ["--state-dir", tmp_path / "clone"])
    eventually(lambda: "ledmatrix/hall, because another daemon has that name" in clone.log)
    hall.stop()
    clone.stop()
    connected(clone.start())
    time.sleep(QUIET_S + 1)
    expect_retained(broker, topics_of("hall", "a", "b") | topics_of("den", "a"))


def test_a_clone_that_fought_for_the_name_waits_for_the_original(start, broker, new_gate):
    gate = new_gate()
    clone = connected(start(broker.config_with("hall") + chains("a")))
    original = start(gate.config(node="hall") + chains("a"))
    eventually(lambda: gate.sessions >= 2)
    gate.cut_off(original)
    connected(clone)
    change(clone, broker.config_with("den") + chains("a"))
    time.sleep(QUIET_S + 1)
    gate.let_in(original)
    eventually(lambda: "another daemon has that name" in clone.log)
    assert "removing" not in clone.log


def test_a_page_can_follow_the_status_of_the_former_name(hall, broker):
    change(hall, broker.config_with("den") + chains("a") + "panels: {a: {modules: a, pages: "
           "{old: {follow: {topic: ledmatrix/hall/status}}}}}")
    expect_retained(broker, topics_of("den", "a"))
    client = broker.listen()
    for status in "online", "later":
        client.publish("ledmatrix/hall/status", status)
        eventually(lambda: hall.get("status")["following"][0]["value"], status)
    assert "another daemon has that name" in hall.log


@pytest.mark.parametrize("node", ["hall", "den"])
def test_what_left_while_home_assistant_was_down_goes_when_it_starts(hall, broker, tmp_path, node):
    home = HomeAssistant(broker)
    eventually(home.registered, {"hall": 2, "hall a": len(ENTITIES), "hall b": len(ENTITIES)})
    home.stop()
    change(hall, broker.config_with(node) + chains("a", "c"))
    expect_retained(broker, topics_of(node, "a", "c"))
    hall.stop()
    connected(hall.start())

    home.start(broker)
    eventually(home.registered, {node: 2, f"{node} a": len(ENTITIES), f"{node} c": len(ENTITIES)})
    expect_retained(broker, topics_of(node, "a", "c"))
    eventually(lambda: saved(tmp_path)["former"], [])


def test_a_daemon_that_has_taken_the_old_name_since_is_not_removed(hall, start, broker, tmp_path):
    change(hall, broker.config_with("den") + chains("a"))
    expect_retained(broker, topics_of("den", "a"))
    hall.stop()
    connected(start(broker.config_with("hall") + chains("a"))).stop()
    connected(hall.start())
    eventually(lambda: saved(tmp_path)["former"], [])
    assert "another daemon has that name" in hall.log


@pytest.mark.parametrize("damage", [{"base": "a/#"}, {"panels": ["a/set/text"]}, {"chains": 1}])
def test_a_damaged_record_costs_nothing_else(hall, broker, tmp_path, damage):
    hall.send("a", "text", "Hi")
    hall.stop()
    state = json.loads((tmp_path / "state.json").read_text())
    state["footprints"]["current"] |= damage
    (tmp_path / "state.json").write_text(json.dumps(state))
    assert connected(hall.start()).state("a")["text"] == "Hi"
    assert "the record of our names on the broker is damaged" in hall.log
