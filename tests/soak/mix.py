"""The commands of a soak. Each is a panel, a command, a payload, and the statuses it may get."""

import json

from PIL import Image

from harness.large import animation, claims, encoded
from harness.pictures import as_art, as_frame, as_png, noise

MATRICES = ("clock", "news", "alert", "desk", "tower")
WORDS = ("Door", "open", "21,5°C", "Tür", "Привет", "½", "\N{GRINNING FACE}", "12:30", "…")
PICTURES = (as_png(noise(48, 8)), as_png(noise(16, 16), 4), as_art(noise(20, 8)).encode(),
            animation(16, 8, 6), encoded(Image.radial_gradient("L").resize((64, 64)), "JPEG"))
FRAMES = [as_frame(noise(48, 8, seed)) for seed in range(8)]
REFUSED = (
    ("news", "brightness", b"much", {400}), ("news", "show", b'{"text": ', {400}),
    ("news", "text", b"\xff\xfe\xfd", {400}), ("desk", "bitmap", PICTURES[0][:60], {400}),
    ("desk", "bitmap", claims(65_000)["PNG"], {413}), ("news", "text", b"x" * 4097, {413}),
)


def words(chance):
    return " ".join(chance.choices(WORDS, k=chance.randint(1, 12)))


def content(chance, **keys):
    return json.dumps(keys | chance.choice([
        {"text": words(chance), "icon": "heart"}, {"number": chance.uniform(-99, 99), "unit": "W"},
        {"clock": True}, {"progress": chance.randint(0, 100)},
        {"chart": chance.choices(range(9), k=20)}, {"draw": [{"circle": [8, 4, 3]}]},
    ])).encode()


def draw(chance):
    panel, name = chance.choice(MATRICES), f"n{chance.randrange(16)}"
    kinds = {
        lambda: (chance.choice((*MATRICES, "meter", "temp")), "text", words(chance).encode(),
                 {200}): 30,
        lambda: (panel, "show", content(chance), {200}): 12,
        lambda: (panel, "bitmap", chance.choice(PICTURES), {200}): 6,
        lambda: ("news", "frame", chance.choice(FRAMES), {200}): 6,
        lambda: (panel, f"pages/{name}", content(chance, ttl=chance.uniform(0.1, 5)), {200}): 12,
        lambda: (panel, "notify", content(chance, id=name, duration=0.05), {200}): 10,
        lambda: (panel, chance.choice(("dismiss", "next", "clear")), b"", {200, 404}): 4,
        lambda: (panel, "brightness", b"%d" % chance.randint(1, 100), {200}): 6,
        lambda: (panel, "blink", chance.choice((b"off", b"2")), {200}): 2,
        lambda: chance.choice(REFUSED): 10,
        lambda: (panel, f"no{chance.getrandbits(32)}", b"a", {404}): 2,
    }
    return chance.choices(list(kinds), list(kinds.values()))[0]()
