"""All that a release offered still works, and the state that it saved still opens."""

from pathlib import Path

import pytest

from harness.daemon import ROOT

from .player import gaps, replay

SCRIPTS = sorted(Path(__file__).parent.glob("*/*.jsonl"))


def test_the_first_release_has_a_sample():
    assert "329d447" in {script.parent.name for script in SCRIPTS}


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda it: f"{it.parent.name}/{it.stem}")
def test_what_a_release_offered_still_works(script, tmp_path):
    replay(script, ROOT, tmp_path)


@pytest.mark.parametrize("kept, added, broken", [
    ({"a": 1}, {"a": 1.0, "b": 2}, [{}, {"b": 1}, {"a": 2}, {"a": True}, {"a": "1"}, [], None]),
    ({"a": None}, {"a": None, "b": 2}, [{}, {"a": 0}]),
    ([{"a": 1}, 2], [{"a": 1, "b": 2}, 2], [[2, {"a": 1}], [{"a": 1}], [{"a": 1}, 2, 3]]),
    ({"includes": ["a", "b"]}, ["c", "b", "a"], [["a"], "ab", None]),
    ("<number>", 0.5, ["1", True, None]),
])
def test_only_additions_pass_the_comparison(kept, added, broken):
    assert gaps(kept, added) == []
    assert [found for found in broken if not gaps(kept, found)] == []
