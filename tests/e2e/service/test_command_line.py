"""Flags, exit statuses, and what systemd is told."""

import os
import signal

import pytest

from harness.boards import picture
from harness.daemon import run
from harness.pictures import as_frame, noise
from harness.manager import Manager
from harness.waiting import PATIENCE_S, eventually

ABSENT_HARDWARE = [
    "chains: {p: {chip: tm1681, gpio: /nonexistent/gpiochip0, clock: 1, data: 2, select: 3}}",
    "chains: {p: {chip: tm1680, i2c: /nonexistent/i2c-1, address: 0xE4}}",
]


@pytest.fixture
def config(tmp_path):
    return tmp_path / "hall.yaml"


def test_help_names_every_flag():
    done = run("--help")
    assert done.returncode == 0 and run("-h").stdout == done.stdout
    assert {"--config", "--simulate", "--listen", "--state-dir", "--check", "--list-boards",
            "--verbose", "--version", "--help"} <= set(done.stdout.split())


def test_list_boards_gives_size_and_chips():
    rows = {name: rest for name, *rest in map(str.split, run("--list-boards").stdout.splitlines())}
    assert {"24x16", "tm1680", "tm1681"} <= set(rows["sure-2416"])
    assert rows["generic-4digit"][:3] == ["4", "digits", "tm1616"]


@pytest.mark.parametrize("arguments, words", [
    (["--confg", "x"], 'did you mean "--config"'),
    (["--confg=/etc/ledmatrixd/ledmatrixd.yaml"], 'did you mean "--config"'),
    (["--simulate=yes"], "--simulate takes no value"),
    (["--config"], "--config needs a FILE"),
    (["hall.yaml"], "--config"),
])
def test_a_wrong_command_line_says_the_mend(arguments, words):
    done = run(*arguments)
    assert done.returncode == os.EX_USAGE and words in done.stderr


@pytest.mark.parametrize("flags", [[], ["--check"]])
def test_a_config_error_gives_its_place_and_status_78(config, flags):
    config.write_text("chains:\n  p:\n    chip: tm1681\n    board: sure-2461\n    gpio: sim\n")
    done = run("--config", config, "--listen", "127.0.0.1:0", *flags)
    assert done.returncode == 78
    assert done.stderr.startswith(f"{config}:4:12: ") and '"sure-2416"' in done.stderr


def test_a_missing_config_is_status_78(config):
    done = run("--config", config)
    assert done.returncode == 78 and str(config) in done.stderr


@pytest.mark.parametrize("text", ABSENT_HARDWARE)
def test_absent_hardware_is_reported_and_never_simulated_unasked(start, text):
    daemon = start(text)
    assert run("--config", daemon.config_path, "--check").returncode == 0
    eventually(lambda: "/nonexistent/" in daemon.log)
    chain = daemon.chain("p")
    assert not chain["healthy"] and not chain["simulated"] and "/nonexistent/" in chain["error"]
    assert daemon.request("GET", "chains/p/chips").status == 404


@pytest.mark.parametrize("text", ABSENT_HARDWARE)
def test_simulate_runs_a_hardware_config_on_chip_models(start, text):
    daemon = start(text, ["--simulate"])
    daemon.send("p", "frame", as_frame(noise(32, 8)))
    assert picture("generic-32x8", *daemon.chips("p")) == noise(32, 8)


def test_listen_refuses_what_is_no_address():
    done = run("--listen", "127.0.0.1:port")
    assert done.returncode == 78 and "--listen" in done.stderr


def test_a_port_in_use_is_named_and_is_free_again_after_a_stop(daemon):
    done = run("--listen", f"127.0.0.1:{daemon.port}")
    assert done.returncode == 1 and f"127.0.0.1:{daemon.port}" in done.stderr
    daemon.stop()
    assert daemon.start().get("panels")


@pytest.mark.parametrize("flags", [[], ["--verbose"]])
def test_only_verbose_logs_commands(start, tmp_path, flags):
    daemon = start(None, ["--state-dir", tmp_path, *flags])
    daemon.send("news", "text", "Hi")
    assert ("panel news: text" in daemon.log) == bool(flags)


def test_ctrl_c_is_a_clean_stop(daemon):
    daemon.process.send_signal(signal.SIGINT)
    assert daemon.process.wait(PATIENCE_S) == 0


def test_systemd_hears_of_readiness_and_of_the_stop(start, cleanup):
    manager = Manager()
    cleanup.callback(manager.close)
    daemon = start(environment=manager.environment)
    manager.until("READY=1")
    daemon.stop()
    manager.until("STOPPING=1")
