"""Simulated buttons: their commands, events and config. tests/kernel has them on GPIO lines."""

import pytest

from harness.daemon import run
from harness.home_assistant import HomeAssistant
from harness.link import connected
from harness.waiting import eventually

CHAINS = "chains: {a: {chip: tm1681, gpio: 0, clock: 1, data: 2, select: 3}}\n"


def button(keys, line=4):
    return f"buttons: {{ok: {{gpio: 0, line: {line}, panel: a, {keys}}}}}\n"


def move(daemon, position):
    assert daemon.request("POST", "buttons/ok", position).status == 200
    eventually(lambda: daemon.get("status")["buttons"][0]["down"], position == "down")


def test_a_press_dismisses_an_alert_and_reaches_home_assistant(start, broker):
    daemon = connected(start(broker.config + CHAINS + button("press: dismiss"), ["--simulate"]))
    home = HomeAssistant(broker)
    daemon.send("a", "notify", {"text": "Door", "id": "door", "hold": True})
    move(daemon, "down")
    assert daemon.state("a")["notifications"] == 0
    eventually(lambda: [(it["event_type"], it.get("button")) for it in home.events("test a")],
               [("press", "ok"), ("dismissed", None)])


def test_a_hold_has_its_own_command_and_outlasts_a_reload(start):
    daemon = start(CHAINS + button("press: text Short, hold: none"), ["--simulate"])
    events = daemon.events()
    move(daemon, "down")
    assert events.until("button") == {"event": "hold", "panel": "a", "button": "ok"}
    assert daemon.reload(CHAINS + button("press: text Short, hold: text  Held long")) is None
    assert daemon.get("status")["buttons"][0]["down"]
    move(daemon, "up")
    assert daemon.state("a")["text"] == ""
    move(daemon, "down")
    eventually(lambda: daemon.state("a")["text"], "Held long")
    events.close()


def test_a_command_that_is_refused_when_it_runs_is_listed(start):
    daemon = start(CHAINS + button("press: page bins"), ["--simulate"])
    move(daemon, "down")
    refusal, = daemon.get("status")["refusals"]
    assert refusal["source"] == "button ok" and 'no page "bins"' in refusal["detail"]


@pytest.mark.parametrize("buttons, words", [
    (button("press: dismis"), ':2:51: press: there is no command "dismis"; did you mean "dismiss"'),
    (button("hold: brightness lots"), ":2:50: hold: brightness: "),
    (button("press: {page: a}"), "as in `press: dismiss` or `press: page clock`"),
    (button("press: next", line=2), 'pin 2 is used twice, first as data of chain "a"'),
    (button("press: next").replace("panel: a", "panel: b"), 'there is no panel "b"'),
])
def test_a_wrong_button_gives_the_line_and_the_cause(start, tmp_path, buttons, words):
    (tmp_path / "bad.yaml").write_text(CHAINS + buttons)
    done = run("--check", "--config", tmp_path / "bad.yaml")
    assert done.returncode == 78 and words in done.stderr
    assert words in start(CHAINS, ["--simulate"]).reload(CHAINS + buttons)


def test_a_line_that_cannot_be_opened_is_reported_once(start, tmp_path):
    daemon = start(f"buttons: {{ok: {{gpio: {tmp_path}/none, line: 4, panel: desk}}}}")
    eventually(lambda: daemon.get("status")["buttons"][0]["healthy"], False)
    assert "cannot open" in daemon.get("status")["buttons"][0]["error"]
    assert "is not simulated" in daemon.request("POST", "buttons/ok", "down").json["detail"]
    assert daemon.log.count("button ok: cannot open") == 1
