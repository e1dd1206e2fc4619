"""The web page in a real browser, against the real daemon."""

import base64

import pytest
from selenium.webdriver import ActionChains, Keys

from harness.boards import shown
from harness.browser import shell
from harness.daemon import ROOT
from harness.pictures import as_art, as_png, dots, inverted, noise
from harness.waiting import eventually
from harness.webhooks import group

pytestmark = pytest.mark.xdist_group("browser")

MARKUP = "<img src=x onerror=alert(1)><b>"
NASTY = "@it's \"$(touch x)\" `id` \\n !! é; -"


def test_the_page_is_small_and_loads_nothing_from_elsewhere(daemon, page):
    files = [it for it in (ROOT / "web").iterdir() if it.name != "meson.build"]
    assert all(daemon.get(f"/{it.name}") == it.read_bytes() for it in files)
    assert sum(it.stat().st_size for it in (ROOT / "web").iterdir()) <= 100_000
    policy = daemon.request("GET", "/").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy
    loaded = page.script("return performance.getEntriesByType('resource').map((it) => it.name)")
    assert loaded and all(it.startswith(daemon.url) for it in loaded)


def test_typed_text_reaches_the_chip_models(daemon, page):
    page.choose("temp")
    page.fill("text", text="21°C\n")
    eventually(lambda: shown(daemon, "temp"), ["5b 06 63 39"])
    page.fill("text", align="left", text="7\n")
    eventually(lambda: shown(daemon, "temp"), ["07 00 00 00"])


@pytest.mark.parametrize("panel, size", [("desk", (64, 8)), ("tower", (16, 16))])
def test_the_pixels_drawn_equal_frame_txt(daemon, page, panel, size):
    page.choose(panel)
    for command, body in ("bitmap", as_art(noise(*size))), ("text", "Hi"):
        daemon.send(panel, command, body)
        for screen in "#stage", f"[data-panel={panel}]":
            eventually(lambda: page.pixels(screen, *size), daemon.frame(panel))


def test_each_segment_is_drawn_in_its_place(daemon, page):
    page.choose("temp")
    middles = [(15, 2), (22, 7), (21, 17), (12, 20), (5, 17), (6, 7), (14, 11)]  # of 120 by 22
    for bit in range(7):
        daemon.send("temp", "frame", bytes([1 << bit, 0, 0, 0]))

        def lit():
            rows = page.script("""
                const canvas = arguments[0], pen = canvas.getContext("2d");
                return arguments[1].map(([x, y]) => pen.getImageData(
                    x * canvas.width / 120, y * canvas.height / 22, 1, 1).data[3] > 127)""",
                               page.find("#stage canvas.lit"), middles)
            return [segment for segment, on in enumerate(rows) if on]
        eventually(lit, [bit])


def test_settings_go_both_ways_and_show_on_the_leds(daemon, page):
    def look():
        return page.script("const it = getComputedStyle(arguments[0]);"
                           "return [it.opacity, it.animationDuration]", page.find("#stage .lit"))
    daemon.send("desk", "text", "Hi")
    page.find("[name=brightness]").send_keys(Keys.HOME, Keys.PAGE_UP)
    eventually(lambda: daemon.chips("desk")[0]["duty"], 2)
    eventually(lambda: 0.3 < float(look()[0]) < 0.6)
    page.find("[name=blink]").send_keys("2")
    eventually(lambda: daemon.state("desk")["blink"], 2)
    eventually(lambda: look()[1], "0.5s")
    page.find("[name=power]").click()
    eventually(lambda: not daemon.chips("desk")[0]["lit"])
    daemon.send("desk", "power", "on")
    eventually(page.find("[name=power]").is_selected)


def test_indicators_are_shown_and_switched(start, visit):
    daemon = start("chains: {desk: {chip: tm1638, board: tm1638-led-key, gpio: sim, modules: 1}}")
    page = visit(daemon).live()
    page.find("[name='indicators/led2']").send_keys("on")
    eventually(lambda: daemon.chips("desk")[0]["ram"][3], 1)
    daemon.send("desk", "indicators/led8", "blink")
    eventually(lambda: page.texts("#stage .lamps :not(.off)"), ["led2", "led8"])
    assert page.find("[name='indicators/led8']").get_attribute("value") == "blink"


