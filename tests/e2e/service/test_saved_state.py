"""State over restarts, power cuts and bad disks."""

import io
import json
import random
import resource
import shutil
import threading
import time
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path

import pytest
from PIL import Image

from harness.boards import shown
from harness.large import encoded
from harness.link import connected
from harness.pictures import as_frame, as_png, noise
from harness.waiting import eventually

SAMPLES = Path(__file__).parents[1] / "saved"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "var/state/state.json"


@pytest.fixture
def start_saving(start, file):
    return lambda config=None: start(config, arguments=["--state-dir", file.parent])


def saving(daemon):
    return daemon.get("status")["saved_state"]


def restarted(daemon):
    daemon.stop()
    return daemon.start()


def edit(file, **fields):
    file.write_text(json.dumps({**json.loads(file.read_text()), **fields}))


def two_frame_gif():
    frames = [Image.new("L", (16, 16)) for _ in range(2)]
    for at, frame in enumerate(frames):
        frame.putpixel((at, 0), 255)
    out = io.BytesIO()
    frames[0].save(out, "GIF", save_all=True, append_images=frames[1:], duration=200, loop=0)
    return out.getvalue()


def test_settings_content_and_pages_return_after_a_restart(start_saving):
    daemon = start_saving()
    picture = noise(64, 8)
    daemon.send("desk", "bitmap?invert", as_png(picture))
    daemon.send("temp", "frame", b"\x01\x02\x40\x7f")
    daemon.send("meter", "show", {"number": 21.0, "unit": "°C", "decimals": 2, "align": "left"})
    daemon.send("clock", "clear")
    daemon.send("news", "text?duration=1000&font=tiny", "Grüße")
    daemon.send("news", "pages/b", {"chart": [3, 0, -3], "icon": "sun", "repeat": 2})
    daemon.send("news", "pages/a", {"clock": {"zone": "Asia/Tokyo"}})
    daemon.send("tower", "bitmap", two_frame_gif())
    for command, value in [("brightness", "57"), ("blink", "0.5"), ("speed", "7.5"),
                           ("power", "off")]:
        daemon.send("alert", command, value)

    def everything():
        return (daemon.get("panels"), daemon.get("panels/news/pages"),
                [shown(daemon, it) for it in ("desk", "temp", "meter", "clock", "news")])
    before = everything()
    restarted(daemon)
    assert everything() == before
    for row in "#.", ".#", "#.":
        eventually(lambda: shown(daemon, "tower")[0][:2], row)


def test_the_sample_of_format_1_opens_whole(start_saving, file, broker):
    file.parent.mkdir(parents=True)
    shutil.copy(SAMPLES / "format-1.json", file)
    listener = broker.listen()
    listener.publish("ledmatrix/test/meter/set/text", "seen", retain=True)
    listener.publish("ledmatrix/test/clock/set/text", "new", retain=True)
    daemon = start_saving(broker.config)
    eventually(lambda: daemon.state("clock")["text"], "new")
    listener.publish("ledmatrix/test/clock/set/text", "after all replays")
    eventually(lambda: daemon.state("clock")["text"], "after all replays")

    assert "saved state" not in daemon.log and "restoring" not in daemon.log
    assert {"brightness": 57, "blink": 0.5, "speed": 7.5, "power": "off"}.items() \
        <= daemon.state("alert").items()
    assert shown(daemon, "desk") == noise(64, 8)
    assert shown(daemon, "temp") == ["01 02 40 7f"]
    assert shown(daemon, "meter")[0].startswith("5b 86 6d 3f 63 39 00")
    assert daemon.state("news")["text"] == "Grüße"
    chart, clock = daemon.get("panels/news/pages")
    assert (chart["name"], chart["duration"], clock["name"], clock["ttl"]) == ("b", 4, "a", None)
    assert 3000 < chart["ttl"] <= 3600
    for row in "#.", ".#":
        eventually(lambda: shown(daemon, "tower")[0][:2], row)


@pytest.mark.parametrize("wall_us, least, most", [
    (lambda now: now - 600e6, 2900, 3000),   # ten minutes without power
    (lambda now: now + 86400e6, 3500, 3600),  # the clock is behind after the boot
    (lambda now: 5e6, 3500, 3600),           # it was not set before
    (lambda now: now - 7200e6, None, None),
])
def test_a_page_returns_with_what_is_left_of_its_lifetime(start_saving, file, wall_us, least, most):
    daemon = start_saving()
    daemon.send("desk", "pages/a?ttl=3600", "A")
    daemon.stop()
    edit(file, boot="another", wall_us=int(wall_us(time.time() * 1e6)))
    left = [page["ttl"] for page in daemon.start().get("panels/desk/pages")]
    assert least < left[0] <= most if least else left == []


