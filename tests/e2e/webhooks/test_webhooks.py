"""The hook command over HTTP and MQTT. The unit tests cover the bodies and the alerts' turns."""

import base64
import json

import pytest

from harness.boards import shown
from harness.link import connected
from harness.metrics import samples
from harness.waiting import eventually
from harness.webhooks import group, listed

TOKEN = "s3cret"


@pytest.fixture
def dark(daemon):
    """At brightness 0, the queue of the panel desk stands still."""
    daemon.send("desk", "brightness", "0")
    return daemon


def test_a_message_reaches_the_chips(daemon):
    daemon.send("temp", "hook?duration=600", {"message": "1234", "type": "failure"})
    assert shown(daemon, "temp") == ["06 5b 4f 66"]


@pytest.mark.parametrize("body, headers, icon", [
    ({"message": "Hi", "type": "failure"}, {}, "cross"),
    ({"message": "Hi", "type": "success"}, {}, "check"),
    (group("Hi"), {}, "warning"),
    ({"topic": "t", "message": "Hi", "tags": ["nightly", "bell"]}, {}, "bell"),
    ("Hi", {"Tags": "nightly, bell"}, "bell"),
    ("Hi", {"Tags": "nightly"}, None)])
def test_it_looks_like_the_notification_with_that_icon(daemon, body, headers, icon):
    daemon.send("desk", "notify", {"text": "Hi", "icon": icon, "hold": True})
    expected = daemon.frame("desk")
    daemon.send("desk", "dismiss")
    assert daemon.send("desk", "hook?duration=600", body, headers)["missing_icons"] == []
    assert daemon.frame("desk") == expected


@pytest.mark.parametrize("path, body, headers, text, priority", [
    ("hook/home", "failed", {"Title": "Backup", "Priority": "3"}, "Backup: failed", 0),
    ("hook/home", "failed", {"X-Title": "Backup", "X-Priority": "urgent"}, "Backup: failed", 2),
    ("hook/home", "", {"Message": "Größe".encode()}, "Größe", 0),
    ("hook/home", "a", {"Title": "Größe".encode("latin-1")}, "Größe: a", 0),
    ("hook/home", "a", {"Title": "=?UTF-8?B?R3LDtsOfZQ==?="}, "Größe: a", 0),
    ("hook/home", "load=5", {"Title": "nas"}, "nas: load=5", 0),
    ("hook/home", "a", {"Priority": "u=1, i"}, "a", 0),
    ("hook/home?title=Backup&priority=3", "failed", {}, "Backup: failed", 0),
    ("hook/message?token=other", "message=a&priority=8", {}, "a", 1),
    ("hook/?priority=urgent", {"text": "a"}, {}, "a", 2)])
def test_the_path_headers_and_query_of_a_sender(dark, path, body, headers, text, priority):
    dark.send("desk", path, body, headers)
    assert listed(dark) == {text: priority}


def test_a_multipart_form_is_read_as_its_fields_and_its_files_are_ignored(dark):
    parts = [f"--cut\r\nContent-Disposition: form-data; name={name}\r\n\r\n{value}\r\n"
             for name, value in [('"title"', "Backup"), ('"message"', "failed"), ('"priority"', 9),
                                 ('"file01"; filename="log"', "text=other")]]
    dark.send("desk", "hook/message", "".join(parts) + "--cut--\r\n",
              {"Content-Type": "multipart/form-data; boundary=cut"})
    assert listed(dark) == {"Backup: failed": 1}


def test_notify_keeps_its_meaning(dark):
    assert "message" in dark.refusal("desk", "notify", {"message": "a"})
    dark.send("desk", "notify", {"text": "*a*", "priority": 3}, {"Title": "b"})
    assert listed(dark) == {"*a*": 3}


def test_an_unknown_shape_is_refused_with_the_known_ones(dark):
    detail = dark.refusal("desk", "hook", {"content": "Hi"})
    for name in ["Alertmanager", "Grafana", "Uptime Kuma", "ntfy", "Apprise", "Gotify", "Slack"]:
        assert name in detail


def test_a_refused_group_changes_nothing(dark):
    dark.send("desk", "hook", group("a"))
    body = {"alerts": [*group("a", status="resolved")["alerts"], *group("b")["alerts"], {}]}
    assert "alerts.2" in dark.refusal("desk", "hook", body)
    assert "ttl" in dark.refusal("desk", "hook?ttl=soon", group("b"))


def test_the_limits_are_enforced(dark):
    padding = 512 * 1024 - len(json.dumps(group("a") | {"pad": ""}))
    dark.send("desk", "hook", group("a") | {"pad": "x" * padding})
    assert "524288" in dark.refusal("desk", "hook", group("b") | {"pad": "x" * (padding + 1)},
                                    status=413)
    assert "1024" in dark.refusal("desk", "hook", group(*map(str, range(1024))), status=429)
    for _ in range(63):
        dark.send("desk", "hook", "Hi")
    assert "hook: " in dark.refusal("desk", "hook", "Hi", status=429)


def test_alerts_count_towards_the_content_of_all_panels(daemon):
    body = group(*map(str, range(1000)))
    for alert in body["alerts"]:
        alert["annotations"]["summary"] = "word " * 40
    replies = [daemon.request("POST", f"panels/{panel['name']}/hook", body)
               for panel in daemon.get("panels")]
    assert replies[0].status == 200
    assert "32 MiB" in replies[-1].json["detail"]


