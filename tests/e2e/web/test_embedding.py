"""A dashboard on another origin, in a real browser, with and without http.origins."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest

from harness.browser import Page
from harness.pictures import as_art, noise
from harness.waiting import eventually

pytestmark = pytest.mark.xdist_group("browser")

TRY_EVERYTHING = """
const [url, token, done] = arguments, image = new Image(), frame = document.createElement("iframe");
const loaded = (it) => new Promise((resolve) => { it.onload = it.onerror = resolve; });
const waits = [loaded(image), loaded(frame)];
image.src = `${url}/api/v1/panels/desk/frame.png?scale=4`;
frame.referrerPolicy = "no-referrer";
frame.src = `${url}/embed.html?panel=desk`;
document.body.append(frame);
const headers = { "Content-Type": "application/json", Authorization: `Bearer ${token}` };
const call = fetch(`${url}/api/v1/panels/temp/show`,
  { method: "PUT", headers, body: '{"text": "8"}' });
Promise.all([call.then((it) => it.json()).then((it) => it.text, () => null), ...waits])
  .then(([text]) => done([text, image.naturalWidth]));
"""


class Blank(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(b"<!doctype html><body>")

    def log_message(self, *_):
        pass


@pytest.fixture
def dashboard(browser):
    with ThreadingHTTPServer(("127.0.0.1", 0), Blank) as server:
        threading.Thread(target=server.serve_forever, args=[0.02]).start()
        yield SimpleNamespace(url=f"http://localhost:{server.server_port}")
        browser.switch_to.default_content()
        browser.get("about:blank")
        server.shutdown()


def embed(browser, dashboard, daemon):
    """Returns what the API answered and how wide the picture is, and enters the frame."""
    page = Page(browser, dashboard.url)
    results = browser.execute_async_script(TRY_EVERYTHING, daemon.url, "s3cret")
    browser.switch_to.frame(0)
    return page, results


def test_a_listed_origin_frames_a_panel_loads_its_picture_and_calls_the_api(
        start, browser, dashboard):
    daemon = start(f"http: {{origins: {dashboard.url}}}")
    page, results = embed(browser, dashboard, daemon)
    assert results == ["8", 256]
    daemon.send("desk", "bitmap", as_art(noise(64, 8)))
    eventually(lambda: page.pixels("main", 64, 8), noise(64, 8))
    assert page.script("const it = document.documentElement;"
                       "return [it.scrollWidth, it.scrollHeight]") == [300, 150]


@pytest.mark.parametrize("config", [None, "http: {origins: http://localhost:1}"])
def test_any_other_origin_gets_nothing(start, browser, dashboard, config):
    daemon = start(config)
    page, results = embed(browser, dashboard, daemon)
    assert results == [None, 0]
    assert page.texts(".bare") == []
    assert daemon.state("temp")["text"] != "8"


def test_a_listed_origin_still_needs_the_token(start, browser, dashboard, tmp_path):
    (tmp_path / "token").write_text("s3cret\n")
    daemon = start(f"http: {{origins: {dashboard.url}, token_file: ../token}}",
                   headers={"Authorization": "Bearer s3cret"})
    page, results = embed(browser, dashboard, daemon)
    assert results == ["8", 0]
    page.find("[name=token]").send_keys("s3cret\n")
    eventually(lambda: page.pixels("main", 64, 8), daemon.frame("desk"))


def test_the_bare_view_names_a_panel_that_does_not_exist(daemon, visit):
    visit(daemon, "/embed.html?panel=dsek").says("main", 'did you mean "desk"')
