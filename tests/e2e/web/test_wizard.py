"""The board wizard, against boards whose wiring only the test knows.

A board is a dict from a RAM bit to the place of its LED. The test reads the chip model's RAM
through it, and so sees what a person would.
"""

import random
from itertools import product

import pytest
from selenium.webdriver import Keys

from harness.pictures import as_art, dots, noise
from harness.waiting import eventually

pytestmark = pytest.mark.xdist_group("wizard")

CLICKS_MAX = 24
# The chip and the board that it is first run on, and then its lines and places.
RAMS = {
    "tm1640": ("tm1640", "generic-16x8", range(16), 8),
    "tm1616": ("tm1616", "generic-4digit", range(0, 8, 2), 7),
    "ht16k33": ("ht16k33", "adafruit-16x8", range(16), 8),
    "max7219": ("max7219", "fc16-8x8", range(1, 9), 8),
    "tm1638": ("tm1638", "tm1638-led-key", range(16), 8),
    "8 commons": ("tm1681", "sure-0832", range(32), 8),
    "16 commons": ("tm1681", "generic-24x16", range(24), 16),
}
TURNS = list(product([False, True], repeat=3))

SURVEY = """
const [boards, done] = arguments;
import("./survey.js").then(({ nextStep }) => done(boards.map(([board, wiring]) => {
  const answers = new Map();
  let step;
  while (typeof (step = nextStep(board, answers, true, false)) === "string") {
    answers.set(step, wiring[step] ?? null);
  }
  return [answers.size, Object.fromEntries([...step].filter(([, slot]) => slot !== null))];
})));
"""
POINT_AT = """
const [canvas, x, y] = arguments;
canvas.scrollIntoView({ block: "center" });
const box = canvas.getBoundingClientRect();
return { x: box.x + x * box.width, y: box.y + y * box.height };
"""


def size_of(board):
    return tuple(1 + max(place[axis] for place in board.values()) for axis in (0, 1))


def grid(lines, places):
    return {(line, place): (x, y) for x, line in enumerate(lines) for y, place in enumerate(places)}


def turned(board, transposes, flips_x, flips_y):
    width, height = size_of(board)
    flipped = {bit: (width - 1 - x if flips_x else x, height - 1 - y if flips_y else y)
               for bit, (x, y) in board.items()}
    return {bit: place[::-1] if transposes else place for bit, place in flipped.items()}


