"""Keys that are accepted but have no effect are listed in the state."""

from harness.pictures import as_frame, blank

ART = ["#.", ".#"]
LOOKS = {"font": "small", "align": "left", "valign": "top", "scroll": "bounce", "speed": 5}
DECODING = {"fit": "cover", "threshold": 75, "dither": True}

# news has 48x8 pixels, tower 16x16, temp 4 digits and meter 16.
CASES = [
    ("news", {"text": "Hi", "icon": "sun", "progress": 5, "invert": True, "ttl": 900,
              "duration": 3, "repeat": 2, **LOOKS}, ""),
    ("news", {"clock": {"blink": True}, **LOOKS}, ""),
    ("news", {"number": 1, "unit": "W", "decimals": 1, **LOOKS}, "scroll speed"),
    ("news", {"text": "Hi", "scroll": "off", "speed": 5}, "speed"),
    ("news", {"clock": True, "scroll": False, "speed": 5}, "speed"),
    ("news", {"text": "", "icon": "none", "progress": 5, **LOOKS}, " ".join(LOOKS)),
    ("news", {"chart": [1, 2], **LOOKS}, " ".join(LOOKS)),
    ("news", {"draw": [{"text": "Hi"}], **LOOKS}, " ".join(LOOKS)),
    ("news", {"bitmap": ART, **DECODING, **LOOKS}, "font"),
    ("news", {"bitmap": ART, "speed": 5}, "speed"),
    ("news", {"icon": "washer", **DECODING}, "fit threshold dither"),
    ("news", {"icon": "dodo", "text": "Hi", "Threshold": "5", "fit": None}, "threshold"),
    ("news", {"icon": "sun", "progress": 5, "align": "left", "valign": "top"}, "align"),
    ("tower", {"icon": "sun", "progress": 5, "align": "left", "valign": "top"}, "valign"),
    ("news", {"icon": "sun", "number": 123456789012}, "icon"),
    ("news", {"clock": {"format": "%H.%M", "blink": True}}, "clock.blink"),
    ("news", {"draw": [{"line": [0, 0, 3, 3], "fill": True}]}, "draw.fill"),
    ("news", {"draw": [{"circle": [3, 3, 3], "fill": True}, {"pixel": [0, 0]}]}, ""),
    ("temp", {"text": "Hi", "icon": "sun", **LOOKS}, "font valign icon"),
    ("temp", {"number": 1234, "unit": "W"}, "unit"),
    ("temp", {"number": 12345, "unit": "W", "locale": "de"}, ""),
    ("temp", {"number": 123456, "unit": "W"}, "unit"),
    ("temp", {"number": 1234, "prefix": "P"}, "prefix"),
    ("temp", {"text": "1.5", "locale": "de"}, "locale"),
    ("temp", {"number": 123, "unit": "°C"}, ""),
    ("temp", {"text": "Hall", "number": 1234, "scroll": "loop"}, "text scroll"),
    ("temp", {"text": "Hi", "progress": 5}, "progress"),
    ("meter", {"text": "Hi", "progress": 5}, ""),
]


def test_just_the_keys_with_no_effect_are_listed_also_after_a_restart(start, tmp_path):
    daemon = start(arguments=["--state-dir", tmp_path])
    for panel, content, ignored in CASES:
        assert daemon.send(panel, "show", content)["ignored"] == ignored.split(), content
        daemon.stop()
        assert daemon.start().state(panel)["ignored"] == ignored.split(), content


def test_a_frame_is_not_decoded_but_a_bitmap_is(start, tmp_path):
    daemon = start(arguments=["--state-dir", tmp_path])
    daemon.send("news", "frame?dither", as_frame(blank(48, 8)))
    daemon.send("desk", "bitmap?dither", "#.")
    for _ in range(2):
        assert [daemon.state(it)["ignored"] for it in ("news", "desk")] == [["dither"], []]
        daemon.stop()
        daemon.start()


def test_the_list_gathers_all_that_the_panel_holds_and_names_each_key_once(start):
    daemon = start("chains: {p: {chip: tm1616, gpio: sim, modules: 1}}\n"
                   "panels: {p: {modules: p, content: {text: Hi, valign: top}}}")
    daemon.send("p", "pages/a?font=small&number=1234", "Hall")
    daemon.send("p", "pages/b?font=small", "B")
    state = daemon.send("p", "notify", {"text": "N", "hold": True, "repeat": 1, "duration": 0})
    assert state["ignored"] == ["duration", "repeat", "text", "font", "valign"]
    assert daemon.send("p", "clear")["ignored"] == ["valign"]
