"""The composer, its snippets and its icons, in a real browser."""

import json
import re

import pytest
import yaml
from selenium.webdriver import Keys

from harness.automations import Automations
from harness.browser import shell
from harness.daemon import ROOT
from harness.home_assistant import HomeAssistant
from harness.openapi import fields_of, items_of, schema_named
from harness.pictures import as_png, dots, noise, rows_of
from harness.waiting import eventually

pytestmark = pytest.mark.xdist_group("composer")

BARE = "chains: {sign: {chip: tm1681, gpio: sim, modules: 2}}\n"
HOSTILE = [
    "it's \"$(touch x)\" `id` $HOME \\n !! é 🔔",
    "{{ 7 * 7 }} {% raw %} {# c #} {{{",
    "- a: [b, {c: &d *e}] # !!f |\n> '' \t\n\n",
    "\x7f\x85\u2028\ufeff\xa0 %41",
    "@file",
    "null",
]


def snippet(page, kind):
    return page.texts(f"#{kind}")[0]


def payload(page):
    return json.loads(yaml.safe_load(snippet(page, "action"))["data"]["payload"])


def offered(page, tool):
    page.tab(tool)
    return set(page.script("return [...document.querySelectorAll('#composer [name]')]"
                           ".filter((it) => it.checkVisibility()).map((it) => it.name)"))


def fields_for(keys, prefix=""):
    """The name of a field for each key, down to the keys inside it, but for second spellings."""
    names = set()
    for key, schema in keys.items():
        inner = fields_of(schema) or fields_of(items_of(schema) or {})
        if not schema.get("description", "").startswith("The same as"):
            names |= fields_for(inner, f"{key}.") if inner else {prefix + key}
    return names


def test_every_content_key_has_a_field_where_it_applies(page):
    page.add(*page.texts("#parts label"))
    page.find("#add-draw").click()
    own, pages, notify = (offered(page, tool) - {"file"} for tool in ["text", "pages", "notify"])
    assert own == pages - {"pages"} == fields_for(fields_of(schema_named("Page")))
    assert notify == {name for name in fields_for(fields_of(schema_named("Notification")))
                      if not name.startswith("history.")}
    table = re.findall(r'\{"(\w+)", builder_read_', (ROOT / "daemon/content/keys.c").read_text())
    assert {name.partition(".")[0] for name in own | notify} == set(table)


@pytest.mark.parametrize("parts, typed, meant", [
    (["Number", "History"], {"number": "21.50", "unit": "°C", "history.span": "1h"},
     {"number": "21.50", "unit": "°C", "history": {"span": "1h"}}),
    (["Chart", "Style"], {"chart.values": "3, 0 -2.5", "chart.type": "line", "invert": " "},
     {"chart": {"values": [3, 0, -2.5], "type": "line"}, "invert": True}),
    (["Timer", "Progress"], {"timer.left": "5m", "timer.paused": " ", "progress.value": "40"},
     {"timer": {"left": "5m", "paused": True}, "progress": {"value": 40}}),
    (["Shapes"], {"draw.circle": "4, 3, 3", "draw.fill": " "},
     {"draw": [{"circle": [4, 3, 3], "fill": True}]}),
])
def test_what_is_composed_is_what_the_json_would_show(daemon, page, parts, typed, meant):
    daemon.send("desk", "show", meant)
    expected = daemon.frame("desk")
    daemon.send("desk", "clear")
    page.add(*parts)
    if "Shapes" in parts:
        page.find("#add-draw").click()
    page.fill("text", **typed, text="\n")
    eventually(lambda: daemon.frame("desk"), expected)
    assert payload(page) == meant


def test_only_the_parts_and_keys_in_view_are_sent(daemon, page, tmp_path):
    page.add("Clock")
    assert payload(page) == {"clock": True}
    page.fill("text", **{"clock.zone": "Mars/Base\n"})
    page.says("label:has([name='clock.zone']) + #refusal", "Mars/Base")
    page.add("Clock", "Timing")
    page.tab("notify")
    page.fill("notify", text="Hi", font="tiny", priority="high", wake=" ", ttl="9")
    assert payload(page) == {"text": "Hi", "font": "tiny", "priority": "high", "wake": False,
                             "ttl": 9}
    assert yaml.safe_load(snippet(page, "config")) == {
        "panels": {"desk": {"pages": {"page1": {"text": "Hi", "font": "tiny"}}}}}

    (tmp_path / "a.png").write_bytes(as_png(noise(64, 8)))
    page.tab("pages")
    page.add("Timing", "Bitmap")
    page.fill("pages", file=str(tmp_path / "a.png"))
    eventually(lambda: "bitmap" in payload(page))
    page.fill("pages", text="\n")
    eventually(lambda: daemon.frame("desk"), noise(64, 8))