def in_blocks(ram, across, seed):
    """Blocks of 8 by 8 in any order, each turned in its own way, and all scrambled alike."""
    chance = random.Random(seed)
    block = grid(chance.sample(range(8), 8), chance.sample(range(8), 8))
    corners = list(product(RAMS[ram][2][::8], range(0, RAMS[ram][3], 8)))
    chance.shuffle(corners)
    return {(line + down, place + right): (x + index % across * 8, y + index // across * 8)
            for index, (down, right) in enumerate(corners)
            for (line, place), (x, y) in turned(block, *chance.choice(TURNS)).items()}


def scattered(ram, places, seed):
    bits = list(product(RAMS[ram][2], range(RAMS[ram][3])))
    return dict(zip(random.Random(seed).sample(bits, len(places)), places))


REGULAR = [
    ("tm1640", grid(range(16), range(8))),
    ("tm1640", grid(range(8), range(8))),
    ("tm1640", grid(range(8, 16), range(8))),
    ("tm1640", grid([*range(8, 16), *range(8)], [7, *range(7)])),
    ("tm1640", grid([*range(7, -1, -1), *range(15, 7, -1)], [4, 5, 6, 7, 0, 1, 2, 3])),
    ("tm1640", grid(range(0, 16, 2), range(8))),
    ("tm1640", grid(range(1, 16, 2), range(8))),
    ("tm1640", grid([*range(0, 16, 2), *range(1, 16, 2)], range(8))),
    ("tm1640", {(2 * y + x // 8, x % 8): (x, y) for x in range(16) for y in range(8)}),
    ("tm1640", grid(range(15), range(1, 8))),
    ("tm1640", grid(range(5), range(7))),
    ("tm1616", grid(range(0, 8, 2), range(7))),
    ("8 commons", grid(range(32), range(8))),
    ("8 commons", grid(range(24), range(8))),
    ("8 commons", grid(range(17), range(7))),
    ("16 commons", grid(range(24), range(16))),
    ("16 commons", grid(range(24), range(8))),
    ("16 commons", grid(range(16), range(16))),
    ("16 commons", grid(range(21), range(14))),
    *((ram, in_blocks(ram, across, seed)) for seed in range(3) for ram, across in
      [("tm1640", 2), ("8 commons", 4), ("8 commons", 2), ("16 commons", 3)]),
]


def survey(page, boards):
    """Runs the page's inference alone. Returns how many LEDs it asks for on each board."""
    def described(ram, board):
        width, height = size_of(board)
        shape = {"lines": list(RAMS[ram][2]), "places": [RAMS[ram][3]] * len(RAMS[ram][2])}
        return [{"ram": shape, "width": width, "height": height},
                {f"{line}/{place}": y * width + x for (line, place), (x, y) in board.items()}]
    cases = [described(*it) for it in boards]
    results = page.browser.execute_async_script(SURVEY, cases)
    assert [found for _, found in results] == [wiring for _, wiring in cases]
    return [count for count, _ in results]


def test_every_regular_wiring_in_every_turn_is_inferred(page):
    counts = survey(page, [(ram, turned(board, *turn)) for ram, board in REGULAR for turn in TURNS])
    assert max(counts) + len(["Start", "Yes"]) <= CLICKS_MAX


def test_irregular_wirings_come_out_right_too(page):
    places = list(product(range(16), range(8)))
    snake = {bit: (x, 7 - y if x % 2 else y) for bit, (x, y) in grid(range(16), range(8)).items()}
    counts = survey(page, [*(("tm1640", scattered("tm1640", places, seed)) for seed in range(20)),
                           ("tm1640", snake), ("16 commons", grid(range(24), [15, *range(15)]))])
    assert min(counts) > CLICKS_MAX


class Person:
    """Looks at the board, and works the wizard."""

    def __init__(self, start, visit, ram, board, **options):
        self.chip, first_board, self.lines, self.places = RAMS[ram]
        self.board, self.clicks, self.prompt = board, 0, "Which board is it?"
        self.daemon = start(self.config(first_board))
        self.daemon.send("desk", "text", "88888888")
        self.page = visit(self.daemon, **options).live()
        self.page.tab("wizard")

    def config(self, board):
        modules = "address: 0x70" if self.chip == "ht16k33" else "modules: 1"
        return f"chains: {{desk: {{chip: {self.chip}, board: {board}, gpio: sim, {modules}}}}}\n"

    def sees(self):
        chip, = self.daemon.chips("desk")

        def is_lit(line, place):
            if "commons" in chip:
                return chip["ram"][chip["commons"] // 4 * line + place // 4] >> place % 4 & 1
            return chip["ram"][line - self.lines[0]] >> place & 1
        return {led for bit, led in self.board.items() if chip["lit"] and is_lit(*bit)}

    def reads(self):
        """Waits for the next prompt."""
        before = self.prompt
        self.prompt = eventually(lambda: (it := self.page.texts("#prompt")[0]) != before and it)
        return self.prompt

    def clicks_on(self, selector):
        self.clicks += 1
        self.page.find(selector).click()

    def starts(self, **fields):
        for name, value in fields.items():
            self.page.find(f"#setup [name={name}]").send_keys(Keys.CONTROL, "a", Keys.NULL, value)
        self.clicks_on("#setup .primary")

    def points_at(self, x, y):
        """Each is a share of the drawing's size."""
        self.clicks += 1
        point = self.page.script(POINT_AT, self.page.find("#board .lit"), x, y)
        for kind in "mousePressed", "mouseReleased":
            self.page.browser.execute_cdp_cmd("Input.dispatchMouseEvent", {
                "type": kind, "button": "left", "clickCount": 1, **point})

    def points_at_pixel(self, led):
        width, height = size_of(self.board)
        self.points_at((led[0] + 0.5) / width, (led[1] + 0.5) / height)

    def answers(self, point, ends=False):
        """Answers until a picture is to be confirmed. `ends` skips what follows the last LED."""
        unseen = len(self.board)
        while self.reads().startswith("LED"):
            leds = self.sees()
            assert len(leds) <= 1
            unseen -= len(leds)
            if ends and not unseen and not leds:
                self.clicks_on("[data-do=ended]")
            elif leds:
                point(*leds)
            else:
                self.clicks_on("[data-do=dark]")

    def finds_the_picture_right(self):
        size = size_of(self.board)
        self.page.browser.execute_async_script("requestAnimationFrame(arguments[0])")
        drawn = self.page.pixels("#board", *size)
        assert "#" in "".join(drawn)
        return drawn == dots(*size, *self.sees())

    def loads_the_config(self):
        self.clicks_on("[data-do=right]")
        config = self.page.says("#board-config", "boards:")
        assert self.daemon.state("desk")["showing"] == "own"
        assert self.daemon.reload(config + self.config("my-board")) is None
        return config

    def checks_that_it_draws(self):
        size = size_of(self.board)
        for seed in range(12):
            picture = noise(*size, seed)
            self.daemon.send("desk", "bitmap", as_art(picture))
            assert self.sees() == {(x, y) for x, y in self.board.values() if picture[y][x] == "#"}


@pytest.mark.parametrize("ram, board, words", [
    ("16 commons", in_blocks("16 commons", 3, 7), "pixels:"),
    ("8 commons", turned(grid(range(24), [7, *range(7)]), True, True, False),
     "pmos: true\n    width: 8\n    height: 24\n    x: com\n    x_order: 7 0..6\n"
     "    y_order: 23..0\n"),
    ("max7219", turned(grid(range(1, 9), range(8)), False, True, False), "x_order: 8..1\n"),
    ("tm1638", grid(range(0, 16, 2), range(8)), "x_order: 0 2 4 6 8 10 12 14\n"),
], ids=["blocks", "orders", "lines from 1", "short lines"])
def test_a_regular_board_takes_few_clicks_and_then_draws_correctly(start, visit, ram, board, words):
    person = Person(start, visit, ram, board)
    person.starts(**dict(zip(["width", "height"], size_of(board))))
    person.answers(person.points_at_pixel)
    assert person.finds_the_picture_right()
    assert words in person.loads_the_config()
    assert person.clicks <= CLICKS_MAX
    person.checks_that_it_draws()


def test_two_swapped_leds_show_in_a_picture_and_are_then_asked_for(start, visit):
    board = grid(range(0, 8, 2), range(4))
    board[0, 0], board[6, 3] = board[6, 3], board[0, 0]
    person = Person(start, visit, "tm1616", board)
    person.starts(width=4, height=4)
    person.answers(person.points_at_pixel)
    for _ in range(4):
        if not person.finds_the_picture_right():
            break
        person.clicks_on("[data-do=another]")
        person.reads()
    assert not person.finds_the_picture_right()
    person.clicks_on("[data-do=differs]")
    person.answers(person.points_at_pixel)
    assert person.finds_the_picture_right()
    person.loads_the_config()
    person.checks_that_it_draws()


def test_a_scattered_board_with_gaps_is_mapped_by_keyboard_with_a_slip_undone(start, visit):
    cross = [(1, 0), (0, 1), (1, 1), (2, 1), (1, 2)]
    person = Person(start, visit, "tm1616", scattered("tm1616", cross, 3), size=(340, 700))
    page = person.page
    page.tab_to("#setup [name=width]")
    page.press("3", Keys.TAB, "3\n")
    first = person.reads()
    page.press(" ")
    person.reads()
    page.tab_to("[data-do=undo]")
    page.press("\n")
    assert person.reads() == first
    assert page.script("return document.documentElement.scrollWidth") <= 340

    while person.prompt.startswith("LED"):
        leds = person.sees()
        page.tab_to("#board .lit" if leds else "[data-do=dark]")
        page.press((Keys.LEFT + Keys.UP) * 2, *(Keys.RIGHT * x + Keys.DOWN * y for x, y in leds),
                   " ")
        person.reads()
    assert person.finds_the_picture_right()
    person.loads_the_config()
    person.checks_that_it_draws()


# Where each LED of a digit is drawn, in a cell of 7.4 by 11: a to g, the point and the colon.
DIGIT = [(3.9, 1), (5.8, 3.2), (5.5, 7.8), (3.2, 10), (1.3, 7.8), (1.6, 3.2), (3.5, 5.5), (6.7, 10),
         (7.4, 3.6)]


def test_scrambled_digits_with_a_point_and_a_colon(start, visit):
    leds = [*product(range(3), range(7)), (1, 7), (0, 8)]
    person = Person(start, visit, "tm1616", scattered("tm1616", leds, 5))
    person.page.tab("7")
    person.starts(digits=3)
    person.answers(lambda led: person.points_at((7.4 * led[0] + DIGIT[led[1]][0]) / 22.5,
                                                DIGIT[led[1]][1] / 11))

    def spelled(*cells):
        return {(digit, led) for digit, led in leds if cells[digit] >> led & 1}
    assert person.sees() == spelled(0x106, 0xDB, 0x4F)
    person.loads_the_config()
    for text, cells in ("4:56", (0x166, 0x6D, 0x7D)), ("70.9", (0x07, 0xBF, 0x6F)):
        person.daemon.send("desk", "text", text)
        assert person.sees() == spelled(*cells)


def test_indicators_and_bits_that_light_together(start, visit):
    places = [(0, 0), (1, 0), (1, 0), "alarm", "on", "on"]
    bits = [(0, 1), (0, 3), (0, 4), (0, 6), (2, 0), (2, 2)]
    person = Person(start, visit, "tm1616", dict(zip(bits, places)))
    person.page.find("#setup [name=indicators]").click()
    person.starts(width=2, height=1)

    def point(led):
        if isinstance(led, str):
            person.page.find("[name=indicator]").send_keys(Keys.CONTROL, "a", Keys.NULL, led, "\n")
        else:
            person.points_at((led[0] + 0.5) / 2, 0.5)
    person.answers(point, ends=True)
    assert "0/3+0/4" in person.loads_the_config()
    person.daemon.send("desk", "bitmap", ".#")
    person.daemon.send("desk", "indicators/on", "on")
    assert person.daemon.chips("desk")[0]["ram"][:3] == [0b11000, 0, 0b101]
    person.daemon.send("desk", "indicators/alarm", "on")
    assert person.sees() == {(1, 0), "alarm", "on"}


# The middle of each of fourteen segments, and then the point.
STARBURST = [*DIGIT[:6], (2.5, 5.5), (4.6, 5.5), (2.7, 3.2), (3.7, 3.2), (4.8, 3.2), (2.3, 7.8),
             (3.4, 7.8), (4.4, 7.8), DIGIT[7]]


def test_a_scrambled_digit_of_fourteen_segments(start, visit):
    bits = random.Random(1).sample(list(product(range(2), range(8))), 15)
    person = Person(start, visit, "ht16k33", dict(zip(bits, range(15))))
    person.page.tab("14")
    person.starts(digits=1)
    person.answers(lambda led: person.points_at(STARBURST[led][0] / 7.7, STARBURST[led][1] / 11),
                   ends=True)
    person.loads_the_config()
    for led, (x, y) in enumerate(STARBURST):
        person.daemon.send("desk", "frame", (1 << led).to_bytes(2, "little"))
        assert person.sees() == {led}
        eventually(lambda: person.page.script("""
            const canvas = document.querySelector("#stage .lit"), pen = canvas.getContext("2d");
            return pen.getImageData(arguments[0] * canvas.width, arguments[1] * canvas.height, 1, 1)
                .data[3] > 127""", x / 7.7, y / 11))


def test_a_size_that_the_chip_cannot_drive_is_refused(start, visit):
    person = Person(start, visit, "tm1616", grid(range(0, 8, 2), range(7)))
    person.clicks_on("[data-do=all]")
    eventually(person.sees, set(person.board.values()))
    person.starts()
    person.page.says("#refusal", "only 28 RAM bits")
    assert person.daemon.state("desk")["test"] is None


def test_only_one_led_is_lit_on_a_module_that_several_panels_share(start, visit):
    daemon = start("""
boards:
  split:
    chip: tm1640
    parts: {a: {digits: 4}, b: {digits: 4, digit_order: 4..7}}
    indicators: {alarm: 9/0}
chains: {desk: {chip: tm1640, board: split, gpio: sim, modules: 1}}
""")
    for panel in "desk-a", "desk-b":
        daemon.send(panel, "text", "8888")
        daemon.send(panel, "indicators/alarm", "on")
    before = daemon.chips("desk")[0]["ram"]
    page = visit(daemon).live()
    page.tab("wizard")
    page.find("#setup .primary").click()
    page.says("#prompt", "RAM bit 2/2")
    assert daemon.chips("desk")[0]["ram"] == [0, 0, 4, *[0] * 13]
    page.find("#survey [data-do=stop]").click()
    eventually(lambda: daemon.chips("desk")[0]["ram"], before)
