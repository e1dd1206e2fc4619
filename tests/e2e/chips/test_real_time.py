"""Simulated pins in real time, and the latency that status reports. Only lower bounds are held."""

import time

import pytest

from harness.daemon import run
from harness.edges import edge_times_ns, start_recording
from harness.waiting import eventually


def timed(start, chip, pin_time):
    chain = f"chip: {chip}, gpio: sim, modules: 1, pin_time: {pin_time}"
    daemon = start(f"refresh: off\nchains: {{one: {{{chain}}}}}")
    daemon.send("one", "text", "1")
    daemon.chips("one")
    return daemon


@pytest.mark.parametrize("chip, pin_time", [
    ("tm1681", "20us"), ("tm1680", "20"), ("tm1640", "20000 ns"), ("tm1616", "0.02ms"),
])
def test_timed_pins_move_on_the_monotonic_clock_and_take_their_time(start, chip, pin_time):
    daemon = timed(start, chip, pin_time)
    start_recording(daemon, "one")
    sent_ns = time.monotonic_ns()
    daemon.send("one", "text", "8888")
    daemon.chips("one")
    seen_ns = time.monotonic_ns()

    edges_ns = edge_times_ns(daemon, "one")
    assert sent_ns < edges_ns[0] < edges_ns[-1] < seen_ns
    assert min(later - earlier for earlier, later in zip(edges_ns, edges_ns[1:])) >= 20_000


def test_latency_covers_the_wire_and_lies_within_what_the_client_saw(start):
    daemon = timed(start, "tm1616", "100us")
    before, sent_ns = daemon.chain("one"), time.monotonic_ns()
    daemon.send("one", "text", "8888")
    daemon.chips("one")
    after, seen_us = daemon.chain("one"), (time.monotonic_ns() - sent_ns) / 1000

    assert after["latency"]["frames"] - before["latency"]["frames"] == 1
    wire_us = 100 * (after["pin_writes"] - before["pin_writes"])
    assert 0 < wire_us <= after["latency"]["sum_us"] - before["latency"]["sum_us"] <= seen_us


def test_latency_counts_a_command_and_not_the_scroll_steps_that_follow(start):
    daemon = start("chains: {one: {chip: tm1681, gpio: sim, modules: 1}}")
    daemon.send("one", "show", {"text": "AB", "scroll": "loop", "speed": 100})
    eventually(lambda: daemon.chain("one")["frames"] > 5)
    assert daemon.chain("one")["latency"]["frames"] == 1


@pytest.mark.parametrize("chain, words", [
    ("gpio: sim, pin_time: 0", "write a time from 0.1 us to 1000 us"),
    ("gpio: sim, pin_time: 5000", "write a time from 0.1 us to 1000 us"),
    ("i2c: sim, pin_time: 1us", "the I2C controller drives this chain's wires"),
])
def test_a_pin_time_that_cannot_be_is_refused(tmp_path, chain, words):
    path = tmp_path / "config.yaml"
    path.write_text(f"chains: {{one: {{chip: tm1680, modules: 1, {chain}}}}}")
    result = run("--check", "--config", path)
    assert result.returncode == 78
    assert words in result.stderr