def test_every_snippet_carries_any_text_unchanged(linked, broker, visit, tmp_path):
    page = visit(linked).live()
    work = tmp_path / "work"
    work.mkdir()
    home = Automations(HomeAssistant(broker))
    home.actions["mqtt.publish"] = home.home.client.publish
    ways = {"curl": lambda line: shell(line, work), "mosquitto": lambda line: shell(line, work),
            "action": lambda text: home.run_steps([yaml.safe_load(text)], {})}
    shown = {"text": lambda: [it for it in [linked.state("desk")["text"]] if it],
             "pages": lambda: [it["text"] for it in linked.get("panels/desk/pages")],
             "notify": lambda: [it["text"] for it in linked.get("panels/desk/notifications")]}
    for tool, texts in shown.items():
        page.tab(tool)
        for text in HOSTILE:
            page.paste("text", text)
            for kind, run in ways.items():
                linked.send("desk", "clear")
                run(snippet(page, kind))
                assert eventually(texts) == [text], kind
    assert list(work.iterdir()) == []

    linked.send("desk", "clear")
    for text in HOSTILE:
        page.paste("text", text)
        assert linked.reload(BARE + snippet(page, "config").replace(
            "    pages:", "    modules: sign\n    pages:")) is None
        assert shown["pages"]() == [text]


def test_an_icon_is_found_by_another_name_with_the_keyboard_alone(daemon, page):
    daemon.send("desk", "show", {"icon": "bell"})
    expected = daemon.frame("desk")
    daemon.send("desk", "clear")
    page.tab_to("#pick")
    page.press("\n")
    page.says("#icons", "sun")
    page.press("Door Bell")
    assert page.texts("#icons button") == ["bell"]
    page.press("\n")
    page.tab_to("#composer .primary")
    page.press("\n")
    eventually(lambda: daemon.frame("desk"), expected)


def test_an_icon_is_drawn_uploaded_and_deleted(start, visit, tmp_path):
    daemon = start(arguments=["--state-dir", tmp_path / "state"])
    page = visit(daemon).live()

    def edit():
        page.find("#pick").click()
        page.says("#icons", "sun")

    def closed():
        return eventually(lambda: not page.texts("dialog[open]"))

    edit()
    page.find("summary").click()
    page.find("#editor [name=icon]").send_keys("mine")
    page.find("#drawing .lit").send_keys(" ", Keys.DOWN, Keys.RIGHT, Keys.RIGHT, " ")
    page.find("#editor [name=width]").send_keys(Keys.UP, Keys.TAB)
    page.find("#editor .primary").click()
    closed()
    assert rows_of(daemon.get("icons/mine"), 255) == dots(9, 8, (0, 0), (2, 1))
    assert payload(page) == {"icon": "mine"}

    edit()
    eventually(lambda: page.pixels("#drawing", 9, 8), dots(9, 8, (0, 0), (2, 1)))
    (tmp_path / "junk.png").write_bytes(b"\x89PNG\r\n\x1a\n<b>")
    page.find("#editor [name=file]").send_keys(str(tmp_path / "junk.png"))
    page.says("#editor #refusal", "damaged")
    (tmp_path / "big.png").write_bytes(as_png(noise(9, 8), 10))
    page.find("#editor [name=file]").send_keys(str(tmp_path / "big.png"))
    closed()
    assert rows_of(daemon.get("icons/mine"), 255) == noise(9, 8)

    edit()
    assert page.texts("#icons button")[0] == "mine"
    page.find("#delete").click()
    eventually(lambda: "mine" not in page.texts("#icons button"))
    assert daemon.request("GET", "icons/mine").status == 404
