"""Each command, by each route, down to what the chip models hold."""

import base64
import json

import re

import pytest

from harness.boards import shown
from harness.broker import frozen
from harness.clients import curl, mosquitto_pub
from harness.large import animation
from harness.link import connected
from harness.metrics import samples
from harness.pictures import (as_art, as_frame, as_pbm, as_png, blank, inverted, lit_columns,
                              noise)
from harness.waiting import eventually

SIZES = {"news": (48, 8), "desk": (64, 8), "tower": (16, 16)}
PICTURE = noise(*SIZES["desk"])
LONG_TEXT = "A text that is far too long for the panel"


@pytest.fixture(params=["http", "mqtt"])
def send(request, linked, broker):
    """Sends a command to `linked`, and returns once it is applied."""
    if request.param == "http":
        return linked.send
    client = broker.listen()

    def by_mqtt(panel, command, payload=""):
        """A panel's commands apply in order, so a change of speed shows that one is through."""
        client.publish(f"ledmatrix/test/{panel}/set/{command}", payload)
        speed = linked.state(panel)["speed"] + 1
        client.publish(f"ledmatrix/test/{panel}/set/speed", speed)
        eventually(lambda: linked.state(panel)["speed"], speed)
    return by_mqtt


def test_a_picture_of_the_panels_size_lands_pixel_for_pixel(linked, send):
    forms = [("bitmap", as_png), ("bitmap", as_pbm), ("bitmap", as_art), ("frame", as_frame)]
    for panel, size in SIZES.items():
        for seed, (command, encode) in enumerate(forms):
            rows = noise(*size, seed)
            send(panel, command, encode(rows))
            assert shown(linked, panel) == rows, (panel, encode.__name__)


def test_a_frame_for_digits_is_a_byte_each(linked, send):
    send("meter", "frame", bytes(range(0x78, 0x88)))
    assert shown(linked, "meter") == [bytes(range(0x78, 0x88)).hex(" ")]
    send("temp", "frame", b"\x00\x0a\x0d\x7f")
    assert shown(linked, "temp") == ["00 0a 0d 7f"]


def test_power_off_darkens_the_chips_and_keeps_the_content(linked, send):
    send("desk", "frame", as_frame(PICTURE))
    send("desk", "power", "off")
    assert [chip["lit"] for chip in linked.chips("desk")] == [False, False]
    send("desk", "power", "on")
    assert shown(linked, "desk") == PICTURE


def test_brightness_and_blink_reach_the_chips(linked, send):
    send("alert", "text", "Hi")
    send("alert", "brightness", "50")
    send("alert", "blink", "2")
    assert [(chip["duty"], chip["blink_period_ms"]) for chip in linked.chips("sign")] == [
        (8, 500), (8, 500)]


@pytest.mark.parametrize("command", ["clear", "text"])
def test_clear_and_an_empty_text_remove_the_content_and_keep_the_settings(linked, send, command):
    send("desk", "text", "Hi")
    send("desk", "brightness", "40")
    send("desk", command)
    assert shown(linked, "desk") == blank(64, 8)
    assert {"text": "", "brightness": 40}.items() <= linked.state("desk").items()


def test_show_takes_the_content_keys(linked, send):
    def showing(**keys):
        send("desk", "show", {"text": "Hi", **keys})
        return shown(linked, "desk")
    left = showing(align="left")
    assert lit_columns(left) == [0, 1, 2, 3, 4, 6]
    assert lit_columns(showing(align="right")) == [57, 58, 59, 60, 61, 63]
    assert lit_columns(showing(align="center")) == [28, 29, 30, 31, 32, 34]
    assert showing(align="left", invert=True) == inverted(left)
    assert 0 < lit_columns(showing(align="left", font="tiny"))[-1] < 6
    assert showing(align="left") == left, "keys left out take their defaults again"


def test_a_bitmap_in_json_is_text_art_or_base64(daemon):
    png = base64.b64encode(as_png(PICTURE)).decode()
    for bitmap in (as_art(PICTURE), PICTURE, png, f"data:image/png;base64,{png}"):
        daemon.send("desk", "clear")
        daemon.send("desk", "show", {"bitmap": bitmap})
        assert shown(daemon, "desk") == PICTURE


@pytest.mark.parametrize("content", [{"text": LONG_TEXT}, {"text": "Hi", "scroll": "loop"}])
def test_text_scrolls_on_the_chips_when_too_long_or_when_asked(daemon, content):
    daemon.send("desk", "show", {**content, "speed": 200})
    first = shown(daemon, "desk")
    eventually(lambda: shown(daemon, "desk") != first)


