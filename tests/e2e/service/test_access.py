"""Who gets in, and what never gets out."""

import base64
import json
import socket
import unicodedata
from urllib.parse import quote

import pytest

from harness.clients import curl
from harness.daemon import run
from harness.waiting import eventually

TOKEN = "s3cret:t0ken"
BEARER = {"Authorization": f"Bearer {TOKEN}"}
READINGS = ("status", "panels", "panels/news/frame.png", "events", "/metrics", "chains/sign/chips")
PROXY = "http: {hosts: sign.example.org}"


def basic(pair):
    return "Basic " + base64.b64encode(pair.encode()).decode()


@pytest.fixture
def with_token(tmp_path):
    (tmp_path / "token").write_text(TOKEN + "\n")
    return f"http: {{token_file: {tmp_path}/token}}\n"


def test_another_interface_needs_a_token_or_auth_none(tmp_path, with_token):
    for config, status in (("", 78), (with_token, 0), ("http: {auth: none}", 0)):
        (tmp_path / "c.yaml").write_text(f"node: a\n{config}")
        done = run("--check", "--config", tmp_path / "c.yaml", "--listen", "0.0.0.0:1680")
        assert done.returncode == status, done.stderr


def test_only_the_very_token_gets_in(start, with_token):
    daemon = start(with_token, headers=BEARER)
    for right in (f"bearer  {TOKEN}", basic(f":{TOKEN}"), basic(f"homeassistant:{TOKEN}")):
        assert daemon.send("news", "text", right, {"Authorization": right})["text"] == right
    for wrong in ("", "Bearer", TOKEN, f"Bearer {TOKEN[:-1]}", f"Bearer {TOKEN}{TOKEN}",
                  f"Bearer {TOKEN.upper()}", f"Digest {TOKEN}", "Basic !", basic(TOKEN), basic(":"),
                  basic(f":{TOKEN}\0")):
        assert "token" in daemon.refusal("news", "text", "no", {"Authorization": wrong}, 401)
    assert json.loads(curl(daemon, "panels/news/text", "-u", f":{TOKEN}", "-d", "a"))["text"] == "a"
    daemon.events().until("state", name="news", text="a")


def test_without_the_token_only_the_page_is_served_and_no_browser_dialog_opens(start, with_token):
    daemon = start(with_token)
    assert daemon.request("GET", "/").status == 200
    for path in (*READINGS, "panels/nowhere", f"status?token={TOKEN}"):
        response = daemon.request("GET", path)
        assert response.status == 401, path
        assert response.headers.get_all("WWW-Authenticate") == ['Bearer realm="ledmatrixd"']


def test_a_body_without_the_token_is_refused_before_it_is_sent(start, with_token):
    response = start(with_token).request("POST", "panels/news/text", None, {"Content-Length": "9"})
    assert response.status == 401


def test_a_reload_changes_the_token(start, with_token, tmp_path):
    daemon = start(with_token, headers={"Authorization": "Bearer new"})
    (tmp_path / "token").write_text("new")
    assert daemon.reload(with_token) is None
    assert daemon.request("GET", "status", headers=BEARER).status == 401


def test_other_websites_can_neither_post_nor_read(start):
    daemon = start(PROXY, environment={"LOCALDOMAIN": "fritz.box"})
    own = socket.gethostname().partition(".")[0]
    for headers in [
        {"Origin": "https://other.example"}, {"Origin": "null"}, {"Origin": ""},
        {"Origin": "http://127.0.0.1:1"}, {"Origin": f"{daemon.url}.other.example"},
        {"Origin": "https://sign.example.org.other.example"},
        {"Origin": "http://sign.example.org:8080"},
        {"Origin": "http://sign.example.org", "Sec-Fetch-Site": "same-site"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "iframe"},
        {"Host": "rebound.example", "Origin": "http://rebound.example"},
        {"Host": "127.0.0.1.rebound.example"}, {"Host": "a.local.rebound.example"},
        {"Host": f"{own}.rebound.example"}, {"Host": f"{own}x.fritz.box"},
    ]:
        daemon.refusal("temp", "text", "1", headers, 403)
        for path in (*READINGS, "/"):
            assert daemon.request("GET", path, headers=headers).status == 403, (path, headers)


def test_no_reply_lets_another_website_in(daemon):
    preflight = {"Origin": "https://other.example", "Access-Control-Request-Method": "POST"}
    for response in (daemon.request("OPTIONS", "panels/news/text", headers=preflight),
                     daemon.request("GET", "status", headers={"Origin": daemon.url}),
                     daemon.request("GET", "/")):
        assert not [name for name in response.headers if name.lower().startswith("access-control")]
        assert response.headers["Cross-Origin-Resource-Policy"] == "same-origin"
        assert response.headers["X-Content-Type-Options"] == "nosniff"


