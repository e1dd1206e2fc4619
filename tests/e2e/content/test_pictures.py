"""Image files as a common library writes them, down to what the chip models hold."""

import base64
import io

import pytest
from PIL import Image, ImageDraw, ImageOps

from harness.boards import shown
from harness.pictures import as_png, blank, inverted, noise
from harness.waiting import eventually

ROWS = noise(64, 8)
ORIENTATION_TAG = 0x0112


def image_of(rows, scale=1):
    return Image.open(io.BytesIO(as_png(rows, scale)))


def saved(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def animation(frames, **options):
    return saved(frames[0], "GIF", save_all=True, append_images=frames[1:], **options)


def lit_share(rows, left=0, right=None):
    cells = "".join(row[left:right] for row in rows)
    return cells.count("#") / len(cells)


@pytest.mark.parametrize("kind, mode, options", [
    ("PNG", "1", {}), ("PNG", "P", {}), ("PNG", "LA", {}), ("PPM", "L", {}),
    ("GIF", "P", {"interlace": False}), ("GIF", "L", {"interlace": True}),
    ("JPEG", "L", {}), ("JPEG", "RGB", {}), ("JPEG", "CMYK", {}),
    ("JPEG", "RGB", {"progressive": True}), ("PPM", "RGB", {}), ("XBM", "1", {}),
    ("BMP", "1", {}), ("BMP", "P", {}), ("BMP", "RGB", {}),
])
def test_a_picture_lands_pixel_for_pixel_at_any_scale(daemon, kind, mode, options):
    is_compressed = kind in ("PNG", "GIF", "JPEG")  # the others would pass the limit of a file
    for scale in 1, 4, 32 if is_compressed else 16:
        rows = noise(64, 8, seed=scale)
        image = image_of(rows, scale).convert(mode)
        daemon.send("desk", "bitmap", saved(image, kind, quality=90, **options))
        assert shown(daemon, "desk") == rows, scale


def test_a_jpeg_is_turned_as_the_camera_says(daemon):
    upright = noise(16, 8)
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[ORIENTATION_TAG] = orientation
        file = saved(image_of(upright, 32), "JPEG", exif=exif)
        daemon.send("tower", "bitmap", saved(
            ImageOps.exif_transpose(Image.open(io.BytesIO(file))), "PNG"))
        expected = shown(daemon, "tower")
        daemon.send("tower", "clear")
        daemon.send("tower", "bitmap", file)
        assert shown(daemon, "tower") == expected != blank(16, 16), orientation


@pytest.mark.parametrize("kind", ["PNG", "GIF"])
def test_black_strokes_on_transparency_are_lit(daemon, kind):
    image = Image.new("RGBA", (64, 8))
    image.putalpha(image_of(ROWS).convert("L"))
    daemon.send("desk", "bitmap", saved(image, kind))
    assert shown(daemon, "desk") == ROWS


@pytest.mark.parametrize("body, inner", [
    ("white", "#3070e0"), ("white", "red"), ("yellow", "#804010"), ("#e02020", "white"),
    ("#20b040", "white"), ("#2060ff", "yellow"),
])
@pytest.mark.parametrize("ground", ["black", "#00000000"])
def test_a_colour_icon_keeps_its_inner_shape(daemon, body, inner, ground):
    image = Image.new("RGBA", (8, 8), ground)
    ImageDraw.Draw(image).rectangle((1, 1, 6, 6), fill=body)
    ImageDraw.Draw(image).rectangle((3, 3, 4, 4), fill=inner)
    daemon.send("desk", "bitmap?align=left", saved(image, "PNG"))
    assert [row[:8] for row in shown(daemon, "desk")[1:7]] == [
        ".######.", ".######.", ".##..##.", ".##..##.", ".######.", ".######."]


def test_colours_that_lie_side_by_side_are_all_lit(daemon):
    image = Image.new("RGB", (8, 8))
    for x, colour in enumerate(["red", "white", "#3070e0"]):
        ImageDraw.Draw(image).rectangle((1 + 2 * x, 1, 2 + 2 * x, 6), fill=colour)
    daemon.send("desk", "bitmap?align=left", saved(image, "PNG"))
    assert [row[:8] for row in shown(daemon, "desk")[1:7]] == [".######."] * 6


def test_a_wide_picture_scrolls_to_its_end(daemon):
    rows = noise(200, 8)
    daemon.send("desk", "bitmap?fit=none&scroll=once&speed=500", as_png(rows))
    eventually(lambda: daemon.frame("desk"), [row[-64:] for row in rows])
    assert shown(daemon, "desk") == [row[-64:] for row in rows]


@pytest.mark.parametrize("disposal", [1, 2])
def test_an_animation_plays_its_partial_frames_on_the_chips(daemon, disposal):
    """The last frame stays for ten minutes."""
    patched = ROWS[:3] + [row[:20] + "#.##" + row[24:] for row in ROWS[3:5]] + ROWS[5:]
    frames = [image_of(rows).convert("P") for rows in (ROWS, patched)]
    daemon.send("desk", "bitmap", animation(frames, duration=[20, 600_000], disposal=disposal))
    eventually(lambda: daemon.frame("desk"), patched)
    assert shown(daemon, "desk") == patched


def test_fit_and_invert_work_as_parameters_and_as_keys(daemon):
    small = noise(16, 8)
    wide = ["".join(cell * 4 for cell in row) for row in small]
    daemon.send("desk", "bitmap?fit=stretch", as_png(small))
    assert shown(daemon, "desk") == wide
    daemon.send("desk", "show", {"bitmap": base64.b64encode(as_png(small)).decode(),
                                 "fit": "stretch", "invert": True})
    assert shown(daemon, "desk") == inverted(wide)


def test_a_ramp_is_cut_at_the_threshold_or_dithered(daemon):
    ramp = saved(Image.linear_gradient("L").rotate(90).resize((512, 64)), "PNG")
    daemon.send("desk", "bitmap?threshold=75", ramp)
    assert shown(daemon, "desk") == ["." * 48 + "#" * 16] * 8
    daemon.send("desk", "bitmap?dither=on", ramp)
    rows = shown(daemon, "desk")
    assert [lit_share(rows, left, left + 16) for left in range(0, 64, 16)] == pytest.approx(
        [1 / 8, 3 / 8, 5 / 8, 7 / 8], abs=0.07)


def test_a_thin_stroke_in_a_large_jpeg_survives(daemon):
    image = Image.new("L", (2048, 2048))
    ImageDraw.Draw(image).line((700, 0, 700, 2047), fill=255, width=2)
    daemon.send("tower", "bitmap", saved(image, "JPEG"))
    assert shown(daemon, "tower") == ["." * 5 + "#" + "." * 10] * 16


def test_a_refused_picture_leaves_the_last_one(daemon):
    image = image_of(ROWS)
    daemon.send("desk", "bitmap", as_png(ROWS))
    blinking = [image_of(["#."]), image_of([".#"])] * 257
    kinds = "PNG", "GIF", "JPEG", "BMP", "PPM"
    refusals = [
        *((saved(image, kind), 400, f"this is {kind}") for kind in ("TIFF", "ICO")),
        *((saved(image, kind)[:-20], 400, "cut short") for kind in kinds),
        *((saved(image.resize((2049, 1)), kind), 413, "2049x1") for kind in kinds),
        (animation(blinking), 413, "over 512 frames"),
        (saved(Image.new("CMYK", (2048, 2048)), "JPEG", progressive=True), 413, "save it as RGB"),
    ]
    for file, status, words in refusals:
        assert words in daemon.refusal("desk", "bitmap", file, status=status)
    assert shown(daemon, "desk") == ROWS