def test_markup_in_a_text_stays_text(daemon, page):
    page.tab("pages")
    daemon.send("desk", "pages/a", {"text": MARKUP, "icon": MARKUP})
    page.says("#pages", MARKUP)
    page.says("#warning", MARKUP)
    page.tab("notify")
    daemon.send("desk", "notify", {"text": MARKUP, "id": MARKUP, "hold": True})
    page.says("#notifications span", MARKUP)
    page.says("#receipt", MARKUP)
    page.fill("notify", text=MARKUP, duration=MARKUP + "\n")
    page.says("#refusal", MARKUP)
    page.says("#curl", MARKUP)
    assert page.texts("main img") == []


def test_a_refusal_stands_beside_its_field_until_it_is_mended(daemon, page):
    page.add("Style")
    field = page.fill("text", text="Hi", speed="fast\n")
    page.says("label:has([name=speed]) + #refusal", "not a number from 0 to 500")
    assert field.get_attribute("aria-describedby") == "refusal"
    page.fill("text", speed="30\n")
    eventually(lambda: page.texts("#refusal"), [])
    assert daemon.state("desk")["text"] == "Hi"


def test_a_dropped_picture_lands_on_that_panel(daemon, page):
    picture = noise(16, 16)
    page.script("""
        const dataTransfer = new DataTransfer();
        const bytes = Uint8Array.from(atob(arguments[1]), (it) => it.charCodeAt(0));
        dataTransfer.items.add(new File([bytes], "a.png"));
        arguments[0].dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }))""",
                page.find("[data-panel=tower] canvas"), base64.b64encode(as_png(picture)).decode())
    eventually(lambda: shown(daemon, "tower"), picture)


def test_drawing_with_the_pointer_and_the_keyboard(daemon, page, browser):
    page.choose("tower", "draw")
    canvas = page.find("#stage .lit")
    pitch = canvas.size["width"] / 16
    (ActionChains(browser).move_to_element_with_offset(canvas, int(-5.5 * pitch), int(-6.5 * pitch))
     .click_and_hold().move_by_offset(round(3 * pitch), 0).release().perform())
    line = [(x, 1) for x in range(2, 6)]
    eventually(lambda: shown(daemon, "tower"), dots(16, 16, *line))
    canvas.send_keys(Keys.DOWN, Keys.DOWN, Keys.RIGHT, " ")
    eventually(lambda: shown(daemon, "tower"), dots(16, 16, *line, (1, 2)))
    page.find("#wipe").click()
    eventually(lambda: shown(daemon, "tower"), dots(16, 16))


def test_pages_the_queue_and_test_patterns(daemon, page):
    page.choose("temp", "pages")
    for name, text in ("a", "1111"), ("b", "8888"):
        page.fill("pages", pages=name, duration="1000", text=text + "\n")
    page.find("[aria-label='Show b']").click()
    eventually(lambda: shown(daemon, "temp"), ["7f 7f 7f 7f"])
    page.says("#pages [aria-current=true]", "8888")
    page.find("[aria-label='Delete b']").click()
    eventually(lambda: page.texts("#pages b"), ["a"])

    page.tab("notify")
    page.fill("notify", duration="", hold=" ", text="7777\n")
    eventually(lambda: shown(daemon, "temp"), ["07 07 07 07"])
    page.find("[aria-label='Dismiss n1']").click()
    page.says("#receipt", "n1: dismissed")

    page.tab("test")
    page.find("[data-send=test][value=next]").click()
    page.says("#pattern", "segment a")
    assert shown(daemon, "temp") == ["01 00 00 00"]


@pytest.mark.parametrize("line", ["#curl", "#mosquitto"])
def test_the_shell_lines_do_the_same_whatever_is_typed(linked, visit, tmp_path, line):
    page = visit(linked).live()
    work = tmp_path / "work"
    work.mkdir()

    def replay(probe, expected):
        eventually(probe, expected)
        linked.send("desk", "clear")
        shell(page.texts(line)[0], work)
        eventually(probe, expected)

    for options in {}, {"align": "left"}:
        linked.send("desk", "clear")
        page.fill("text", **options, text=NASTY + "\n")
        replay(lambda: linked.state("desk")["text"], NASTY)

    picture = noise(64, 8)
    file = work / "-it's $(touch x).png"
    file.write_bytes(as_png(picture))
    page.tab("picture")
    page.fill("picture", bitmap=str(file))
    replay(lambda: shown(linked, "desk"), picture)
    page.fill("picture", invert=" ")
    replay(lambda: shown(linked, "desk"), inverted(picture))

    page.tab("draw")
    page.find("#wipe").click()
    page.find("#stage .lit").send_keys(" ")
    replay(lambda: shown(linked, "desk"), dots(64, 8, (0, 0)))
    assert list(work.iterdir()) == [file]


