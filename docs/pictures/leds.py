"""Paints frames as glowing LEDs, and lays them out as a sheet."""

import math
from typing import Any

from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont  # type: ignore[import]

BACK, BOARD, DARK, LIT, LABEL = "#1c1c20", "#0a0a0b", "#261a17", "#ff6a2b", "#c8c8d0"
OVERSAMPLING = 4
PITCH_PX, MARGIN_PX, LABEL_PX = 7, 10, 18
DIGIT_PX = 40, 56
FONT = "DejaVuSansMono.ttf"
POINT, COLON = 7, 8

# The ends of segments a to g, in a digit's own pixels.
SEGMENTS = [(8, 6, 28, 6), (28, 6, 28, 28), (28, 28, 28, 50), (8, 50, 28, 50), (8, 28, 8, 50),
            (8, 6, 8, 28), (8, 28, 28, 28)]
FOURTEEN_SEGMENTS = [*SEGMENTS[:6], (8, 28, 18, 28), (18, 28, 28, 28), (10, 9, 16, 25),
                     (18, 8, 18, 27), (26, 9, 20, 25), (16, 31, 10, 47), (18, 29, 18, 48),
                     (20, 31, 26, 47)]
MARKS = {POINT: [(36, 50)], COLON: [(38, 19), (38, 37)]}


class Board:
    def __init__(self, width_px: int, height_px: int) -> None:
        self.size = width_px + PITCH_PX, height_px + PITCH_PX
        large = self.size[0] * OVERSAMPLING, self.size[1] * OVERSAMPLING
        self.layers = {False: Image.new("RGB", large, BOARD), True: Image.new("RGB", large)}

    def place(self, *points: tuple[float, float]) -> list[tuple[float, float]]:
        return [((x + PITCH_PX / 2) * OVERSAMPLING, (y + PITCH_PX / 2) * OVERSAMPLING)
                for x, y in points]

    def dot(self, x: float, y: float, lit: bool) -> None:
        box = self.place((x - 2.6, y - 2.6), (x + 2.6, y + 2.6))
        ImageDraw.Draw(self.layers[lit]).ellipse(box, LIT if lit else DARK)

    def segment(self, x: int, ends: tuple[int, int, int, int], half: float, lit: bool) -> None:
        x0, y0, x1, y1 = ends
        length = math.hypot(x1 - x0, y1 - y0)
        cos, sin = (x1 - x0) / length, (y1 - y0) / length
        outline = [(1, 0), (1 + half, -half), (length - 1 - half, -half), (length - 1, 0),
                   (length - 1 - half, half), (1 + half, half)]
        turned = [(along * cos - across * sin, along * sin + across * cos)
                  for along, across in outline]
        corners = self.place(*((x + x0 + dx + (28 - y0 - dy) / 14, y0 + dy) for dx, dy in turned))
        ImageDraw.Draw(self.layers[lit]).polygon(corners, LIT if lit else DARK)

    def image(self) -> Image.Image:
        dark, lit = (self.layers[key].reduce(OVERSAMPLING) for key in (False, True))
        glow = lit.filter(ImageFilter.GaussianBlur(3)).point(lambda level: level // 3)
        return ImageChops.screen(ImageChops.screen(dark, glow), lit)


def paint_matrix(rows: list[str]) -> Image.Image:
    board = Board(len(rows[0]) * PITCH_PX, len(rows) * PITCH_PX)
    for y, row in enumerate(rows):
        for x, cell in enumerate(row):
            board.dot((x + 0.5) * PITCH_PX, (y + 0.5) * PITCH_PX, cell == "#")
    return board.image()


def paint_digits(frame: bytes, state: dict[str, Any]) -> Image.Image:
    points, colons = state["points"], state["colons"]
    has_seven = state["segments"] == len(SEGMENTS)
    shapes, size, half = (SEGMENTS, 1, 2.5) if has_seven else (FOURTEEN_SEGMENTS, 2, 1.6)
    cells = [int.from_bytes(frame[at:at + size], "little") for at in range(0, len(frame), size)]
    board = Board(len(cells) * DIGIT_PX[0], DIGIT_PX[1])
    for digit, cell in enumerate(cells):
        left = digit * DIGIT_PX[0]
        for bit, ends in enumerate(shapes):
            board.segment(left, ends, half, bool(cell >> bit & 1))
        if digit in points or digit in colons:
            for x, y in MARKS[POINT if digit in points else COLON]:
                board.dot(left + x, y, bool(cell >> len(shapes)))
    return board.image()


def paint(frame: str, state: dict[str, Any]) -> Image.Image:
    """Takes a panel's frame.txt and its state."""
    if "digits" in state:
        return paint_digits(bytes.fromhex(frame), state)
    return paint_matrix(frame.split())


def sheet(tiles: list[tuple[str, Image.Image]], columns: int) -> Image.Image:
    """Puts the pictures in rows, each under its label."""
    font = ImageFont.truetype(FONT, 11)
    label_px = LABEL_PX if any(label for label, _ in tiles) else 0
    rows = [tiles[first:first + columns] for first in range(0, len(tiles), columns)]
    spans = [max(image.width, int(font.getlength(label))) + MARGIN_PX for label, image in tiles]
    widths = [max(spans[x::columns]) for x in range(len(rows[0]))]
    heights = [max(image.height for _, image in row) + label_px + MARGIN_PX for row in rows]
    page = Image.new("RGB", (sum(widths) + MARGIN_PX, sum(heights) + MARGIN_PX), BACK)
    for y, row in enumerate(rows):
        for x, (label, image) in enumerate(row):
            left, top = MARGIN_PX + sum(widths[:x]), MARGIN_PX + sum(heights[:y])
            ImageDraw.Draw(page).text((left, top), label, LABEL, font)
            page.paste(image, (left, top + label_px))
    return page.quantize(64, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
