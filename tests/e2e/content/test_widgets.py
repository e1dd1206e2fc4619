"""Numbers, clocks, bars, charts and drawings, by either route and down to the chips."""

import json
from datetime import datetime
from urllib.parse import quote
from zoneinfo import ZoneInfo

import pytest

from harness.boards import shown
from harness.waiting import eventually

NUMERALS = "3f 06 5b 4f 66 6d 7d 07 7f 6f".split()


@pytest.fixture(params=["http", "mqtt"])
def show(request, linked, broker):
    def by_mqtt(panel, content):
        broker.listen().publish(f"ledmatrix/test/{panel}/set/show", json.dumps(content))
        eventually(lambda: linked.state(panel)["showing"], "own")

    def by_http(panel, content):
        linked.send(panel, "show", content)
    return by_mqtt if request.param == "mqtt" else by_http


def time_on_digits(zone):
    return [" ".join(NUMERALS[int(numeral)] for numeral in f"{datetime.now(ZoneInfo(zone)):%H%M}")]


def test_a_number_is_rounded_only_where_the_digits_lack_a_point(linked, show):
    for panel in ("temp", "meter"):
        show(panel, {"number": "21,5", "unit": "°C", "icon": "thermometer"})
    assert shown(linked, "temp") == ["5b 5b 63 39"]
    assert shown(linked, "meter") == ["00 " * 11 + "5b 86 6d 63 39"]


def test_a_chart_and_a_drawing_reach_the_matrices(linked, show):
    show("tower", {"chart": [3, "unavailable", -3, 0]})
    assert shown(linked, "tower") == (
        ["." * 16] + ["###............."] * 7 + ["###.....###.###."] + ["........###....."] * 7)
    show("news", {"draw": [{"line": [20, 0, 27, 7]}]})
    assert shown(linked, "news") == [("." * (20 + y) + "#").ljust(48, ".") for y in range(8)]


def test_a_bar_lies_under_its_text_on_the_chips(linked, show):
    show("desk", {"text": "Tea", "progress": 50})
    rows = shown(linked, "desk")
    assert rows[-2:] == ["." * 64, "#" * 32 + ".#" * 16]
    assert "#" in rows[0] and rows == linked.frame("desk")


def test_a_clock_tells_the_time_of_its_zone(linked, show):
    show("temp", {"clock": {"zone": "asia/kathmandu"}})
    eventually(lambda: shown(linked, "temp") == time_on_digits("Asia/Kathmandu"))


def test_the_systems_zone_is_the_default(start):
    daemon = start(environment={"TZ": "Pacific/Chatham"})
    daemon.send("temp", "show?clock")
    eventually(lambda: shown(daemon, "temp") == time_on_digits("Pacific/Chatham"))


def test_a_clock_ticks_by_itself(daemon):
    daemon.send("desk", "show", {"clock": "%T"})
    first = shown(daemon, "desk")
    eventually(lambda: shown(daemon, "desk") != first)


@pytest.mark.parametrize("query, content", [
    (f"number=21.5&unit={quote('°C')}", {"text": "21.5°C"}),
    ("number=21.5&decimals=2", {"text": "21.50"}),
    ("chart=3,0,-3", {"chart": [3, 0, -3]}),
    ("progress=40%25", {"progress": 40}),
    ("draw=" + quote('[{"pixel": [1, 2]}]'), {"draw": [{"pixel": [1, 2]}]}),
])
def test_query_parameters_give_what_json_does(daemon, query, content):
    daemon.send("clock", f"show?{query}")
    daemon.send("news", "show", content)
    assert shown(daemon, "clock") == shown(daemon, "news")
    assert "#" in "".join(shown(daemon, "clock"))


def test_an_icon_stands_at_the_left_of_its_number(linked, show):
    linked.send("clock", "show", {"icon": "bell", "align": "left"})
    show("news", {"icon": "bell", "number": 3})
    icon, both = shown(linked, "clock"), shown(linked, "news")
    assert [row[:9] for row in both] == [row[:9] for row in icon]
    assert "#" in "".join(icon) and both != icon


def test_an_unknown_icon_is_reported_and_the_text_stays(linked, broker, show):
    show("clock", {"icon": "dodo", "text": "Hi"})
    broker.listen().until("ledmatrix/test/clock/state", missing_icons=["dodo"])
    linked.send("news", "text", "Hi")
    assert shown(linked, "clock") == shown(linked, "news")


@pytest.mark.parametrize("panel, content, words", [
    ("news", {"clock": {"tz": "Europe/Berln"}}, 'did you mean "Europe/Berlin"'),
    ("news", {"unit": "W"}, "unit: there is no number"),
    ("temp", {"chart": [1, 2]}, "chart: this panel has digits"),
])
def test_a_refused_widget_changes_nothing(daemon, panel, content, words):
    daemon.send(panel, "text", "Hi")
    assert words in daemon.refusal(panel, "show", content)
