"""Emoji in texts are drawn as icons."""

import pytest

from harness.daemon import ROOT

DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
TERMINUS = "/usr/share/fonts/opentype/terminus/terminus-normal.otb"
CONFIG = f"""
fonts:
  dejavu: {{file: {DEJAVU}, size: 14}}
  terminus: {{file: {TERMINUS}, size: 12}}
  tall: {{file: {TERMINUS}, size: 24}}
chains:
  wall: {{chip: tm1681, gpio: sim, modules: 3}}
panels:
  sign: {{modules: [[wall.0], [wall.1], [wall.2]]}}
"""
HEART = [".#.#.", "#####", "#####", ".###.", "..#.."]
BELL = ["...##...", "..####..", ".######.", ".######.", ".######.", "########", "........",
        "...##..."]


def ink(rows):
    """The smallest rectangle that holds every lit LED."""
    lit = [(x, y) for y, row in enumerate(rows) for x, cell in enumerate(row) if cell == "#"]
    xs, ys = zip(*lit)
    return [row[min(xs):max(xs) + 1] for row in rows[min(ys):max(ys) + 1]]


def enlarged(rows, times):
    return ["".join(cell * times for cell in row) for row in rows for _ in range(times)]


def drawn(daemon, text=None, font="normal", **keys):
    state = daemon.send("sign", "show", {"text": text, "font": font, "scroll": "off", **keys})
    assert state["missing"] + state["missing_icons"] == [], text
    return ink(daemon.frame("sign"))


@pytest.fixture
def sign(start):
    return start(CONFIG)


def test_an_emoji_is_its_icon_at_the_size_of_the_font(sign):
    assert drawn(sign, "💚", "tiny") == drawn(sign, "💚", "small") == HEART
    for font, times in [("normal", 1), ("terminus", 1), ("large", 2), ("dejavu", 2), ("tall", 3)]:
        assert drawn(sign, "🔔", font) == enlarged(BELL, times), font


def test_every_listed_emoji_is_drawn_in_a_text(sign):
    lines = (ROOT / "daemon/icon/emoji.txt").read_text().splitlines()
    rows = [line.split()[1:] for line in lines if line and not line.startswith("//")]
    assert len(rows) > 150
    for emoji in rows:
        assert drawn(sign, "".join(emoji) + "\ufe0f".join(emoji) + "\ufe0f")


@pytest.mark.parametrize("plain, spellings", [
    ("⚠", ["⚠\ufe0f", "⚠\ufe0e"]),
    ("👍", ["👍🏻", "👍🏿"]),
    ("🏃", ["🏃🏽\u200d♀\ufe0f"]),
    ("👥", ["👨\u200d👩\u200d👧", "🧑🏿\u200d🤝\u200d🧑🏻"]),
    ("❤", ["❤\ufe0f\u200d🔥"]),
])
def test_selectors_skin_tones_and_joiners_give_one_icon(sign, plain, spellings):
    for spelling in spellings:
        assert drawn(sign, f"a{spelling}b") == drawn(sign, f"a{plain}b")
        assert drawn(sign, icon=spelling) == drawn(sign, icon=plain)


def test_the_letter_like_information_sign_is_its_icon(sign):
    assert drawn(sign, "ℹ\ufe0f", "large") == drawn(sign, icon="info")


def test_a_fonts_own_glyph_wins(sign):
    assert drawn(sign, "☀\ufe0f", "dejavu") != drawn(sign, "☀\ufe0f", "large")
    assert drawn(sign, "☀\ufe0f", "large") == drawn(sign, icon="sun")


def test_an_icon_keeps_clear_of_the_letter_before_it(sign):
    letter_px = len(drawn(sign, "m", "dejavu")[0])
    rows = drawn(sign, "m🔔", "dejavu", align="left")
    assert {row[letter_px:letter_px + 2] for row in rows} == {".."}


def test_units_and_drawn_texts_take_emoji(sign):
    assert drawn(sign, number=3, unit="🔔") == drawn(sign, "3🔔")
    assert drawn(sign, draw={"text": "🔔", "font": "normal"}) == BELL


def test_the_users_icons_are_drawn_for_emoji_but_not_for_letters(start, tmp_path):
    (tmp_path / "icons").mkdir()
    for name, art in [("bell", "##\n#."), ("🦩", "##\n.#"), ("中", "#")]:
        (tmp_path / f"icons/{name}.txt").write_text(art)
    daemon = start(CONFIG + "icons: ../icons\n")
    assert drawn(daemon, "🔔🦩") == ["##.##", "#...#"]
    assert daemon.send("sign", "show", {"text": "中"})["missing"] == ["中"]


def test_digits_leave_an_emoji_out_and_report_it(start):
    daemon = start("boards: {four: {chip: tm1640, digits: 4}}\n"
                   "chains: {digits: {chip: tm1640, board: four, gpio: sim, modules: 1}}")
    daemon.send("digits", "show", {"number": 21})
    plain = daemon.frame("digits")
    for content in [{"text": "🔥 21"}, {"number": 21, "unit": "🔥"}]:
        assert daemon.send("digits", "show", content)["missing"] == ["🔥"]
        assert daemon.frame("digits") == plain
