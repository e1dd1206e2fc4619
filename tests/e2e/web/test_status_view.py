"""The view that says why nothing is showing."""

import pytest

from harness.link import connected

pytestmark = pytest.mark.xdist_group("browser")

MARKUP = "<img src=x onerror=alert(1)>"
PANELS = """
chains:
  sign: {chip: tm1681, gpio: sim, modules: 1}
  temp: {chip: tm1616, gpio: sim, modules: 1}
panels:
  desk:
    modules: sign
    pages: {garden: {follow: {topic: garden, as: text}}, shed: {follow: {topic: shed, path: t}}}
  temp:
    modules: temp
    schedule: {days: daily, power: off, wake_priority: high}
"""


def report(page, title):
    return next(it for it in page.texts("#status .card") if it.startswith(title))


def test_it_names_each_reason_as_it_arises(start, broker, visit):
    daemon = connected(start(broker.config + PANELS))
    page = visit(daemon).live()
    page.tab("status")
    page.says("#status", f"Connected to 127.0.0.1:{broker.port}")
    assert "No value has come yet" in report(page, "garden")

    client = broker.listen()
    client.publish("garden", MARKUP, retain=True)
    client.publish("shed", '{"other": 1}', retain=True)
    daemon.send("temp", "notify", {"text": "🦩", "font": "tiny", "priority": "low"})
    daemon.send("desk", "show", {"icon": "nonesuch"})
    daemon.refusal("desk", "brightness", MARKUP)
    page.says("#status", f"{MARKUP} came ")
    page.says("#status .error", f'brightness: "{MARKUP[:10]}')
    page.says("#status .error", daemon.get("status")["following"][1]["error"])
    assert " s ago" in report(page, "garden")
    assert "No icon called nonesuch" in report(page, "desk")
    for words in ["Its power is off", "1 notification must wait", "from 00:00 to 24:00",
                  "below priority 1", "No glyph for 🦩", "No effect here: font", "is simulated"]:
        assert words in report(page, "temp")
    assert page.texts("main img") == []

    broker.kill()
    page.says("#status .error", "No link to 127.0.0.1")
    daemon.reload("chains: 5")
    page.says("#status .error", "The last reload was refused")


def test_it_tells_panels_that_overlap_from_those_that_only_share_a_module(daemon, page):
    for panel in "clock", "news", "alert":
        daemon.send(panel, "text", "Hi")
    page.tab("status")
    page.says("#status", "It has no content")
    assert "alert covers it" in report(page, "clock")
    assert "news" not in report(page, "clock")
    assert "covers" not in report(page, "alert")
