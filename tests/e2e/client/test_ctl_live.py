"""ledmatrixctl's `lines` and `watch`, which run for as long as they are needed."""

import json
import os
import select
import signal
import termios

import pyte
import pytest

from harness.ctl import Ctl
from harness.waiting import PATIENCE_S, eventually

HALVES = {" ": "..", "▀": "#.", "▄": ".#", "█": "##"}


def next_line(pipe):
    assert select.select([pipe], [], [], PATIENCE_S)[0], "no line has come"
    line = pipe.readline().decode()
    assert line, "the output has ended"
    return line.rstrip("\n")


def test_each_line_shows_literally_as_it_comes(ctl, daemon, cleanup):
    process = ctl.start(cleanup, "lines", "news", "--json")
    for line, shown in [(b"One\n", "One"), (b'{"icon": "sun"}\r\n', '{"icon": "sun"}'),
                        (b"\n", ""), (b"--help & a=%41\n", "--help & a=%41"),
                        (b"caf\xe9 a\0b\n", "caf? a?b"), ("  21°C\n".encode(), "  21°C")]:
        process.stdin.write(line)
        assert json.loads(next_line(process.stdout))["text"] == shown
        assert daemon.state("news")["text"] == shown
    assert process.communicate(b"No line end", PATIENCE_S)[1] == b""
    assert (process.returncode, daemon.state("news")["text"]) == (0, "No line end")


def test_lines_take_keys_and_stop_at_a_bad_one(ctl, daemon):
    ctl("lines", "desk", "--align", "right", input=b"A\nB\n")
    frame = daemon.frame("desk")
    daemon.send("desk", "show", {"text": "B", "align": "right"})
    assert daemon.frame("desk") == frame
    assert "line 1: align" in ctl.error(1, "lines", "desk", "--align", "up", input=b"A\nB\n")


def test_a_line_that_is_too_long_is_reported_and_the_rest_show(ctl, daemon):
    done = ctl.run("lines", "news", input=b"A\n" + "𓀀".encode() * 100_000 + b"\nLast\n")
    assert (done.returncode, daemon.state("news")["text"]) == (1, "Last")
    assert done.stderr.startswith("ledmatrixctl: line 2: ")
    assert done.stderr.endswith("lines not shown: 1 of 3\n")


def test_lines_outlast_a_restart_of_the_daemon(ctl, daemon, cleanup):
    process = ctl.start(cleanup, "lines", "news", "--json")
    process.stdin.write(b"Before\n")
    assert json.loads(next_line(process.stdout))["text"] == "Before"
    daemon.stop()
    process.stdin.write(b"Lost\n")
    assert "line 2: no answer" in next_line(process.stderr)
    daemon.start()
    process.communicate(b"After\n", PATIENCE_S)
    assert (process.returncode, daemon.state("news")["text"]) == (69, "After")


class Terminal:
    """`watch` on a pseudo-terminal, with pyte as the emulator behind it."""

    def __init__(self, cleanup, daemon, panel, columns=80, lines=24, locale="C.UTF-8"):
        self.ours, theirs = os.openpty()
        cleanup.callback(os.close, self.ours)
        cleanup.callback(os.close, theirs)
        termios.tcsetwinsize(theirs, (lines, columns))
        self.screen = pyte.Screen(columns, lines)
        self.stream = pyte.ByteStream(self.screen)
        self.stream.feed(b"$ prompt\r\n")
        self.process = Ctl(daemon.url, LC_ALL=locale, TERM="xterm").start(
            cleanup, "watch", panel, stdout=theirs)

    def lines(self):
        while select.select([self.ours], [], [], 0)[0]:
            self.stream.feed(os.read(self.ours, 65536))
        return [line.rstrip() for line in self.screen.display if line.strip()]

    def picture(self):
        return ["".join(HALVES.get(cell, "??")[half] for cell in line[1:-1])
                for line in self.lines() if line.startswith("│") for half in (0, 1)]


