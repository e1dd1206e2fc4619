"""Pages, notifications and receipts by both routes. Their timing has unit tests."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from harness.boards import shown
from harness.waiting import eventually

TOPIC = "ledmatrix/test/temp"


def post_and_wait(daemon, body):
    connection = daemon.connect()
    connection.request("POST", "/api/v1/panels/temp/notify?wait=true", json.dumps(body))
    return connection


def test_a_notification_covers_the_content_and_gives_it_back(daemon):
    daemon.send("temp", "text", "1111")
    notification = daemon.send("temp", "notify?hold", "8888")["id"]
    assert shown(daemon, "temp") == ["7f 7f 7f 7f"]
    assert daemon.get("panels/temp/notifications") == [
        {"id": notification, "current": True, "priority": 0, "hold": True, "text": "8888",
         "duration": None, "ttl": None}]
    daemon.send("temp", "dismiss", notification)
    assert shown(daemon, "temp") == ["06 06 06 06"]


def test_receipts_go_to_the_event_topic_and_the_stream(linked, broker):
    listener, events = broker.listen(), linked.events()
    listener.publish(f"{TOPIC}/set/notify", {"text": "Hi", "id": "door.front", "duration": 0.1})
    expected = [{"event": it, "panel": "temp", "id": "door.front"}
                for it in ("queued", "shown", "finished")]
    assert [events.until("receipt") for _ in expected] == expected
    eventually(lambda: list(map(json.loads, listener.payloads(f"{TOPIC}/event"))), expected)


def test_a_burst_of_receipts_reaches_the_stream_whole(daemon):
    events = daemon.events()
    for _ in range(200):
        daemon.send("temp", "notify?id=a&hold", "1")
    daemon.send("temp", "dismiss")
    heard = [events.until("receipt")["event"] for _ in range(600)]
    assert heard == ["queued", "shown", "replaced"] * 199 + ["queued", "shown", "dismissed"]


def test_wait_holds_the_reply_until_the_notification_has_finished(daemon):
    reply = daemon.send("temp", "notify?wait=true&duration=0.1", "Hi")
    assert (reply["event"], reply["id"], reply["notifications"]) == ("finished", "n1", 0)


@pytest.mark.parametrize("command, body, ending", [
    ("dismiss", "a", "dismissed"), ("clear", "", "dismissed"), ("notify?id=a", "new", "replaced")])
def test_wait_tells_how_it_ended(daemon, command, body, ending):
    with ThreadPoolExecutor() as pool:
        reply = pool.submit(daemon.send, "temp", "notify?wait&hold&id=a", "Hi")
        eventually(lambda: daemon.state("temp")["notification"], "a")
        assert not reply.done()
        daemon.send("temp", command, body)
        assert reply.result()["event"] == ending


def test_a_notification_outlives_the_client_that_waited(daemon):
    connection = post_and_wait(daemon, {"text": "Hi", "id": "a", "hold": True})
    eventually(lambda: daemon.state("temp")["notification"], "a")
    connection.close()
    assert daemon.send("temp", "dismiss", "a")["notifications"] == 0


def test_a_stop_answers_those_who_wait(daemon):
    connection = post_and_wait(daemon, {"text": "Hi", "id": "a", "hold": True})
    eventually(lambda: daemon.state("temp")["notification"], "a")
    daemon.stop()
    assert connection.getresponse().status == 503


def test_a_full_queue_refuses_the_newcomer(linked, broker):
    for _ in range(64):
        linked.send("temp", "notify?hold", "Hi")
    assert "64 notifications" in linked.refusal("temp", "notify?wait", "one more", status=429)
    listener = broker.listen()
    listener.publish(f"{TOPIC}/set/notify", "one more")
    listener.until(f"{TOPIC}/event", event="error", status=429, command="notify")


def test_pages_rotate_by_themselves_on_the_chips(linked, broker):
    listener = broker.listen()
    listener.publish(f"{TOPIC}/set/pages/a", {"text": 1111, "duration": 0.2})
    listener.publish(f"{TOPIC}/set/pages/b", b"\xef\xbb\xbf \n" b'{"text": 8888, "duration": 0.2}')
    for digits in ("06 06 06 06", "7f 7f 7f 7f", "06 06 06 06"):
        eventually(lambda: shown(linked, "temp"), [digits])
    listener.until(f"{TOPIC}/state", page="b", pages=["a", "b"])
    listener.publish(f"{TOPIC}/set/pages/a")
    eventually(lambda: linked.state("temp")["pages"], ["b"])


def test_pages_are_listed_and_deleted(daemon):
    daemon.send("temp", "pages/temperature?ttl=1000&duration=500", "21")
    daemon.send("temp", "pages/temp?text=22")
    assert daemon.request("DELETE", "panels/temp/pages/temp").json["pages"] == ["temperature"]
    page, = daemon.get("panels/temp/pages")
    assert 900 < page.pop("ttl") <= 1000
    assert page == {"name": "temperature", "current": True, "text": "21", "duration": 500,
                    "source": "sent", "skipped": False}


@pytest.mark.parametrize("command, body, status, words", [
    ("notify", "{'text': 'hi'}", 400, "to_json"),
    ("pages/a", "{'text': 'hi'}", 400, "to_json"),
    ("notify", "", 400, "nothing to show"),
    ("notify", {"text": "x", "priority": "first"}, 400, "priority"),
    ("notify", {"text": "x", "ttl": "5 moons"}, 400, "in seconds"),
    ("notify", {"text": "x", "hold": True, "duration": 3}, 400, "use ttl"),
    ("notify?wait=soon", "x", 400, "wait"),
    ("text?wait", "x", 400, "only notify"),
    ("show", {"text": "x", "hold": True}, 400, "notify only"),
    ("show", "null", 400, "null is not content"),
    ("pages", "x", 400, "pages/NAME"),
    ("pages/a.b", "x", 400, "cannot be a name"),
    ("page/a", "x", 404, "pages/NAME"),
    ("page", "wether", 404, 'did you mean "weather"'),
    ("dismiss", "n7", 404, "may have ended"),
])
def test_a_refusal_changes_nothing(daemon, command, body, status, words):
    daemon.send("temp", "pages/weather", "21")
    assert words in daemon.refusal("temp", command, body, status=status)
