"""Timers, moving bars and histories, by every route and across a restart."""

import json
import re

import pytest

from harness.boards import shown
from harness.waiting import eventually

EVENTS = "ledmatrix/test/temp/event"


def test_a_timer_by_mqtt_ends_with_its_text_and_its_event(linked, broker):
    listener, stream = broker.listen(), linked.events()
    listener.publish("ledmatrix/test/temp/set/pages/tea",
                     json.dumps({"timer": {"left": "200ms", "done": "1234"}}))
    event = {"event": "timer", "panel": "temp", "page": "tea", "id": None}
    assert listener.until(EVENTS, event="timer") == event
    assert stream.until("timer") == event
    stream.close()
    assert shown(linked, "temp") == ["06 5b 4f 66"]


def test_the_keys_work_in_a_query(daemon):
    daemon.send("temp", "show?timer=12d")
    assert shown(daemon, "temp") == ["00 06 5b 5e"]
    daemon.send("temp", "show?timer=2020-01-01T12:00:00+01:00")
    assert shown(daemon, "temp") == ["3f 3f 3f 3f"]
    daemon.send("desk", "show?progress=100")
    full = daemon.frame("desk")
    daemon.send("desk", "show?progress=%7B%22value%22:0,%22rate%22:500%7D")
    eventually(lambda: daemon.frame("desk"), full)


def test_a_history_and_an_ended_timer_return_after_a_restart(start, broker, tmp_path):
    listener = broker.listen()
    daemon = start(broker.config, ["--state-dir", str(tmp_path / "state")])
    daemon.send("temp", "pages/tea", {"timer": 0})
    listener.until(EVENTS, event="timer", page="tea")
    daemon.send("desk", "show?number=1&history=1s")
    eventually(lambda: daemon.frame("desk")[-1].endswith("#" * 31), True)
    daemon.stop()
    daemon.start()
    assert daemon.frame("desk")[-1].endswith("#" * 31)
    daemon.send("temp", "pages/egg", {"timer": 0})
    listener.until(EVENTS, event="timer", page="egg")
    assert [json.loads(it)["page"] for it in listener.payloads(EVENTS)] == ["tea", "egg"]


def test_a_timer_that_ended_during_a_stop_reaches_the_broker(start, broker, tmp_path):
    listener = broker.listen()
    daemon = start(broker.config, ["--state-dir", str(tmp_path / "state")])
    daemon.send("temp", "pages/tea", {"timer": "1h"})
    daemon.stop()
    path = tmp_path / "state/state.json"
    state = json.loads(path.read_text())
    state["panels"]["temp"]["pages"][-1]["running"]["at_us"] -= 3600 * 10**6
    path.write_text(json.dumps(state))
    daemon.start()
    assert listener.until(EVENTS, event="timer")["page"] == "tea"


@pytest.mark.parametrize("command, content, words", [
    ("show", {"timer": "18:30"}, 'may mean hours or minutes.*"until": "18:30"'),
    ("show", {"timer": "367d"}, "at most 366 days"),
    ("show", {"timer": {"paused": True}}, "add left, until or since"),
    ("show", {"timer": {"left": 5, "until": "18:30"}}, "only one of"),
    ("show", {"timer": {"until": "tomorrow"}}, "timer: until: .* is not a time"),
    ("show", {"timer": {"since": "8:00", "done": "x"}}, "never ends"),
    ("show", {"timer": 5, "clock": True}, "same place"),
    ("show", {"timer": 5, "done": "x"}, "goes inside timer"),
    ("show", {"progress": {"value": 1, "rate": "fast"}}, "progress: rate: "),
    ("show", {"chart": {"values": [1, 2], "mark": 2}}, "no value 2; the chart has 2"),
    ("show", {"text": "x", "history": "1h"}, "add number"),
    ("show", {"number": 1, "history": 0.5}, "1 s or more"),
    ("show", {"number": 1, "history": "1h", "chart": [1]}, "same place as chart"),
    ("notify", {"number": 1, "history": "1h"}, "send it to show or to a page"),
])
def test_a_mistake_is_refused_with_its_fix(daemon, command, content, words):
    assert re.search(words, daemon.refusal("desk", command, content))
