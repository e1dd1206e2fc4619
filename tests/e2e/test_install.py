"""What `meson install` leaves on a machine."""

import configparser

from harness.clients import output_of
from harness.daemon import BINARY


def test_the_installed_unit_names_the_installed_binary_and_a_good_config(tmp_path):
    output_of("meson", "install", "-C", BINARY.parent, "--no-rebuild", "--destdir", tmp_path)
    unit = configparser.ConfigParser(strict=False, interpolation=None)
    unit.read(next(tmp_path.glob("**/systemd/system/ledmatrixd.service")))
    assert unit["Service"]["Type"] == "notify"

    command = unit["Service"]["ExecStart"].split()
    binary, config = (tmp_path / command[at].lstrip("/")
                      for at in (0, command.index("--config") + 1))
    assert b"is good" in output_of(binary, "--config", config, "--check")