def test_a_burst_is_one_write_that_holds_all_of_it(start_saving, file):
    daemon = start_saving()
    assert not file.exists()
    daemon.send("desk", "text", "first")
    eventually(lambda: saving(daemon)["writes"], 1)
    written = file.read_bytes()
    for number in range(200):
        daemon.send("desk", "text", str(number))
    assert saving(daemon)["writes"] == 1 and file.read_bytes() == written
    daemon.kill()
    assert daemon.start().state("desk")["text"] == "first"


def test_a_kill_at_any_moment_leaves_a_whole_state(start_saving, file):
    chance = random.Random(6)
    daemon = start_saving()
    for number in range(64):  # a long file takes a while to write
        daemon.send("alert", f"pages/p{number}?duration=1000", "x" * 4000)
    daemon.send("desk", "text", "0")
    restarted(daemon)

    def flood():
        with suppress(OSError, HTTPException):
            for number in range(1, 100_000):
                daemon.request("POST", "panels/desk/text", str(number))

    for attempt in range(12):
        sender = threading.Thread(target=flood)
        sender.start()
        if attempt % 3:
            daemon.process.terminate()  # which begins a write
            time.sleep(chance.uniform(0, 0.01))
        else:
            before = file.stat().st_ino
            eventually(lambda: file.with_suffix(".json.new").exists()
                       or file.stat().st_ino != before, pause_s=0)
        daemon.process.kill()
        daemon.process.wait()
        sender.join()
        daemon.start()
        assert saving(daemon)["set_aside"] is None
        assert len(daemon.state("alert")["pages"]) == 64
        assert daemon.state("desk")["text"].isdigit()


def test_a_retained_text_does_not_undo_a_newer_one_after_a_restart(start_saving, broker):
    listener = broker.listen()
    daemon = connected(start_saving(broker.config))
    for panel in "desk", "news":
        listener.publish(f"ledmatrix/test/{panel}/set/text", "old", retain=True)
        eventually(lambda: daemon.state(panel)["text"], "old")
        daemon.send(panel, "text", "newer")
    daemon.stop()
    listener.publish("ledmatrix/test/news/set/text", "not seen", retain=True)
    connected(daemon.start())
    listener.publish("ledmatrix/test/temp/set/text", "sync")
    eventually(lambda: daemon.state("temp")["text"], "sync")
    assert [daemon.state(it)["text"] for it in ("desk", "news")] == ["newer", "not seen"]


