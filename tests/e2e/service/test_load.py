"""Clients that dawdle or crowd in hold up no one else, in 128 MiB of address space."""

import subprocess

import pytest

from harness.daemon import BINARY
from harness.large import LONGEST_TEXT, animation, wall
from harness.sockets import head, read_to_end, stall
from harness.usage import MEMORY_CAP, MIB, descriptors, is_asleep
from harness.waiting import PATIENCE_S, eventually

WAIT = "panels/p{}/notify?wait&hold"


@pytest.fixture
def capped(start):
    return start(wall(1, 4), limits=MEMORY_CAP)


def assert_serves(daemon):
    events = daemon.events()
    daemon.send("p3", "text", "still here")
    events.until("state", name="p3", text="still here")
    events.close()
    eventually(lambda: is_asleep(daemon))


@pytest.mark.parametrize("sent, count", [
    (b"", 400),
    (b"GET /api/v1/sta", 400),
    (head("GET", "status"), 400),
    (head("GET", "events"), 400),
    (head("POST", "panels/p0/text", 9) + b"half", 400),
    (head("POST", "panels/p0/text", 2 * MIB), 400),
    (head("POST", "panels/p0/bitmap", MIB) + b"#" * (MIB - 1), 150),
], ids=["silent", "half a head", "kept alive", "stream", "half a body", "refused", "large body"])
def test_stalled_clients_past_the_limit_make_way_oldest_first(capped, cleanup, sent, count):
    at_rest = descriptors(capped)
    clients = [stall(cleanup, capped, sent) for _ in range(count)]
    assert_serves(capped)
    read_to_end(clients[0])
    for client in clients:
        client.close()
    eventually(lambda: descriptors(capped) <= at_rest)
    assert capped.state("p0")["showing"] == "nothing"


def test_unread_replies_and_streams_of_the_largest_state_do_not_pile_up(start, cleanup):
    daemon = start(wall(), limits=MEMORY_CAP)
    for number in range(50):
        daemon.send(f"p{number + 4}", "text", LONGEST_TEXT)
    for path in ["events"] * 60 + ["panels"] * 170:
        stall(cleanup, daemon, head("GET", path))
    daemon.send("p0", "brightness", "5")
    eventually(lambda: daemon.request("GET", "panels").status, 200)
    events = daemon.events()
    states = [data["name"] for name, data in (events.next() for _ in range(513)) if name == "state"]
    assert states == [f"p{number}" for number in range(256)]


def test_a_stream_that_falls_behind_on_receipts_is_cut_off(capped, cleanup):
    at_rest = descriptors(capped)
    assert stall(cleanup, capped, head("GET", "events")).recv(1)

    def is_cut_after_more():
        for _ in range(50):
            capped.send("p0", f"notify?id={'n' * 64}", "a")
            capped.send("p0", "dismiss")
        return descriptors(capped) <= at_rest
    eventually(is_cut_after_more, pause_s=0)


def test_requests_that_wait_are_limited_and_free_their_place_when_they_leave(capped, cleanup):
    waiting = [stall(cleanup, capped, head("POST", WAIT.format(number % 2), 1) + b"a")
               for number in range(128)]
    eventually(lambda: [capped.state(name)["notifications"] for name in ("p0", "p1")], [64, 64])
    assert "128" in capped.refusal("p2", "notify?wait", "a", status=429)
    for _ in range(300):
        stall(cleanup, capped)
    assert_serves(capped)
    capped.send("p0", "clear")
    assert waiting[0].recv(12) == b"HTTP/1.1 200"
    for client in waiting:
        client.close()
    assert capped.send("p2", "notify?wait&duration=0.01", "a")["id"]


def test_few_descriptors_mean_fewer_clients_while_saving_and_reloads_go_on(start, broker, cleanup,
                                                                           tmp_path):
    config = broker.config + wall(1, 4)
    daemon = start(config, ["--state-dir", tmp_path / "state"], limits=["--nofile=64"])
    assert "room for only" in daemon.log
    for sent in (b"", head("GET", "events"), head("POST", "panels/p0/text", 2 * MIB)) * 50:
        stall(cleanup, daemon, sent)
    assert_serves(daemon)
    eventually(lambda: daemon.get("status")["saved_state"]["writes"])
    assert daemon.reload(config) is None
    eventually(lambda: daemon.get("status")["mqtt"]["connected"])


@pytest.mark.parametrize("most", [8, 16, 32])
def test_too_few_descriptors_are_named_at_the_start(most):
    done = subprocess.run(["prlimit", f"--nofile={most}", BINARY, "--listen", "127.0.0.1:0"],
                          capture_output=True, text=True, timeout=PATIENCE_S)
    assert done.returncode == 1 and "limit on open files" in done.stderr


def test_another_panel_scrolls_while_the_largest_picture_is_decoded(capped, cleanup):
    """Decoded on the loop, the picture would be shown before a second step could be read."""
    picture = animation(2000, 2000, 4)
    capped.send("p1", "text?speed=200", "The quick brown fox jumps over the lazy dog")

    def steps_during_a_decode():
        capped.send("p0", "clear")
        upload = stall(cleanup, capped, head("POST", "panels/p0/bitmap", len(picture)) + picture)
        frames = set()
        while (frame := capped.frame("p1")) and capped.state("p0")["showing"] == "nothing":
            frames.add(tuple(frame))
        assert upload.recv(12) == b"HTTP/1.1 200"
        return len(frames)
    eventually(lambda: steps_during_a_decode() >= 3)
