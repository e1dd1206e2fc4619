"""Where a panel's pixels land: several chains, rows, turns, regions and overlap."""

import pytest

from harness.boards import picture, shown
from harness.pictures import as_frame, blank, mirrored, noise, turned
from harness.waiting import eventually

CHAINS = """
chains:
  a: {chip: tm1681, gpio: sim, modules: 1}
  b: {chip: tm1680, i2c: sim, modules: 1}
  c: {chip: tm1640, board: keyestudio-16x8, gpio: sim, modules: 2}
  d: {chip: tm1640, gpio: sim, modules: 1}
  e: {chip: tm1616, gpio: sim, modules: 1}
"""


@pytest.fixture
def with_panels(start):
    return lambda panels: start(f"{CHAINS}panels: {{{panels}}}")


def draw(daemon, panel, seed=1):
    """Fills the panel with noise, and returns that."""
    state = daemon.state(panel)
    rows = noise(state["width"], state["height"], seed)
    daemon.send(panel, "frame", as_frame(rows))
    return rows


def board(daemon, chain):
    return picture("keyestudio-16x8" if chain == "c" else "generic-32x8", *daemon.chips(chain))


def test_a_row_runs_over_three_chip_types(with_panels):
    daemon = with_panels("p: {modules: [b.0, c, a.0]}")
    rows = draw(daemon, "p")
    assert list(map("".join, zip(*(board(daemon, chain) for chain in "bca")))) == rows


def test_rows_stack_top_down(with_panels):
    daemon = with_panels("p: {modules: [[a.0], [c.0, c.1], [b.0]]}")
    rows = draw(daemon, "p")
    assert board(daemon, "a") + board(daemon, "c") + board(daemon, "b") == rows


@pytest.mark.parametrize("mirror", [False, True])
@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_a_panel_or_a_module_is_mirrored_and_then_turned(with_panels, degrees, mirror):
    keys = f"rotate: {degrees}, mirror: {mirror}"
    daemon = with_panels(f"c: {{modules: c, {keys}}}, a: {{modules: [{{module: a.0, {keys}}}]}}")
    for name in "ca":
        rows = draw(daemon, name)
        assert board(daemon, name) == turned(mirrored(rows) if mirror else rows, degrees), name
        assert daemon.frame(name) == rows


def test_a_region_leaves_the_rest_dark(with_panels):
    daemon = with_panels("p: {modules: c, region: {x: 11, y: 2, width: 10, height: 5}}")
    inner = ["." * 11 + row + "." * 11 for row in draw(daemon, "p")]
    assert board(daemon, "c") == blank(32, 2) + inner + blank(32, 1)


def test_digits_run_over_two_chip_types(with_panels):
    daemon = with_panels("p: {modules: [d.0, e.0], region: {x: 14, width: 4}}")
    daemon.send("p", "text", "1234")
    assert daemon.chips("d")[0]["ram"] == [0] * 14 + [0x06, 0x5B]
    assert daemon.chips("e")[0]["ram"][0:8:2] == [0x4F, 0x66, 0, 0]


@pytest.mark.parametrize("command, payload", [("power", "off"), ("brightness", "0"), ("clear", "")])
def test_a_later_panel_covers_earlier_ones_only_while_visible(daemon, command, payload):
    halves = draw(daemon, "clock", 1) + draw(daemon, "news", 2)
    assert shown(daemon, "alert") == halves
    cover = draw(daemon, "alert", 3)
    assert shown(daemon, "alert") == cover
    assert daemon.frame("news") == cover[8:]
    daemon.send("alert", command, payload)
    assert shown(daemon, "alert") == halves


def test_a_blank_frame_covers_too(daemon):
    draw(daemon, "news")
    daemon.send("alert", "frame", as_frame(blank(48, 16)))
    assert shown(daemon, "alert") == blank(48, 16)


def test_the_brightest_visible_panel_sets_a_shared_chip(daemon):
    for panel, brightness in (("clock", "25"), ("news", "75")):
        draw(daemon, panel)
        daemon.send(panel, "brightness", brightness)
    assert [chip["duty"] for chip in daemon.chips("sign")] == [12, 12]
    daemon.send("news", "power", "off")
    assert [chip["duty"] for chip in daemon.chips("sign")] == [4, 4]


def test_a_panel_blinks_without_its_neighbour_on_the_same_chips(daemon):
    top, bottom = draw(daemon, "clock", 1), draw(daemon, "news", 2)
    daemon.send("news", "blink", "2")
    for phase in (blank(48, 8), bottom):
        eventually(lambda: shown(daemon, "alert"), top + phase)
    assert [chip["blink_period_ms"] for chip in daemon.chips("sign")] == [0, 0]
