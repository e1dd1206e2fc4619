"""Three daemons that share nothing but the broker."""

import pytest

from harness.boards import picture
from harness.link import connected
from harness.waiting import eventually

WALL = "ledmatrix/groups/wall/set"
BOARD = "generic-32x8"
ONE_PANEL = "chains:\n  sign: {{chip: tm1681, gpio: sim, modules: {modules}}}"


def node_config(broker, index):
    return broker.config_with(f"n{index}") + f"""
chains:
  sign: {{chip: tm1681, gpio: sim, modules: 1}}
  temp: {{chip: tm1616, gpio: sim, modules: 1}}
panels:
  sign: {{modules: sign, groups: all, canvas: {{group: wall, width: 96, x: {32 * index}}}}}
  temp: {{modules: temp, groups: [all, digits]}}
"""


@pytest.fixture
def nodes(start, broker):
    return list(map(connected, [start(node_config(broker, index)) for index in range(3)]))


@pytest.fixture
def whole(start):
    """One daemon with a panel as large as the canvas."""
    return start(ONE_PANEL.format(modules=3))


def wall(nodes):
    return picture(BOARD, *(chip for node in nodes for chip in node.chips("sign")))


def test_a_group_command_reaches_its_members_only(nodes, broker):
    client = broker.listen()
    client.publish("ledmatrix/groups/digits/set/text", "1234")
    client.publish("ledmatrix/groups/nobody/set/text", "8888")
    client.publish("ledmatrix/groups/all/set/brightness", "50")
    for node in nodes:
        eventually(lambda: [state["brightness"] for state in node.get("panels")], [50, 50])
        assert node.chips("temp")[0]["ram"][0:8:2] == [0x06, 0x5B, 0x4F, 0x66]
        assert node.state("sign")["text"] == ""


def test_each_member_that_refuses_says_so_on_its_own_topic(nodes, broker):
    client = broker.listen()
    client.publish("ledmatrix/groups/all/set/bitmap", "##\n##")
    for index, node in enumerate(nodes):
        client.until(f"ledmatrix/n{index}/temp/event", event="error", command="bitmap")
        eventually(lambda: "".join(wall([node])).count("#") >= 4)
        assert not client.payloads(f"ledmatrix/n{index}/sign/event")


def test_the_canvas_shows_what_one_wide_panel_would(nodes, whole, broker):
    broker.listen().publish(f"{WALL}/text", "All in one row")
    whole.send("sign", "text", "All in one row")
    expected = wall([whole])
    assert all("#" in "".join(row[x:x + 32] for row in expected) for x in (0, 32, 64))
    eventually(lambda: wall(nodes), expected)

    nodes[1].send("sign", "text", "Hi")
    whole.send("sign", "text", "Hi")
    assert "".join(wall([nodes[1]])).count("#") == "".join(wall([whole])).count("#")
    assert wall([nodes[0]]) == [row[:32] for row in expected]


def test_a_scroll_runs_across_all_nodes_even_one_that_restarts(start, nodes, broker):
    """The wall must be one unbroken stretch of a text that repeats, wherever the clock has it."""
    content = {"text": "LEDs" * 100, "speed": 1}
    wider = start(ONE_PANEL.format(modules=5))
    wider.send("sign", "show", {**content, "scroll": "off", "align": "left"})
    rows = wall([wider])
    assert [row[:64] for row in rows] != [row[32:96] for row in rows]
    stretches = [[row[x:x + 96] for row in rows] for x in range(64)]
    broker.listen().publish(f"{WALL}/show", {**content, "scroll": "bounce"}, retain=True)

    def position():
        seen = wall(nodes)
        return seen in stretches and seen
    first = eventually(position)
    nodes[1].stop()
    nodes[1].start()
    eventually(lambda: position() not in (False, first))