def test_a_link_from_another_website_opens_the_page_but_a_form_does_not_post(daemon):
    link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    assert daemon.request("GET", "/", headers=link).status == 200
    daemon.refusal("news", "text", "no", link, 403)


def test_addresses_private_names_and_our_own_name_need_no_config(start):
    daemon = start(environment={"LOCALDOMAIN": "corp.example fritz.box"})
    own = socket.gethostname().partition(".")[0]
    for host in ("192.0.2.7:1680", "[2001:db8::7]:1680", "pi", "Pi.Local.:1680", "pi.home.arpa",
                 socket.gethostname(), f"{own}.fritz.box:1680", f"{own.upper()}.corp.example"):
        headers = {"Host": host, "Origin": f"http://{host}", "Sec-Fetch-Site": "same-origin"}
        assert daemon.send("news", "text", host, headers)["text"] == host


def test_a_proxy_works_once_it_is_named(start):
    plain, named = start(), start(PROXY)
    name, other_port = "sign.example.org", "sign.example.org:8443"
    for headers in [
        {"Origin": f"https://{name}"}, {"Origin": f"https://{name}", "Host": name},
        {"Origin": f"https://{other_port}", "Host": other_port},
        {"Origin": f"https://{other_port}", "X-Forwarded-Host": other_port},
        {"Origin": f"https://{other_port}", "Host": name, "Sec-Fetch-Site": "same-origin"},
    ]:
        named.send("temp", "text", "1", headers)
        assert "http.hosts" in plain.request("GET", "status", headers=headers).json["detail"]


def test_secrets_reach_no_log_state_reply_or_topic(start, broker, with_token, tmp_path):
    listener = broker.listen()
    config = broker.config_with(user="sign", password="s3cret-password") + with_token
    daemon = start(config, ["--verbose", "--state-dir", tmp_path / "state"], headers=BEARER)
    replies = [daemon.request("POST", path, "hi", headers).body for path, headers in [
        ("panels/news/text", {"Authorization": basic(f"a:{TOKEN}")}),
        ("panels/news/text", {"Authorization": f"Bearer {TOKEN}x"}),
        (f"panels/news/text?token={TOKEN}", {}), (f"panels/news/clear?token={TOKEN}", {})]]
    listener.until("ledmatrix/test/news/state", text="hi")
    for slip in ("token: s3cret", "auth: s3cret", "token_file: s3cret"):
        replies.append(daemon.reload(f"http: {{{slip}}}").encode())
    replies += [daemon.request("GET", path).body for path in ("status", "panels", "/metrics")]
    daemon.stop()
    for written in (*replies, daemon.log.encode(), (tmp_path / "state/state.json").read_bytes(),
                    *(message.topic.encode() + message.payload for message in listener.messages)):
        assert b"s3cret" not in written and basic(f"a:{TOKEN}")[6:].encode() not in written


def test_text_stays_text_in_json_events_and_metrics(daemon):
    text = 'a"}\\\n\nevent: forged\ndata: {}\n\n<script>%s%n\u2028z'
    events = daemon.events()
    assert daemon.send("news", "text", text)["text"] == text
    events.until("state", name="news", text=text)
    daemon.request("POST", f"panels/news/{quote(text)}", "hi")
    assert b"forged" not in daemon.get("/metrics")


def test_text_forges_no_log_line_and_steers_no_terminal(start):
    daemon = start(arguments=["--verbose"])
    for bad in (b"\nforged", b"\r\x1b[2J", "\x9b2J\x85\u2028\u202e".encode(), b"\x9b\xff"):
        daemon.request("POST", f"panels/{quote('tür'.encode() + bad)}/text", "hi")
    eventually(lambda: daemon.log.count('there is no panel "tür?'), 4)
    log = (daemon.folder / "log").read_bytes().decode()
    assert "\nforged" not in log
    assert {c for c in log if unicodedata.category(c) in ("Cc", "Cf", "Zl", "Zp")} == {"\n"}


@pytest.mark.parametrize("slip", ["{token s3cret}", "{token:s3cret}", "{token: s3cret}"])
def test_a_token_that_slips_into_the_config_is_not_quoted(tmp_path, slip):
    (tmp_path / "c.yaml").write_text(f"http: {slip}\n")
    result = run("--config", tmp_path / "c.yaml", "--check")
    assert result.returncode == 78 and "s3cret" not in result.stderr