def test_watch_redraws_the_panel_in_place(daemon, cleanup):
    terminal = Terminal(cleanup, daemon, "desk")
    for text in ["One", "Two", ""]:
        daemon.send("news", "text", "Other")
        daemon.send("desk", "text", text)
        eventually(terminal.picture, daemon.frame("desk"))
    daemon.send("desk", "brightness", "40")
    eventually(lambda: terminal.lines()[7:], ["desk: power on, brightness 40"])
    assert terminal.lines()[0] == "$ prompt"

    terminal.process.send_signal(signal.SIGINT)
    assert terminal.process.wait(PATIENCE_S) == -signal.SIGINT
    assert not terminal.screen.cursor.hidden


def test_watch_draws_digits_as_segments(daemon, cleanup):
    daemon.send("temp", "text", "4   ")
    terminal = Terminal(cleanup, daemon, "temp")
    eventually(lambda: [row[:5] for row in terminal.picture()[:9]],
               [".....", *["#...#"] * 3, ".###.", *["....#"] * 3, "....."])


def test_watch_fits_a_small_terminal_without_utf8(daemon, cleanup):
    terminal = Terminal(cleanup, daemon, "alert", columns=23, lines=10, locale="C")
    for text in ["Wide", "Tall"]:
        daemon.send("alert", "text", text)
        rows = [f"|{row[:20].replace('.', ' ')}|" for row in daemon.frame("alert")[:6]]
        edge = f"+{'-' * 20}+"
        eventually(terminal.lines, [edge, *rows, edge, "(cut to fit) alert: po"])


def test_watch_writes_plain_rows_to_a_pipe_until_the_daemon_stops(ctl, daemon, cleanup):
    process = ctl.start(cleanup, "watch", "desk")
    for text in ["", "One", "Two"]:
        daemon.send("desk", "text", text)
        assert [next_line(process.stdout) for _ in range(9)] == [*daemon.frame("desk"), ""]
    daemon.stop()
    assert process.wait(PATIENCE_S) == 69
    assert daemon.url in next_line(process.stderr)


def test_watch_gives_only_its_panels_events_as_json(ctl, daemon, cleanup):
    process = ctl.start(cleanup, "watch", "desk", "--json")
    assert json.loads(next_line(process.stdout)) == {"event": "state", "data": daemon.state("desk")}
    for panel in ["news", "desk"]:
        daemon.send(panel, "notify", {"text": "Hi", "id": panel})
    lines = (json.loads(next_line(process.stdout)) for _ in range(9))
    assert next(line["data"] for line in lines if line["event"] == "receipt")["id"] == "desk"


@pytest.mark.parametrize("options", [[], ["--json"]], ids=["plain", "json"])
def test_watch_ends_when_a_reload_removes_the_panel(start, cleanup, options):
    daemon = start("chains: {old: {chip: tm1680, gpio: sim}}")
    process = Ctl(daemon.url).start(cleanup, "watch", "old", *options)
    next_line(process.stdout)
    daemon.reload("chains: {new: {chip: tm1680, gpio: sim}}")
    assert process.wait(PATIENCE_S) == 1
    assert "there is no panel" in next_line(process.stderr)


def test_indicators_are_set_and_named_and_fourteen_segments_are_drawn(start, cleanup):
    daemon = start("boards: {b: {like: adafruit-4digit, indicators: {bell: 4/2, wifi: 4/3}}}\n"
                   "chains: {time: {chip: ht16k33, board: b, i2c: sim},\n"
                   "         word: {chip: ht16k33, board: adafruit-alphanumeric, i2c: sim}}")
    ctl = Ctl(daemon.url)
    ctl("indicators", "time", "bell", "blink")
    assert daemon.state("time")["indicators"] == {"bell": "blink", "wifi": "off"}
    terminal = Terminal(cleanup, daemon, "time")
    ctl("indicators/wifi", "time", "on")
    eventually(lambda: terminal.lines()[-1].endswith("; bell blink, wifi on"))
    assert " indicators: bell blink, wifi on\n" in ctl("status")
    assert '"bell"' in ctl.error(1, "indicators", "time", "belll", "on")

    ctl("text", "word", "T   ")
    terminal = Terminal(cleanup, daemon, "word")
    eventually(lambda: [row[:7] for row in terminal.picture()[:4]], [".#####.", *["...#..."] * 3])