def test_long_text_stands_at_its_start_with_scroll_off_or_speed_0(daemon):
    daemon.send("desk", "show", {"text": LONG_TEXT, "scroll": "off"})
    clipped = shown(daemon, "desk")
    assert lit_columns(clipped)[0] == 0
    daemon.send("desk", "show", {"text": LONG_TEXT, "speed": 0})
    assert shown(daemon, "desk") == clipped


def test_the_panels_speed_holds_for_text_already_shown(daemon):
    daemon.send("desk", "speed", "0")
    daemon.send("desk", "text", LONG_TEXT)
    still = shown(daemon, "desk")
    assert lit_columns(still)[0] == 0
    assert daemon.send("desk", "speed", "200")["speed"] == 200
    eventually(lambda: shown(daemon, "desk") != still)


def test_text_is_literal_but_for_one_line_end(linked, send):
    for text in ("a+b=c&d%20", '{"text": "x"}', " 19°C Łódź Привет "):
        send("news", "text", text + "\n")
        assert linked.state("news")["text"] == text


def test_text_labelled_json_is_read_as_for_show(daemon):
    assert daemon.send("desk", "text", {"text": "Hi", "align": "left"})["text"] == "Hi"
    assert lit_columns(shown(daemon, "desk"))[0] == 0


def test_content_keys_work_as_query_parameters(daemon):
    daemon.send("desk", "text?align=right", "Hi")
    right = shown(daemon, "desk")
    assert lit_columns(right)[-1] == 63
    daemon.send("desk", "show?text=Hi&align=right&invert")
    assert shown(daemon, "desk") == inverted(right)
    daemon.send("desk", "bitmap?invert=true", as_png(PICTURE))
    assert shown(daemon, "desk") == inverted(PICTURE)
    assert daemon.send("desk", "text?text=19%C2%B0C+out")["text"] == "19°C out"


def test_put_is_post_and_returns_the_state(daemon):
    response = daemon.request("PUT", "panels/temp/text", "1234")
    assert (response.status, response.json) == (200, daemon.state("temp"))
    assert shown(daemon, "temp") == ["06 5b 4f 66"]


def test_curl_just_works(daemon, tmp_path):
    assert json.loads(curl(daemon, "panels/news/text", "-d", "5% & up"))["text"] == "5% & up"
    curl(daemon, "panels/temp/show", "-d", '{"text": 1234}')
    assert shown(daemon, "temp") == ["06 5b 4f 66"]

    file = tmp_path / "picture"
    file.write_bytes(as_png(PICTURE))
    for options in (["--data-binary", f"@{file}"], ["-T", file],
                    ["-T", file, "-H", "Transfer-Encoding: chunked"]):
        curl(daemon, "panels/desk/clear", "-X", "POST")
        curl(daemon, "panels/desk/bitmap", *options)
        assert shown(daemon, "desk") == PICTURE


def test_mosquitto_pub_just_works(linked, broker, tmp_path):
    mosquitto_pub(broker, "ledmatrix/test/temp/set/text", "-m", "1234")
    eventually(lambda: shown(linked, "temp"), ["06 5b 4f 66"])
    (tmp_path / "picture.png").write_bytes(as_png(PICTURE))
    mosquitto_pub(broker, "ledmatrix/test/desk/set/bitmap", "-f", tmp_path / "picture.png")
    eventually(lambda: shown(linked, "desk"), PICTURE)
    mosquitto_pub(broker, "ledmatrix/test/desk/set/clear", "-n")
    eventually(lambda: shown(linked, "desk"), blank(64, 8))


def test_a_text_does_not_overtake_a_picture_that_is_slow_to_decode(linked, broker):
    slow, client = as_png(noise(64, 64), scale=32), broker.listen()
    client.publish("ledmatrix/test/desk/set/bitmap", slow)
    client.publish("ledmatrix/test/desk/set/text", "Hi")
    eventually(lambda: samples(linked, "commands_total")["bitmap", "ok"], 1)
    assert linked.state("desk")["text"] == "Hi"
    assert lit_columns(shown(linked, "desk")) == [28, 29, 30, 31, 32, 34]


def test_a_picture_does_not_wait_for_those_of_another_panel(start, broker):
    linked, client = connected(start(broker.config, ["--verbose"])), broker.listen()
    with frozen(linked.process):
        for _ in range(6):
            client.publish("ledmatrix/test/desk/set/bitmap", animation(2048, 2048, 3))
        client.publish("ledmatrix/test/tower/set/show", {"bitmap": ["#.", ".#"]})
    eventually(lambda: samples(linked, "commands_total")["bitmap", "ok"], 6)
    applied = re.findall(r"^panel (\w+): (?:bitmap|show)$", linked.log, re.M)
    assert applied.index("tower") < 2
