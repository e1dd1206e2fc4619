"""Refused commands and wrong tokens, in the log and in the status."""

import re

from harness.link import connected
from harness.waiting import eventually

TOKEN = "5f0c2a9be17d4c38a6b1f09e7d3c5a1b8e4f6d2c0a9b7e5d"


def refusals(daemon):
    return daemon.get("status")["refusals"]


def test_a_refused_command_is_reported_with_its_source_and_cause(start, broker):
    daemon = connected(start(broker.config + "chains: {a: {chip: tm1681, gpio: sim, modules: 1}}\n"
                             "panels: {a: {modules: a, groups: all}}"))
    client = broker.listen()
    client.publish("ledmatrix/test/a/set/notify", {"text": "Ding", "colour": 1})
    client.publish("ledmatrix/groups/all/set/power", "maybe")
    eventually(lambda: len(refusals(daemon)), 2)
    for _ in range(3):
        daemon.request("POST", "panels/b/text", "Hi")
    daemon.request("GET", "panels/b")

    assert [(it["source"], it["status"], it["count"]) for it in refusals(daemon)] == [
        ("HTTP POST /api/v1/panels/b/text from 127.0.0.1", 404, 3),
        ("MQTT ledmatrix/groups/all/set/power for panel a", 400, 1),
        ("MQTT ledmatrix/test/a/set/notify", 400, 1)]
    assert 'no key "colour"' in refusals(daemon)[2]["detail"]
    for it in refusals(daemon):
        assert daemon.log.count(f"refused {it['source']}: {it['detail']}\n") == it["count"]


def test_a_command_with_the_wrong_method_or_path_is_reported(daemon):
    mistakes = [("GET", "/api/v1/panels/desk/text", 405), ("POST", "/api/v1/panels/desk", 405),
                ("POST", "/api/v1/panel/desk/text", 404), ("PUT", "/panels/desk/text", 404),
                ("POST", "/", 400)]
    for method, path, _ in mistakes:
        daemon.request(method, f"{path}?text=Hi")
    assert daemon.request("GET", "/favicon.ico").status == 404

    assert [(it["source"], it["status"]) for it in reversed(refusals(daemon))] == [
        (f"HTTP {method} {path} from 127.0.0.1", status) for method, path, status in mistakes]
    assert daemon.log.count("refused HTTP") == len(mistakes)


def test_a_wrong_token_is_reported_and_no_secret_is(start, tmp_path, free_port):
    (tmp_path / "token").write_text(TOKEN)
    daemon = start(f"http: {{token_file: {tmp_path}/token}}\n"
                   f"mqtt: {{host: 127.0.0.1, port: {free_port}, user: u, password: hunter2}}")
    assert daemon.request("GET", "status").status == 401
    assert daemon.request("GET", "status", headers={"Authorization": "Bearer guess"}).status == 401
    assert daemon.request("POST", "panels/desk/pages/guess?token=guess", "Hi").status == 401
    daemon.headers = {"Authorization": f"Bearer {TOKEN}"}
    for secret in TOKEN, "hunter2":
        daemon.refusal("desk", "brightness", secret)

    *_, missing, wrong = listed = refusals(daemon)
    assert "token is wrong" in wrong["detail"] and "token is missing" in missing["detail"]
    assert len(listed) == daemon.log.count("refused HTTP") == 4
    assert not re.search(f"guess|hunter2|{TOKEN[:8]}", daemon.log + str(listed))


def test_no_control_character_reaches_the_log(daemon):
    daemon.request("POST", "panels/a%0Aforged%1B[2J/text", "Hi")
    daemon.request("POST", "panels/desk/power", "\x1b[31m\u202e\x9b")
    assert daemon.log.count("refused HTTP") == 2
    assert all(line.isprintable() and not line.startswith("forged")
               for line in daemon.log.split("\n"))


def test_a_flood_of_refusals_is_counted_instead_of_logged(daemon):
    for number in range(300):
        daemon.request("POST", f"panels/p{number}/text", "Hi")
    assert [it["detail"].split('"')[1] for it in refusals(daemon)] == \
        [f"p{number}" for number in range(299, 283, -1)]
    daemon.stop()
    logged = daemon.log.count("refused HTTP")
    left_out = sum(map(int, re.findall(r"(\d+) more refusals were left out", daemon.log)))
    assert 30 <= logged < 100 and logged + left_out == 300