def test_the_wiring_view_shows_modules_and_health(daemon, page):
    page.tab("wiring")
    page.says(".module.right.bottom", "strip.1180°")
    daemon.request("POST", "chains/strip/faults", "unplug")
    daemon.send("tower", "text", "Hi")
    page.says("#chains .error", "unplugged")
    page.says("#health", "1 chain failed")
    assert page.texts(".module.bad b") == ["strip.0", "strip.1"]


def test_the_page_recovers_from_a_restart_with_another_config(start, visit):
    daemon = start("chains: {desk: {chip: tm1640, gpio: sim, modules: 1}}")
    page = visit(daemon).live()
    daemon.kill()
    page.says("#link", "lost")
    daemon.config_path.write_text("chains: {new: {chip: tm1681, gpio: sim, modules: 1}}")
    daemon.start()
    page.says("#name", "new")
    page.fill("text", text="Hi\n")
    eventually(lambda: daemon.state("new")["text"], "Hi")
    eventually(lambda: page.pixels("#stage", 32, 8), daemon.frame("new"))


def test_the_page_follows_a_reload(start, visit):
    daemon = start("chains: {desk: {chip: tm1640, gpio: sim, modules: 1}}")
    page = visit(daemon).live()
    daemon.reload("chains: {new: {chip: tm1681, gpio: sim, modules: 1}}")
    page.says("#name", "new")
    daemon.send("new", "text", "Hi")
    eventually(lambda: page.pixels("#stage", 32, 8), daemon.frame("new"))


def test_the_page_asks_for_the_token_and_keeps_it_out_of_sight(start, visit, tmp_path):
    (tmp_path / "token").write_text("s3cret\n")
    daemon = start("http: {token_file: ../token}", headers={"Authorization": "Bearer s3cret"})
    page = visit(daemon)
    page.says("#login", "needs its token")
    page.find("[name=token]").send_keys("wrong\n")
    page.says("#login .error", "does not take")
    page.find("[name=token]").send_keys("s3cret\n")
    line, = page.live().texts("#curl")
    assert "s3cret" not in line
    shell(line, tmp_path)
    assert daemon.state("desk")["text"] == "Hello"
    visit(daemon).live()


def test_it_works_by_keyboard_alone(daemon, page):
    for name, keys in ("panel", Keys.DOWN * 3), ("tool", Keys.RIGHT * 2), ("text", "8888\n"):
        page.tab_to(f"[name={name}]")
        page.press(keys)
    eventually(lambda: shown(daemon, "temp"), ["7f 7f 7f 7f"])
    assert daemon.state("temp")["showing"] == "notification"


def test_alerts_are_listed_by_their_text_in_a_steady_order(daemon, page):
    page.tab("notify")
    daemon.send("desk", "hook", group("Load", "Disk") | {"truncatedAlerts": 5})
    daemon.send("desk", "notify?hold=true", "Tea")
    eventually(lambda: page.texts("#notifications span"), ["Tea", "Disk", "Load", "+5 more alerts"])
    assert page.texts("#notifications b")[1:] == ["Firing"] * 3
    page.find("[aria-label='Dismiss Disk']").click()
    eventually(lambda: page.texts("#notifications span"), ["Tea", "Load", "+5 more alerts"])


@pytest.mark.parametrize("scheme, light", [("light", True), ("dark", False)])
def test_every_view_fits_a_phone_in_light_and_dark(daemon, visit, scheme, light):
    page = visit(daemon, size=(340, 700), scheme=scheme).live()
    page.add("Number", "Clock", "Bitmap", "Timing")
    for tab in ["picture", "draw", "pages", "notify", "test", "text", "action", "status", "wiring",
                "wizard"]:
        page.tab(tab)
        assert page.script("return document.documentElement.scrollWidth") <= 340, tab
    red = page.script("return parseInt(getComputedStyle(document.body).backgroundColor.slice(4))")
    assert (red > 128) == light
