"""Queries, and the bodies that HTML forms and `curl -F` send."""

import json

import pytest

from harness.boards import shown
from harness.clients import curl
from harness.pictures import as_frame, as_png, inverted, noise

PICTURE = noise(48, 8)
MULTIPART = {"Content-Type": 'multipart/form-data; boundary="cut"'}


@pytest.mark.parametrize("sent, text", [
    ("Battery+80%", "Battery 80%"), ("%H:%M", "%H:%M"), ("5%2", "5%2"), ("%%41%", "%A%"),
    ("T%C3%bcr+%2B%26=", "Tür +&="), ("%2541", "%41")])
def test_a_percent_sign_that_starts_no_escape_stands_for_itself(daemon, sent, text):
    assert daemon.send("news", f"show?text={sent}&align=left")["text"] == text
    assert daemon.send("desk", "show", f"text={sent}&align=left")["text"] == text


def test_a_clock_format_needs_no_escapes_in_a_query(daemon):
    daemon.send("news", "show", {"clock": "%C:%C"})  # the century, which does not tick
    expected = daemon.frame("news")
    daemon.send("news", "clear")
    daemon.send("news", "show?clock=%C:%C")
    assert daemon.frame("news") == expected


def test_a_form_is_read_as_a_query_is(daemon):
    keys = "invert&text=Door+open&&align=left"
    daemon.send("news", f"show?{keys}")
    expected = daemon.frame("news")
    daemon.send("news", "clear")
    assert daemon.send("news", "show", keys + "\r\n")["text"] == "Door open"
    assert daemon.frame("news") == expected


def test_every_command_with_keys_takes_a_form(daemon):
    assert daemon.send("news", "brightness", "brightness=40%")["brightness"] == 40
    assert daemon.send("news", "light", "state=ON&brightness=7")["brightness"] == 7
    for name in "ab":
        daemon.send("news", f"pages/{name}", name)
    assert daemon.send("news", "page", "page=b")["page"] == "b"
    for name in ("door", "id=door"):
        daemon.send("news", "notify", {"text": "Hi", "id": name, "hold": True})
    assert daemon.send("news", "dismiss", "id=door")["notification"] == "door"
    assert daemon.send("news", "dismiss", "id=door")["notification"] is None
    assert daemon.send("news", "test", "pattern=walk&interval=0")["showing"] == "test"


def test_text_notify_and_pages_stay_literal(daemon):
    form = "text=a+b&hold=1"
    assert daemon.send("news", "text", form)["text"] == form
    daemon.send("news", "pages/a", form)
    daemon.send("news", "notify?hold", form)
    for kind in ("pages", "notifications"):
        assert [it["text"] for it in daemon.get(f"panels/news/{kind}")] == [form]


def test_a_bad_form_is_refused_with_the_cause(daemon):
    assert "text: byte 2 (0xFC) is not UTF-8" in daemon.refusal("news", "show", "text=T%FCr")
    assert '{"brightness": VALUE}' in daemon.refusal("news", "brightness", "level=40")
    assert "131072" in daemon.refusal("news", "show", "text=" + "a" * 131072, status=413)


def multipart(*parts):
    """Each part is what follows `form-data; ` in its head, and its bytes."""
    return b"".join(b"--cut\r\nContent-Disposition: form-data; %b\r\n\r\n%b\r\n" % part
                    for part in parts) + b"--cut--\r\n"


@pytest.mark.parametrize("command, field, file", [
    ("bitmap", "file=@", as_png(PICTURE)), ("bitmap", "file=<", as_png(PICTURE)),
    ("bitmap", "logo=@", as_png(PICTURE) + bytes(200_000)), ("frame", "a=@", as_frame(PICTURE)),
], ids=["file", "field", "large", "frame"])
def test_an_uploaded_file_is_the_payload_and_the_fields_are_keys(daemon, tmp_path, command, field,
                                                                 file):
    (tmp_path / "logo").write_bytes(file)
    curl(daemon, f"panels/news/{command}", "-F", f"{field}{tmp_path}/logo", "-F", "invert=on")
    assert shown(daemon, "news") == inverted(PICTURE)


@pytest.mark.parametrize("command, fields, key, value", [
    ("show", ["icon=", "text=Tür 80%+"], "text", "Tür 80%+"),
    ("text", ["text={a}"], "text", "{a}"),
    ("text", ['file={"text": "a"};type=application/json'], "text", "a"),
    ("notify", ["text=Hi", "id=door"], "id", "door"),
    ("brightness", ["brightness=40"], "brightness", 40),
    ("light", ["state=ON", "brightness=7"], "brightness", 7)])
def test_a_multipart_form_needs_no_file(daemon, command, fields, key, value):
    options = [it for field in fields for it in ("-F", field)]
    assert json.loads(curl(daemon, f"panels/news/{command}", *options))[key] == value


def test_the_uploads_of_browsers_and_dotnet_are_taken(daemon):
    body = multipart((b'name="file"; filename=""', b""), (b'name="text"', b"Hi"))
    assert daemon.send("news", "text", body, MULTIPART)["text"] == "Hi"
    daemon.send("news", "bitmap", multipart((b"name=a; filename=a.png", as_png(PICTURE))),
                MULTIPART)
    assert shown(daemon, "news") == PICTURE


def test_a_bad_upload_is_refused_with_the_cause(daemon):
    file = (b'name="a"; filename="a.txt"', b"#.#")
    for body, status, words in [(multipart(file, file), 400, "more than one file"),
                                (multipart(file)[:-9], 400, "cut short"), (b"", 400, "empty"),
                                (multipart(*[file] * 65), 413, "at most 64")]:
        assert words in daemon.refusal("news", "bitmap", body, MULTIPART, status)
    assert "boundary" in daemon.refusal("news", "bitmap", multipart(file),
                                        {"Content-Type": "multipart/form-data"})
