"""Icons that are sent over HTTP and kept in the state folder."""

import io
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image

from harness.pictures import as_art, as_png, blank, noise, rows_of
from harness.waiting import eventually

CHAINS = """
chains:
  dot:  {chip: tm1640, board: wemos-8x8, gpio: sim, modules: 1}
  desk: {chip: tm1681, gpio: sim, modules: 2}
"""
FIRST, SECOND = noise(8, 8, 1), noise(8, 8, 2)


@pytest.fixture
def state(tmp_path):
    return tmp_path / "state"


@pytest.fixture
def keeper(start, state):
    return start(CHAINS, ["--state-dir", state])


def put(daemon, name, body, status=200):
    response = daemon.request("PUT", f"icons/{name}", body)
    assert response.status == status, response.body
    return response.json


def animation(side, count):
    frames = [Image.open(io.BytesIO(as_png(noise(side, side, seed)))) for seed in range(count)]
    file = io.BytesIO()
    frames[0].save(file, "GIF", save_all=True, append_images=frames[1:], duration=50, loop=0)
    return file.getvalue()


def test_content_follows_its_icon_as_it_comes_changes_and_goes(keeper):
    assert keeper.send("dot", "show", {"icon": "My_Logo"})["missing_icons"] == ["My_Logo"]
    for name, body, rows in ("my-logo", as_png(FIRST), FIRST), ("MyLogo", as_art(SECOND), SECOND):
        assert put(keeper, name, body)["icons"][-1] == name
        assert keeper.frame("dot") == rows == rows_of(keeper.get("icons/mylogo"), 255)
        assert keeper.state("dot")["missing_icons"] == []
    assert [it["name"] for it in keeper.get("icons") if it["source"] == "sent"] == ["MyLogo"]
    assert keeper.request("DELETE", "icons/my-logo").status == 200
    assert keeper.frame("dot") == blank(8, 8)
    assert keeper.request("DELETE", "icons/my-logo").status == 404


def test_it_covers_a_built_in_icon_and_the_configs_until_it_is_deleted(start, state, tmp_path):
    (tmp_path / "icons").mkdir()
    (tmp_path / "icons/logo.png").write_bytes(as_png(SECOND))
    daemon = start(CHAINS + "icons: ../icons", ["--state-dir", state])
    names = daemon.get("artwork")["icons"]
    for name, content in ("logo", {"icon": "logo"}), ("bell", {"icon": "mdi:doorbell"}):
        daemon.send("dot", "show", content)
        before = daemon.frame("dot")
        assert put(daemon, name, as_art(FIRST))["icons"] == names
        assert daemon.frame("dot") == FIRST != before
        daemon.request("DELETE", f"icons/{name}")
        assert daemon.frame("dot") == before
        assert "cannot be deleted" in daemon.request("DELETE", f"icons/{name}").json["detail"]


@pytest.mark.parametrize("command, content", [
    ("text", "🔔 Hi"),
    ("pages/a", {"icon": "bell", "number": 5, "history": "300d"}),
    ("notify", {"icon": "bell", "hold": True}),
    ("show", {"icon": "bell", "timer": {"left": 0, "done": "🔔"}}),
])
def test_what_is_held_looks_as_if_it_had_been_sent_after_the_icon(keeper, command, content):
    put(keeper, "bell", as_art(FIRST))
    keeper.send("desk", command, content)
    before = keeper.frame("desk")
    put(keeper, "bell", as_art(noise(13, 8)))
    after = keeper.frame("desk")
    keeper.send("desk", "clear")
    keeper.send("desk", command, content)
    assert keeper.frame("desk") == after != before


def test_an_alert_that_waited_shows_the_new_icon(keeper):
    alerts = [{"status": "firing", "labels": {"alertname": f"🔔{n}"}, "fingerprint": f"{n:x}"}
              for n in range(70)]
    put(keeper, "bell", as_art(FIRST))
    assert keeper.send("desk", "hook", {"alerts": alerts})["alerts"]["waiting"]
    put(keeper, "bell", as_art(SECOND))
    resolved = [{**it, "status": "resolved"} for it in alerts[:-1]]
    assert keeper.send("desk", "hook", {"alerts": resolved})["alerts"]["queued"] == 1
    eventually(lambda: all(part in row for part, row in zip(SECOND, keeper.frame("desk"))))


def test_it_outlives_a_reload_and_a_crash_with_its_animation(keeper, state):
    put(keeper, "spin", animation(8, 2))
    keeper.send("dot", "show", {"icon": "spin"})
    assert keeper.reload(CHAINS + "locale: de") is None
    eventually(lambda: keeper.frame("dot"), FIRST)
    keeper.kill()
    (state / "icons/broken.json").write_text('{"name": "broken", "width": 8}')
    keeper.start().send("dot", "show", {"icon": "spin"})
    for seed in 0, 1:
        eventually(lambda: keeper.frame("dot"), noise(8, 8, seed))
    assert "broken.json is left out: a picture's frames" in keeper.log


def test_a_large_picture_is_shrunk_and_may_come_in_a_form(keeper):
    form = (b'--xy\r\nContent-Disposition: form-data; name="file"; filename="a.png"\r\n\r\n'
            + as_png(FIRST, 16) + b"\r\n--xy--\r\n")
    keeper.request("POST", "icons/a", form, {"Content-Type": "multipart/form-data; boundary=xy"})
    assert Image.open(io.BytesIO(keeper.get("icons/a"))).size == (64, 64)
    put(keeper, "a?size=8", as_png(FIRST, 16))
    assert rows_of(keeper.get("icons/a"), 255) == FIRST


def test_bad_names_and_pictures_are_refused_and_change_nothing(keeper, state):
    put(keeper, "good", as_art(FIRST))
    for name in ["../state", "..%2Fstate", "%2Ftmp%2Fx", "a/b", "..", "a.b", "--", "%C3%A9",
                 "a" * 65, "good?size=65"]:
        assert put(keeper, name, as_art(SECOND), 400)["detail"].startswith(("icon:", "size:"))
        assert keeper.request("DELETE", f"icons/{name.partition('?')[2] or name}").status == 400
    for body, words in (b"", "empty"), (as_png(SECOND)[:50], "damaged"):
        assert words in put(keeper, "good", body, 400)["detail"]
    assert [it.name for it in state.rglob("*") if "state.json" not in it.name] == \
        ["icons", "good.json"]
    assert rows_of(keeper.get("icons/good"), 255) == FIRST
    assert "PUT /api/v1/icons/good" in keeper.get("status")["refusals"][0]["source"]


def test_their_number_is_limited(keeper):
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda number: put(keeper, f"i{number}", "#"), range(256)))
    assert "256 icons are kept already" in put(keeper, "more", "#", 429)["detail"]
    put(keeper, "i7", as_art(FIRST))
    keeper.request("DELETE", "icons/i8")
    put(keeper, "more", "#")


def test_their_pixels_are_limited(keeper):
    film = animation(64, 125)
    put(keeper, "one", film)
    assert "over 1000000 pixels" in put(keeper, "two", film, 429)["detail"]
    put(keeper, "one", film)


def test_an_icon_that_cannot_be_kept_is_refused(daemon, keeper, state):
    assert "--state-dir" in put(daemon, "a", "#", 400)["detail"]
    put(keeper, "a", as_art(FIRST))
    shutil.rmtree(state / "icons")
    (state / "icons").touch()
    assert "cannot be written to" in put(keeper, "a", as_art(SECOND), 503)["detail"]
    assert rows_of(keeper.get("icons/a"), 255) == FIRST
