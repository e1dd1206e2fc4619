"""What is plainly meant is taken; the rest is refused with a reason, and changes nothing."""

import json
import math

import pytest

from harness.boards import shown
from harness.pictures import as_art, as_frame, as_png, noise

PICTURE = noise(48, 8)
TEXT = "Tür 7 €"
MIB = 1024 * 1024


@pytest.mark.parametrize("command, meanings", [
    ("power", {"OFF": "off", "ON": "on", "off\n": "off", "True": "on", "0": "off", "1": "on",
               '{"power": false}': "off", '"on"': "on"}),
    ("brightness", {"57.0": 57, " 58 ": 58, "59%": 59, "60 %\r\n": 60, "0.2": 1, "1e2": 100,
                    '{"brightness": "7"}': 7}),
    ("blink", {"0.5 Hz": 0.5, "0": 0, "0,5": 0.5, "OFF": 0, "2hz": 2, "on": 1}),
    ("speed", {"30": 30, "12,5": 12.5, "0": 0}),
])
def test_settings_are_taken_as_meant(daemon, command, meanings):
    assert {it: daemon.send("news", command, it)[command] for it in meanings} == meanings


def test_json_values_are_taken_as_meant(daemon):
    for value, text in ((4200, "4200"), (0, "0"), (-2.5, "-2.5"), (21.3, "21.3")):
        assert daemon.send("news", "show", {"text": value, "speed": "30"})["text"] == text
    for invert in ("false", 0, "OFF", None):
        daemon.send("news", "show", {"bitmap": PICTURE, "invert": invert})
        assert shown(daemon, "news") == PICTURE


@pytest.mark.parametrize("reading", [math.nan, math.inf, -math.inf, "n/a", "-nan", "Infinity"])
def test_what_is_no_reading_shows_as_an_unknown_one(daemon, reading):
    def frames(it):
        for content in ({"number": it}, {"progress": it}, {"chart": [1, it, 3]},
                        {"chart": {"values": [1, 2], "max": it}}):
            daemon.send("news", "show", content)
            yield daemon.frame("news")
    unknown = list(frames("unknown"))
    assert list(frames(reading)) == unknown
    for end in ("min", "max"):
        daemon.send("news", "show", {"progress": {"value": 50, end: reading}})
        assert daemon.frame("news") == unknown[1]


def test_those_words_are_still_names_for_an_icon(daemon):
    for name in ("infinity", "n/a"):
        assert daemon.send("news", "notify?id=a", {"icon": name})["missing_icons"] == [name]


@pytest.mark.parametrize("mark, encoding, charset", [
    ("\ufeff", "utf-8", None), ("\ufeff", "utf-16-le", None), ("\ufeff", "utf-16-be", None),
    ("", "utf-16-le", None), ("", "cp1252", "windows-1252"),
    ("", "cp1252", "ISO-8859-1"), ("", "iso-8859-15", '"iso-8859-15"'),
])
def test_a_body_in_another_encoding_reads_as_the_clean_one(daemon, mark, encoding, charset):
    def send(command, text):
        body = (mark + text.replace("\n", "\r\n")).encode(encoding)
        return daemon.send("news", command, body,
                           charset and {"Content-Type": f"text/plain; charset={charset}"})
    assert send("text", TEXT + "\n")["text"] == TEXT
    assert send("show", json.dumps({"text": TEXT * 2}, ensure_ascii=False, indent=1))[
        "text"] == TEXT * 2
    assert send("brightness", "57\n")["brightness"] == 57
    send("bitmap", as_art(PICTURE))
    assert shown(daemon, "news") == PICTURE


