"""A text reaches each of the four chips by either route."""

import pytest

from harness.boards import shown
from harness.waiting import eventually

HI = [
    "#...#.#",
    "#...#..",
    "#...#.#",
    "#####.#",
    "#...#.#",
    "#...#.#",
    "#...#.#",
    ".......",
]


def trimmed(rows):
    columns = [x for x in range(len(rows[0])) if any(row[x] == "#" for row in rows)]
    return [row[columns[0]:columns[-1] + 1] for row in rows]


@pytest.fixture(params=["http", "mqtt"])
def send_text(request, linked, broker):
    def by_mqtt(panel, text):
        broker.listen().publish(f"ledmatrix/test/{panel}/set/text", text)
        eventually(lambda: linked.state(panel)["text"], text)

    def by_http(panel, text):
        linked.send(panel, "text", text)
    return by_mqtt if request.param == "mqtt" else by_http


@pytest.mark.parametrize("panel", ["news", "desk"])
def test_text_reaches_the_tm1681_and_tm1680(linked, send_text, panel):
    send_text(panel, "Hi")
    assert trimmed(shown(linked, panel)) == HI
    assert shown(linked, panel) == linked.frame(panel)


def test_text_reaches_the_tm1640(linked, send_text):
    send_text("meter", "0123456789.012345")
    assert shown(linked, "meter") == ["3f 06 5b 4f 66 6d 7d 07 7f ef 3f 06 5b 4f 66 6d"]


def test_text_reaches_the_tm1616(linked, send_text):
    send_text("temp", "21°C")
    assert shown(linked, "temp") == ["5b 06 63 39"]
