"""http.origins, header by header. tests/e2e/web/test_embedding.py has a real browser."""

import pytest

from harness.daemon import run

LISTED = "https://dash.example.org"
CONFIG = "http: {origins: ['HTTPS://Dash.Example.org:443/', 'http://[::1]:8123']}"
FOREIGN = {"Sec-Fetch-Site": "cross-site"}


def opened(response):
    return (response.status, response.headers["Access-Control-Allow-Origin"],
            response.headers["Cross-Origin-Resource-Policy"])


def test_only_the_very_origin_is_let_in(start):
    daemon = start(CONFIG)
    for origin in LISTED, "http://[::1]:8123":
        for method, path, status in ("POST", "panels/desk/clear", 200), ("GET", "nothing", 404):
            assert opened(daemon.request(method, path, headers={"Origin": origin, **FOREIGN})) == \
                (status, origin, "cross-origin")
    for origin in ["http://dash.example.org", LISTED + ":8443", LISTED + ".example.com", "null"]:
        for method in "GET", "OPTIONS":
            for headers in {"Origin": origin, "Referer": LISTED + "/"}, {"Referer": origin + "/"}:
                assert opened(daemon.request(method, "panels", headers=headers | FOREIGN)) == \
                    (403, None, "same-origin")


def test_a_referer_opens_only_reading_and_a_frame_only_the_page(start):
    daemon = start(CONFIG)
    referred = {"Referer": LISTED + "/lovelace", **FOREIGN}
    assert opened(daemon.request("GET", "panels/desk/frame.png", headers=referred)) == \
        (200, None, "cross-origin")
    assert daemon.request("POST", "panels/desk/clear", headers=referred).status == 403
    framed = {"Sec-Fetch-Dest": "iframe", **FOREIGN}
    assert daemon.request("GET", "panels", headers=framed).status == 403
    assert daemon.request("GET", "/", headers=framed).headers["Content-Security-Policy"].endswith(
        f"frame-ancestors {LISTED} http://[::1]:8123")
    assert daemon.request("GET", "panels", headers={"Origin": LISTED, "Host": "a.example"}
                          ).status == 403


def test_a_reload_that_removes_an_origin_shuts_it_out(start):
    daemon = start(CONFIG, headers={"Origin": LISTED})
    events = daemon.events()
    daemon.headers = {}
    daemon.reload("http: {origins: []}")
    events.response.read()
    for method in "GET", "OPTIONS":
        assert opened(daemon.request(method, "panels", headers={"Origin": LISTED})) == \
            (403, None, "same-origin")
    assert daemon.request("GET", "/", headers={"Sec-Fetch-Dest": "iframe", **FOREIGN}).status == 403
    policy = daemon.request("GET", "/").headers["Content-Security-Policy"]
    assert policy.endswith("frame-ancestors 'none'")


@pytest.mark.parametrize("origin", [
    "*", "null", "dash.example.org", "https://*.example.org", "https://a/path", "http://a:99999",
    "http://u:hunter2@a", "http://a; script-src *", "ftp://a", "http://", "http://a:"])
def test_what_is_no_origin_is_refused(tmp_path, origin):
    (tmp_path / "config.yaml").write_text(f"http:\n  origins: ['{origin}']\n")
    done = run("--check", "--config", tmp_path / "config.yaml")
    assert done.returncode == 78
    assert ":2:" in done.stderr and "not an origin" in done.stderr and "hunter2" not in done.stderr