# status: [(path, body, the words that the detail must hold)]
REFUSALS = {
    400: [
        *[("news/brightness", it, ["brightness", "0 to 100"])
          for it in ("255", "-1", "unavailable", "nan", "inf", "0x10", "5 0", "")],
        ("news/brightness?value=5", "", ["value", "body"]),
        ("news/blink", "3", ["blink", "off, 0.5, 1 or 2"]),
        ("news/power", "maybe", ["power", "on, off"]),
        ("news/speed", "-5", ["speed", "0 to 500"]),
        ("news/text", b"T\xfcr", ["text", "byte 2", "UTF-8"]),
        ("news/text", b"a\0b", ["text", "NUL"]),
        ("news/text?alignn=left", "hi", ['"align"']),
        ("news/text?text=%FC", "", ["text", "UTF-8"]),
        ("news/show", "{'text': 'hi'}", ["to_json"]),
        ("news/show", "{text: hi}", ["double quotes"]),
        ("news/show", "", ['{"text": "hello"}']),
        ("news/show", '{"text": "a", "text": "b"}', ["duplicate"]),
        ("news/show", {"text": "hi", "speed": math.nan}, ['speed: "NaN" is not a number']),
        ("news/show", {"draw": {"pixel": [math.inf, 0]}}, ['pixel: "Infinity" is not a number']),
        ("news/brightness", {"brightness": math.nan}, ['"NaN"', "0 to 100"]),
        ("news/show", {"txt": "hi"}, ['"txt"', '"text"']),
        ("news/show", {"text": "hi", "direction": "up"}, ['"direction"; use one of']),
        ("news/show", {"text": ["hi"]}, ["text", "list"]),
        ("news/show", {"text": "hi", "font": "smal"}, ["font", '"small"']),
        ("news/show", {"text": "hi", "align": "up"}, ["align", "left"]),
        ("news/show", {"text": "hi", "scroll": "up"}, ["scroll", "bounce"]),
        ("news/show", {"bitmap": "what?"}, ["bitmap", "base64"]),
        ("news/show", {"duration": 3}, ["nothing to show"]),
        ("news/show?align=left", "", ["nothing to show"]),
        ("news/show", {"clock": True, "format": "%H"}, ["inside clock"]),
        ("news/show", {"clock": {"zone": "CEST"}}, ["such as Europe/Berlin"]),
        ("news/notify", {"text": "hi", "wait": True}, ["?wait=true"]),
        ("news/notify", {"text": "hi", "scrollSpeed": 50}, ["use speed"]),
        ("news/notify", {"text": "hi", "color": "red"}, ["one colour"]),
        ("news/notify", as_png(PICTURE), ["a picture", "bitmap"]),
        ("news/bitmap", "logo.PNG", ["@FILE"]),
        ("news/bitmap", {"bitmap": ["#.#"]}, ["JSON", "show"]),
        ("news/frame", b"\xff" * 47, ["frame", "48 bytes", "47"]),
        ("news/bitmap", "", ["bitmap", "empty"]),
        ("news/bitmap", "hello", ["bitmap", "PNG"]),
        ("news/bitmap", as_png(PICTURE)[:60], ["bitmap", "PNG"]),
        ("temp/bitmap", "#.", ["bitmap", "digits"]),
    ],
    404: [
        ("nwes/text", "hi", ['"nwes"', '"news"']),
        ("News/text", "hi", ['"news"']),
        ("news/brigthness", "5", ['"brightness"']),
        ("%FF/text", "hi", ["no panel"]),
    ],
    413: [
        ("news/text", "é" * 4097, ["text", "4096"]),
        ("news/bitmap", b"#" * (MIB + 1), [str(MIB)]),
        ("news/show", {"text": " " * 128 * 1024}, ["JSON", "131072"]),
        ("news/show", "[" * 17 + "]" * 17, ["16 levels"]),
        ("news/bitmap", as_png(["#" * 2049]), ["bitmap", "2048"]),
    ],
}


@pytest.mark.parametrize("status", REFUSALS)
def test_a_refusal_names_field_cause_and_mend_and_changes_nothing(daemon, status):
    daemon.send("news", "frame", as_frame(PICTURE))
    for path, body, words in REFUSALS[status]:
        detail = daemon.refusal(*path.split("/"), body, status=status)
        assert all(word in detail for word in words), (path, detail)
        assert shown(daemon, "news") == PICTURE


def test_options_alone_do_not_remove_a_page_but_empty_content_does(daemon):
    daemon.send("news", "pages/a", "A")
    assert "nothing to show" in daemon.refusal("news", "pages/a", {"duration": 10})
    for empty in ["", {}, {"text": "", "duration": 10}]:
        daemon.send("news", "pages/a", "A")
        assert daemon.send("news", "pages/a?ttl=60", empty)["pages"] == []


@pytest.mark.parametrize("command, payload, words", [
    ("notify", '[{"text": "a"}]', "a JSON list"), ("pages/a", "[3, 1, 4]", "a JSON list"),
    ("notify", "'{text:a}'", "inside quotes"), ("pages/a", json.dumps('{"a": 1}'), "inside quotes"),
    ("notify", "text=a&hold=1", "a form")])
def test_keys_that_are_shown_as_text_get_one_hint_in_the_log(daemon, command, payload, words):
    for plain in ("[ALERT] Door", '"Hi"', "a=1"):
        daemon.send("desk", command, plain)
    daemon.send("desk", "text", payload)
    assert "plain text" not in daemon.log
    for _ in range(3):
        daemon.send("news", f"{command}?duration=600", payload)
    kind = "notifications" if command == "notify" else "pages"
    assert daemon.get(f"panels/news/{kind}")[0]["text"] == payload
    hint, = (line for line in daemon.log.splitlines() if "plain text" in line)
    assert words in hint and "panel news" in hint


def test_the_longest_text_is_taken(daemon):
    assert daemon.send("news", "text", "é" * 4096)["text"] == "é" * 4096


def test_a_chunked_body_has_the_same_limit(daemon):
    assert str(MIB) in daemon.refusal("news", "bitmap", iter([b"#" * MIB, b"#"]), status=413)


@pytest.mark.parametrize("kind, words", [("text/plain; charset=klingon", '"klingon"'),
                                         ("multipart/form-data; boundary=x", "--data-binary"),
                                         ("application/json", "not valid JSON")])
def test_a_body_that_cannot_be_read_as_labelled_is_refused(daemon, kind, words):
    assert words in daemon.refusal("news", "text", "hi", {"Content-Type": kind})


def test_a_wrong_method_or_path_says_what_is_right(daemon):
    for method, path, allowed in (("GET", "panels/news/clear", "POST"), ("POST", "status", "GET"),
                                  ("POST", "panels/news/frame.txt", "GET")):
        response = daemon.request(method, path)
        assert response.status == 405 and allowed in response.headers["Allow"]
    assert "/text" in daemon.request("POST", "panels/news", "hi").json["detail"]
    response = daemon.request("GET", "/api/panels")
    assert response.status == 404 and "/api/v1/panels" in response.json["detail"]
