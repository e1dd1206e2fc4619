"""The routes that tell what the daemon shows."""

import socket

from harness.daemon import run
from harness.pictures import as_frame, blank, lit_columns, noise, rows_of
from harness.waiting import PATIENCE_S

PICTURE = noise(48, 8)


def test_status_tells_the_version_the_broker_and_each_chain(daemon):
    status = daemon.get("status")
    assert run("--version").stdout.split() == ["ledmatrixd", status["version"]]
    assert not status["mqtt"]["configured"] and not status["mqtt"]["connected"]
    assert {it["chip"] for it in status["chains"]} == {"tm1680", "tm1681", "tm1640", "tm1616"}
    assert all(it["healthy"] and it["simulated"] for it in status["chains"])


def test_the_counters_follow_the_wire(daemon):
    for panel, chain, counter in (("news", "sign", "pin_writes"), ("desk", "desk", "i2c_bytes")):
        daemon.chips(chain)
        before = daemon.chain(chain)
        daemon.send(panel, "text", "Hi")
        daemon.chips(chain)
        after = daemon.chain(chain)
        assert after["frames"] > before["frames"] and after[counter] > before[counter]


def test_panels_start_on_and_empty_at_full_brightness(start):
    daemon = start("chains: {m: {chip: tm1681, gpio: sim, modules: 2},"
                   " d: {chip: tm1616, gpio: sim, modules: 1}}")
    matrix, digits = daemon.get("panels")
    fresh = {"text": "", "brightness": 100, "blink": 0, "power": "on"}
    assert {**fresh, "name": "m", "width": 64, "height": 8}.items() <= matrix.items()
    assert {**fresh, "name": "d", "digits": 4}.items() <= digits.items()
    assert daemon.state("m") == daemon.get("panels/m/") == matrix
    assert daemon.frame("m") == blank(64, 8)


def test_the_built_in_set_starts_with_something_to_see(start):
    daemon = start()
    for chain in daemon.get("status")["chains"]:
        assert any(chip["lit"] and any(chip["ram"]) for chip in daemon.chips(chain["name"]))


def test_the_frame_comes_as_text_png_and_pbm(daemon):
    daemon.send("news", "frame", as_frame(PICTURE))
    assert daemon.frame("news") == PICTURE
    assert rows_of(daemon.get("panels/news/frame.png"), lit=255) == PICTURE
    assert rows_of(daemon.get("panels/news/frame.pbm"), lit=0) == PICTURE
    daemon.send("news", "power", "off")
    assert daemon.frame("news") == blank(48, 8)


def test_a_frame_that_was_read_can_be_sent_back(daemon):
    daemon.send("news", "frame", as_frame(PICTURE))
    for form in ("txt", "png", "pbm"):
        daemon.send("clock", "clear")
        daemon.send("clock", "bitmap", daemon.get(f"panels/news/frame.{form}"))
        assert daemon.frame("clock") == PICTURE, form


def test_digits_read_as_hex_bytes_and_as_drawn_segments(daemon):
    daemon.send("temp", "text", "1111")
    assert daemon.frame("temp") == ["06 06 06 06"]
    assert lit_columns(rows_of(daemon.get("panels/temp/frame.png"), lit=255)) == [4, 12, 20, 28]


def test_the_event_stream_starts_with_everything_and_follows_changes(daemon, cleanup):
    events = daemon.events()
    cleanup.callback(events.close)
    assert events.response.headers["Content-Type"] == "text/event-stream"
    assert events.next()[0] == "status"
    for state in daemon.get("panels"):
        assert events.until("state", name=state["name"]) == state
        events.until("frame", panel=state["name"])

    daemon.send("news", "brightness", "40")
    events.until("state", name="news", brightness=40)
    daemon.send("news", "frame", as_frame(PICTURE))
    events.until("frame", panel="news", frame=as_frame(PICTURE).hex())
    events.until("frame", panel="alert", frame=as_frame(blank(48, 8) + PICTURE).hex())


def test_stopping_ends_an_open_event_stream(daemon, cleanup):
    events = daemon.events()
    cleanup.callback(events.close)
    events.until("frame", panel="temp")
    daemon.stop()
    assert all(line.startswith((b"event: ", b"data: ")) for line in
               events.response.read().splitlines() if line)


def test_one_connection_serves_many_requests_and_head_has_no_body(daemon, cleanup):
    connection = daemon.connect()
    cleanup.callback(connection.close)
    for method, path, kind in (("HEAD", "/", "text/html"), ("GET", "/", "text/html"),
                               ("HEAD", "/api/v1/events", "text/event-stream"),
                               ("POST", "/api/v1/panels/news/clear", "application/json"),
                               ("GET", "/api/v1/panels/news/frame.png", "image/png")):
        connection.request(method, path)
        response = connection.getresponse()
        assert (response.status, response.headers.get_content_type()) == (200, kind)
        assert bool(response.read()) == (method != "HEAD")


def test_no_byte_follows_the_head_of_a_stream(daemon):
    """On a bare socket, as a client's buffer may swallow them."""
    request = b"HEAD /api/v1/%b HTTP/1.1\r\nHost: localhost\r\n%b\r\n"
    with socket.create_connection(("127.0.0.1", daemon.port), PATIENCE_S) as bare:
        bare.sendall(request % (b"events", b"") + request % (b"status", b"Connection: close\r\n"))
        heads = bare.makefile("rb").read().split(b"\r\n\r\n")
    assert [head[:12] for head in heads] == [b"HTTP/1.1 200", b"HTTP/1.1 200", b""]