@pytest.mark.parametrize("spoil, words", [
    (lambda text: text[:len(text) // 2], "damaged"),
    (lambda text: "", "damaged"),
    (lambda text: "\0" * 4096, "damaged"),
    (lambda text: text.replace('"panels":', '"panes":'), "damaged"),
    (lambda text: text.replace('"format":1', '"format":2'), "newer release"),
])
def test_an_unusable_file_is_kept_aside_and_reported(start_saving, file, spoil, words):
    file.parent.mkdir(parents=True)
    (file.parent / "state.json.kept-1").write_text("an earlier one")
    spoilt = spoil((SAMPLES / "format-1.json").read_text())
    file.write_text(spoilt)
    daemon = start_saving()
    report = saving(daemon)["set_aside"]
    assert words in report and "state.json.kept-2" in report and report in daemon.log
    daemon.send("desk", "text", "anew")
    assert restarted(daemon).state("desk")["text"] == "anew"
    assert (file.parent / "state.json.kept-1").read_text() == "an earlier one"
    assert (file.parent / "state.json.kept-2").read_text() == spoilt


@pytest.mark.parametrize("sound, spoilt, words", [
    ('"width":64', '"width":640', "panel desk, its own content: a picture's frames"),
    ('"brightness":57', '"brightness":570', "panel alert, brightness: \"570\" is not"),
    ('"Asia/Tokyo"', '"Asia/Atlantis"', "panel news, page a: clock: zone: there is no time zone"),
    ('"digits":true', '"digits":7', "panel meter: "),
    ('"mqtt":[', '"mqtt":[1,', "the record of retained commands is damaged"),
])
def test_a_damaged_item_is_logged_and_costs_nothing_else(start_saving, file, sound, spoilt, words):
    file.parent.mkdir(parents=True)
    file.write_text((SAMPLES / "format-1.json").read_text().replace(sound, spoilt, 1))
    daemon = start_saving()
    assert words in daemon.log and saving(daemon)["set_aside"] is None
    assert (daemon.state("news")["text"], daemon.state("alert")["speed"]) == ("Grüße", 7.5)
    assert shown(daemon, "temp") == ["01 02 40 7f"]


def test_an_animation_whose_equal_frames_add_up_to_over_an_hour_returns(start_saving):
    frames = [Image.new("L", (16, 16), shade) for shade in [*range(249, 256), 0]]
    daemon = start_saving()
    daemon.send("tower", "bitmap?threshold=50",
                encoded(frames[0], "GIF", save_all=True, append_images=frames[1:], duration=600000))
    assert restarted(daemon).frame("tower") == ["#" * 16] * 16
    assert "restoring" not in daemon.log


def test_a_run_with_no_config_keeps_the_state_of_the_real_panels(start_saving):
    config = "chains: {hall: {chip: tm1681, gpio: sim, modules: 1}, " \
             "temp: {chip: tm1681, gpio: sim, modules: 1}}"
    daemon = start_saving(config)
    for panel in "hall", "temp":
        daemon.send(panel, "pages/p", {"chart": [1, 2]})
    before = daemon.get("panels")
    daemon.stop()

    demo = start_saving()
    assert "panel hall is not in the config" in demo.log and "30 days" in demo.log
    assert demo.state("temp")["text"] == "21°C"
    demo.stop()
    assert daemon.start().get("panels") == before
    assert "not in the config" not in daemon.log


def test_a_renewal_alone_waits_for_the_next_write(start_saving, file):
    def expires_us():
        return json.loads(file.read_text())["panels"]["desk"]["pages"][1]["expires_us"]
    daemon = start_saving()
    daemon.send("desk", "pages/a?ttl=900", "A")
    restarted(daemon)
    before = expires_us()
    daemon.send("desk", "pages/a?ttl=900", "A")
    time.sleep(2.5)  # a change would be written by now
    assert saving(daemon)["writes"] == 0
    daemon.send("news", "text", "a change")
    eventually(lambda: saving(daemon)["writes"], 1)
    assert expires_us() > before


def test_a_full_disk_stops_neither_the_display_nor_the_old_state(start_saving, file):
    daemon = start_saving()
    daemon.send("news", "text", "fits")
    restarted(daemon)
    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, (3000, 3000))
    daemon.send("news", "text", "x" * 4000)
    assert "File too large" in eventually(lambda: saving(daemon)["error"])
    daemon.send("desk", "frame", as_frame(noise(64, 8)))
    assert shown(daemon, "desk") == noise(64, 8)
    daemon.stop()
    assert daemon.log.count("cannot write") == 1
    assert [it.name for it in file.parent.iterdir()] == ["state.json"]
    assert daemon.start().state("news")["text"] == "fits"


def test_a_folder_that_cannot_be_made_does_not_stop_the_display(start, tmp_path):
    (tmp_path / "file").touch()
    daemon = start(environment={"STATE_DIRECTORY": str(tmp_path / "file/state")})
    daemon.send("temp", "text", "8888")
    assert "Not a directory" in eventually(lambda: saving(daemon)["error"])
    assert shown(daemon, "temp") == ["7f 7f 7f 7f"]


def test_a_changed_config_keeps_what_still_suits(start_saving):
    chains = "chains: {a: {chip: tm1681, gpio: sim, modules: 1}, b: {chip: %s, gpio: sim, " \
             "modules: 1}}\npanels: {a: {modules: a, brightness: %d}, b: {modules: b}}\n"
    font = "fonts: {mine: {file: /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf, size: 8}}\n"
    daemon = start_saving(chains % ("tm1681", 30) + font)
    daemon.send("a", "text?font=mine", "Hi")
    daemon.send("b", "show", {"chart": [1, 2]})
    daemon.config_path.write_text(chains % ("tm1616", 60))
    restarted(daemon)
    assert (daemon.state("a")["text"], daemon.state("a")["brightness"]) == ("Hi", 60)
    assert 'no font "mine"' in daemon.log
    assert daemon.state("b")["showing"] == "nothing"
