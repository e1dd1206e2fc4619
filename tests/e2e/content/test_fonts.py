"""Any text reaches the chips, in built-in fonts and in those that the config names."""

import gzip
import shutil
import subprocess
from pathlib import Path

import pytest

from harness.boards import shown
from harness.daemon import ROOT, run
from harness.pictures import lit_columns

UNIFONT = "/usr/share/fonts/X11/misc/unifont.pcf.gz"
MISAKI = "/usr/share/fonts/truetype/misaki/misaki_gothic.ttf"
DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
TERMINUS = "/usr/share/fonts/opentype/terminus/terminus-normal.otb"
SAMPLE = ROOT / "tests/unit/font/sample.bdf"
FALLBACKS = f"""
fonts:
  misaki: {{file: {MISAKI}, size: 8, fallback: true}}
  unifont: {{file: {UNIFONT}, fallback: true}}
"""


def draw(daemon, panel, text, **keys):
    """What the chips show, and what the state lists as missing."""
    state = daemon.send(panel, "show", {"text": text, "scroll": "off", "align": "left", **keys})
    rows = shown(daemon, panel)
    assert rows == daemon.frame(panel) and lit_columns(rows)
    return rows, state["missing"]


def unifont_glyph(character):
    """Read without FreeType."""
    bdf = subprocess.run(["pcf2bdf", UNIFONT], capture_output=True, check=True).stdout
    rows = bdf.split(b"\nENCODING %d\n" % ord(character))[1].split(b"BITMAP")[1].split()[:16]
    return [f"{int(row, 16):016b}".replace("0", ".").replace("1", "#") for row in rows]


@pytest.mark.parametrize("panel", ["alert", "desk"])
@pytest.mark.parametrize("config", [None, FALLBACKS], ids=["built-in", "fallbacks"])
def test_everyday_text_has_real_glyphs(start, config, panel):
    daemon = start(config)
    for text, poor in [("19°C", "19 C"), ("Tür offen", "Tur offen"), ("Łódź", "Lodz"),
                       ("Привет", "\ufffd" * 6), ("7 €", "7 \ufffd"), ("“a”", "\ufffda\ufffd")]:
        rows, missing = draw(daemon, panel, text)
        assert missing == [] and rows != draw(daemon, panel, poor)[0], text
    assert draw(daemon, panel, "e\u0301\u00a0u\u0308") == draw(daemon, panel, "é ü")


def test_an_emoji_with_no_icon_is_one_placeholder_and_is_listed(start):
    daemon = start(FALLBACKS)
    for emoji in ["🤌🏽", "🧙\u200d♂", "🇵🇱"]:
        assert draw(daemon, "alert", f"{emoji}!") == (draw(daemon, "alert", "\ufffd!")[0], [emoji])


def test_cjk_is_missing_until_a_fallback_has_it(start):
    assert draw(start(), "alert", "日本")[1] == ["日", "本"]
    daemon = start(FALLBACKS)
    rows, missing = draw(daemon, "alert", "語")
    assert ([row[:16] for row in rows], missing) == (unifont_glyph("語"), [])
    assert draw(daemon, "desk", "日本한")[1] == ["한"]  # Unifont has it, but is too tall


def test_a_font_beside_the_config_is_chosen_by_name_and_read_once(start, tmp_path):
    shutil.copy(SAMPLE, tmp_path / "my font.bdf")
    daemon = start("fonts: {mine: ../my font.bdf}")
    (tmp_path / "my font.bdf").write_text("")
    rows, _ = draw(daemon, "desk", "A", font="Mine")
    assert [row[:4] for row in rows[1:5]] == [".#..", "#.#.", "###.", "#.#."]
    assert '"mine"' in daemon.refusal("desk", "show", {"text": "A", "font": "mien"})


def test_a_bdf_saved_on_windows_or_gzipped_is_the_same(start, tmp_path):
    windows = b"\xef\xbb\xbf" + SAMPLE.read_bytes().replace(b"\n", b"\r\n")
    (tmp_path / "windows.bdf").write_bytes(windows)
    (tmp_path / "packed.bdf.gz").write_bytes(gzip.compress(SAMPLE.read_bytes()))
    daemon = start(f"fonts: {{plain: {SAMPLE}, windows: ../windows.bdf, packed: ../packed.bdf.gz}}")
    for font in ["windows", "packed"]:
        assert draw(daemon, "desk", "A0j", font=font) == draw(daemon, "desk", "A0j", font="plain")


@pytest.mark.parametrize("entry, words", [
    ("a: absent.bdf", "absent.bdf cannot be read (No such file or directory); check the path"),
    ("a: .", "Is a directory"),
    ("a: hall.yaml", "is no font, or is damaged; give a BDF"),
    ("a: empty.bdf", "is no font"),
    ("a: cut.pcf.gz", "damaged gzip"),
    (f"a: {DEJAVU}", "give its size in pixels"),
    (f"a: {TERMINUS}", "with 12, 14, 16"),
    (f"a: {{file: {UNIFONT}, size: 8}}", "has no size 8; set `size` to 16"),
    (f"a: {{file: {DEJAVU}, size: 500}}", "64"),
    (f"a: {{file: {UNIFONT}, fallbak: true}}", '"fallback"'),
    ("a: {size: 8}", "file: clock.bdf"),
    (f"large: {UNIFONT}", "is taken"),
    (f"auto: {UNIFONT}", "is taken"),
])
def test_check_gives_the_place_and_the_mend(tmp_path, entry, words):
    (tmp_path / "empty.bdf").touch()
    (tmp_path / "cut.pcf.gz").write_bytes(Path(UNIFONT).read_bytes()[:5000])
    config = tmp_path / "hall.yaml"
    config.write_text(f"fonts:\n  {entry}\n")
    done = run("--check", "--config", config)
    assert done.returncode == 78
    assert done.stderr.startswith(f"{config}:2:") and words in done.stderr
