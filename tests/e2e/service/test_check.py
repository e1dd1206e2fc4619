"""What --check warns of in a valid config."""

import pytest

from harness.daemon import ROOT, run

CHAINS = """
chains:
  s: {chip: tm1681, board: sure-2416, gpio: sim, modules: 2}
  d: {chip: tm1616, gpio: sim, modules: 1}
"""
TOP, LOW = "modules: s, region: {height: 8}", "modules: s, region: {y: 8}"
WALL = "canvas: {group: wall, width: %d, height: 16}"


def warnings(*arguments):
    done = run("--check", *arguments)
    assert done.returncode == 0 and " is good" in done.stdout, done.stderr
    return done.stderr.splitlines()


@pytest.fixture
def check(tmp_path):
    """The panels are named a, b and so on. Each warning must hold the words that are given."""
    def check_panels(panels, expected, more=""):
        rows = "".join(f"  {name}: {{{keys}}}\n" for name, keys in zip("abcd", panels))
        path = tmp_path / "hall.yaml"
        path.write_text(f"{more}{CHAINS}panels:\n{rows}")
        found = warnings("--config", path)
        assert len(found) == len(expected), found
        for line, words in zip(found, expected):
            assert line.startswith(f"{path}: warning: ") and words in line
    return check_panels


@pytest.mark.parametrize("panels, expected", [
    ([TOP, LOW, "modules: s"], []),
    (["modules: s", "modules: s"], []),
    (["modules: s, content: Hi", TOP, LOW], []),
    (["modules: s", f"{TOP}, content: Hi"], []),
    ([TOP, "modules: s, content: Hi, brightness: 0"], []),
    ([TOP, f"{LOW}, content: Hi"], []),
    ([TOP, f"{TOP}, rotate: 180, content: Hi"], []),
    (["modules: s", TOP, LOW], ['"a" is wholly covered']),
    ([TOP, LOW, "modules: s, content: Hi"], ['"a" is never seen', '"b" is never seen']),
    ([TOP, f"{LOW}, rotate: 180, content: Hi"], ['"a" is never seen']),
    ([TOP, "modules: s.0, content: A", "modules: s.1, content: B"], ['"a" is never seen']),
])
def test_a_covered_panel_is_warned_of_but_not_an_overlay_or_backdrop(check, panels, expected):
    check([*panels, "modules: d"], expected)


def test_a_module_that_no_panel_uses_is_warned_of(check):
    check(["modules: s.1"], ["s.0 is in no panel", "d.0 is in no panel"])
    check(["modules: s, region: {width: 24}", "modules: d"], ["s.1 is in no panel"])


def test_a_group_needs_a_broker_and_one_size_of_canvas(check):
    check(["modules: s, groups: all", "modules: d"], ["add an mqtt section"])
    for width, expected in ((48, []), (72, ['"a" and "b" give the canvas of "wall"'])):
        check([f"modules: s.0, {WALL % 48}", f"modules: s.1, {WALL % width}", "modules: d"],
              expected, more="mqtt: {}")


def test_content_that_is_left_out_is_warned_of(check):
    check(["modules: s, content: {icon: dodo}", "modules: d, content: {text: 日, font: small}"],
          ['no icon "dodo"', "font has no effect", '"日" cannot be drawn'])


def test_pages_and_schedules_that_cannot_show_are_warned_of(check):
    check(["modules: s, content: Hi, pages: {p: {icon: dodo}}",
           "modules: d, content: Hi, pages: {p: {text: a, when: mon}},"
           " schedule: {days: sun, page: night}"],
          ['page p: there is no icon "dodo"', "content is never seen", 'no page "night"'])


def test_the_configs_that_are_shipped_get_no_warning():
    assert warnings() == []
    for path in (ROOT / "config").rglob("*.yaml"):
        assert warnings("--config", path) == []


def test_the_demo_gets_no_warning(tmp_path):
    path = tmp_path / "demo.yaml"
    path.write_text("mqtt: {}\n" + (ROOT / "packaging/demo.yaml").read_text())
    assert warnings("--config", path) == []
