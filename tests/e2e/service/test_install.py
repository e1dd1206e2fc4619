"""What `meson install` leaves on a machine."""

import configparser
import re

import pytest

from harness.clients import output_of
from harness.daemon import BINARY, ROOT, run
from harness.links import dead_links


def install(destination):
    output_of("meson", "install", "-C", BINARY.parent, "--no-rebuild", "--destdir", destination)
    return destination


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    return install(tmp_path_factory.mktemp("installed"))


def man_page(installed, name):
    """Its text, without fonts and escapes."""
    return re.sub(r"\\f(\[\w*\]|\(..|.)|\\&?", "", next(installed.rglob(name)).read_text())


def test_the_installed_unit_names_the_installed_binary_and_a_good_config(installed):
    unit = configparser.ConfigParser(strict=False, interpolation=None)
    unit.read(next(installed.glob("**/systemd/system/ledmatrixd.service")))
    assert unit["Service"]["Type"] == "notify"

    command = unit["Service"]["ExecStart"].split()
    binary, config = (installed / command[at].lstrip("/")
                      for at in (0, command.index("--config") + 1))
    assert b"is good" in output_of(binary, "--config", config, "--check")


def test_installing_again_keeps_an_edited_config(tmp_path):
    config, = install(tmp_path).glob("**/etc/ledmatrixd/ledmatrixd.yaml")
    config.write_text("node: edited\n")
    install(tmp_path)
    assert config.read_text() == "node: edited\n"


def test_the_daemons_man_page_has_the_options_of_its_help(installed):
    options = man_page(installed, "ledmatrixd.8").partition("OPTIONS")[2].partition(".SH")[0]
    assert set(re.findall(r"--[a-z-]+", options)) == set(re.findall(r"--[a-z-]+",
                                                                    run("--help").stdout))


def test_the_configs_man_page_has_each_row_of_the_reference(installed):
    page = man_page(installed, "ledmatrixd.yaml.5")
    keys = re.findall(r"^\| `(\w+)`", (ROOT / "docs/config.md").read_text(), re.M)
    assert "token_file" in keys
    for key in [*keys, "password"]:
        assert re.search(rf"^{key}\b", page, re.M), key
    assert not re.search(r"^\||\]\(", page, re.M), "Markdown is left over"


def test_the_clients_man_page_has_its_commands_and_its_completion_is_installed(installed):
    page = man_page(installed, "ledmatrixctl.1")
    overview = output_of(next(installed.glob("**/bin/ledmatrixctl")), "--help").decode()
    words = re.findall(r"^  ([\w-]+) ", overview, re.M)
    assert {"notify", "--url", "LEDMATRIX_URL"} <= set(words)
    assert [word for word in words if word not in page] == []
    assert not re.search(r"^\||\]\(", page, re.M), "Markdown is left over"
    assert any(installed.glob("**/share/bash-completion/completions/ledmatrixctl"))


def test_the_installed_manual_has_no_dead_link(installed):
    assert dead_links(*installed.rglob("*.md")) == []
