"""The config's folder of icons."""

from harness.boards import shown
from harness.daemon import run


def test_an_icon_from_the_users_folder_reaches_the_chips(start, tmp_path):
    (tmp_path / "icons").mkdir()
    rows = ["#" * (y + 1) + "." * (7 - y) for y in range(8)]
    (tmp_path / "icons/Ramp.txt").write_text("\n".join(rows))
    daemon = start("icons: ../icons\n")
    assert daemon.send("desk", "show", {"icon": "ramp", "text": "Hi"})["missing_icons"] == []
    assert [row[:8] for row in shown(daemon, "desk")] == rows


def test_a_folder_that_is_not_there_is_a_config_error(tmp_path):
    (tmp_path / "c.yaml").write_text("node: a\nicons: nowhere\n")
    result = run("--config", tmp_path / "c.yaml", "--check")
    assert result.returncode == 78
    assert "c.yaml:2:8: icons: " in result.stderr and "nowhere" in result.stderr
