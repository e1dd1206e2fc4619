"""Queries, and the bodies that HTML forms and `curl -F` send."""

import pytest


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