def test_the_root_takes_only_ntfy_json_for_a_panel(dark):
    assert dark.request("POST", "/", {"topic": "desk", "message": "Hi"}).status == 200
    unknown = dark.request("POST", "/", {"topic": "dsek", "message": "a"})
    assert unknown.status == 404 and '"desk"' in unknown.json["detail"]
    for body in [None, "a", {"text": "a"}]:
        other = dark.request("POST", "/", body)
        assert other.status == 400 and "topic" in other.json["detail"]
    assert listed(dark) == {"Hi": 0}


def test_the_token_comes_in_a_header_and_never_in_the_url(start, tmp_path):
    (tmp_path / "token").write_text(TOKEN)
    daemon = start(f"http: {{token_file: {tmp_path}/token}}", ["--verbose"])
    bearer = {"Authorization": f"Bearer {TOKEN}"}
    basic = {"Authorization": "Basic " + base64.b64encode(f"x:{TOKEN}".encode()).decode()}
    body = {"topic": "desk", "message": "Hi"}
    for path in ["panels/desk/hook/message", "/"]:
        for headers in [bearer, basic, {"X-Gotify-Key": TOKEN}]:
            assert daemon.request("POST", path, body, headers).status == 200
        assert daemon.request("POST", path, body, {"X-Gotify-Key": "wrong"}).status == 401
    assert daemon.request("POST", "panels/desk/notify", "Hi", {"X-Gotify-Key": TOKEN}).status == 401

    for path in [f"panels/desk/hook/{TOKEN}", f"panels/desk/hook?token={TOKEN}", f"/?auth={TOKEN}"]:
        refused = daemon.request("POST", path, body)
        assert refused.status == 401 and TOKEN.encode() not in refused.body
    assert daemon.request("POST", f"panels/desk/hook/{TOKEN}", "{}", bearer).status == 400
    assert "/desk/hook from" in daemon.log and "POST / from" in daemon.log
    assert TOKEN not in daemon.log
    assert TOKEN.encode() not in daemon.request("GET", "status", headers=bearer).body


def test_the_list_and_the_metrics_tell_alerts_apart(dark):
    dark.send("desk", "hook?ttl=600", group("a", "b", "c"))
    dark.send("desk", "hook", "Hi")
    dark.send("desk", "dismiss", "alert-b")
    entries = dark.get("panels/desk/notifications")
    assert [(it["id"], it["alert"]) for it in entries] == \
        [("n4", False), ("alert-a", True), ("alert-c", True)]
    assert 0 < entries[1]["ttl"] <= 600
    assert {state: count for (panel, state), count in samples(dark, "alerts").items()
            if panel == "desk"} == {"queued": 2, "waiting": 0, "dismissed": 1}


def test_alerts_outlive_a_reload_and_a_power_cut(start, tmp_path):
    daemon = start("node: one", ["--state-dir", tmp_path / "state"])
    daemon.send("desk", "hook", group("a", "b"))
    daemon.send("desk", "dismiss", "alert-b")
    assert daemon.reload("node: two") is None
    file = tmp_path / "state/state.json"
    eventually(lambda: file.exists() and "dismissed" in file.read_text(), patience_s=60)
    daemon.kill()
    assert json.loads(file.read_text())["format"] == 1
    assert listed(daemon.start()) == {"a": 0}
    daemon.send("desk", "hook", group("a", "b"))
    assert listed(daemon) == {"a": 0}


def test_over_mqtt_it_has_receipts_and_errors(linked, broker):
    client = broker.listen()
    topic, events = "ledmatrix/test/desk/set/hook", "ledmatrix/test/desk/event"
    client.publish(topic, group("a"))
    client.until(events, event="shown", id="alert-a")
    client.until("ledmatrix/test/desk/state", alerts={"queued": 1, "waiting": 0, "dismissed": 0})
    client.publish(topic, group("a", status="resolved"))
    client.until(events, event="finished", id="alert-a")
    client.publish(topic, {"content": "Hi"})
    assert "known shapes" in client.until(events, event="error", command="hook")["detail"]


def test_a_retained_webhook_is_not_replayed(start, broker):
    client = broker.listen()
    client.publish("ledmatrix/test/desk/set/hook", group("stale"), retain=True)
    daemon = connected(start(broker.config))
    client.publish("ledmatrix/test/desk/set/hook", group("new"))
    eventually(lambda: listed(daemon), {"new": 0})


def test_a_group_shares_its_canvas_for_a_message_but_not_for_an_alert(start, broker):
    daemon = connected(start(broker.config + """
chains: {digits: {chip: tm1616, gpio: sim, modules: 1}, more: {chip: tm1616, gpio: sim, modules: 1}}
panels:
  left: {modules: digits, canvas: {group: wall, width: 8, x: 0}}
  right: {modules: more, canvas: {group: wall, width: 8, x: 4}}
"""))
    client = broker.listen()
    for body, frames in [({"text": "11117777"}, [["06 06 06 06"], ["07 07 07 07"]]),
                         (group("1177"), [["06 06 07 07"], ["06 06 07 07"]])]:
        def sent_and_seen():  # it is sent each time, since a message passes in 5 s
            client.publish("ledmatrix/groups/wall/set/hook", body)
            return [daemon.frame("left"), daemon.frame("right")]
        eventually(sent_and_seen, frames, pause_s=0.1)
        client.publish("ledmatrix/groups/wall/set/dismiss", "all")
    eventually(lambda: [it["alerts"]["dismissed"] for it in daemon.get("panels")], [1, 1])
