"""frame.png?scale=N"""

import io

import pytest
from PIL import Image

from harness.pictures import as_art, noise, rows_of

LIT, DARK, GROUND = (0xFF, 0x63, 0x33), (0x26, 0x1A, 0x16), (0x0A, 0x08, 0x07)


def scaled(daemon, panel, scale):
    """The picture, and its LEDs as rows of #, . and a space where there is none."""
    file = daemon.get(f"panels/{panel}/frame.png?scale={scale}")
    image, signs = Image.open(io.BytesIO(file)).convert("RGB"), {LIT: "#", DARK: ".", GROUND: " "}
    return image, ["".join(signs[image.getpixel((x, y))]
                           for x in range(scale // 2, image.width, scale))
                   for y in range(scale // 2, image.height, scale)]


@pytest.mark.parametrize("scale", [1, 5, 12])
def test_each_led_is_a_round_dot(daemon, scale):
    daemon.send("desk", "bitmap", as_art(noise(64, 8)))
    image, rows = scaled(daemon, "desk", scale)
    assert (image.size, rows) == ((64 * scale, 8 * scale), noise(64, 8))
    assert scale == 1 or {image.getpixel((x * scale, 0)) for x in range(64)} == {GROUND}


def test_digits_have_dots_only_where_they_have_leds(daemon):
    daemon.send("temp", "text", "1234")
    rows = scaled(daemon, "temp", 9)[1]
    assert [row.replace(" ", ".") for row in rows] == \
        rows_of(daemon.get("panels/temp/frame.png"), 255)
    assert rows[8][:8] == " ...    "


def test_a_scale_that_is_no_number_or_too_large_is_refused(daemon):
    for scale in "0", "65", "big", "":
        detail = daemon.request("GET", f"panels/desk/frame.png?scale={scale}").json["detail"]
        assert detail.startswith("scale: ") and "1 to 64" in detail
    assert "at most 45" in daemon.request("GET", "panels/desk/frame.png?scale=46").json["detail"]
    assert scaled(daemon, "desk", 45)[0].width == 2880
