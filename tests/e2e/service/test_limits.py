"""Up to each limit all is taken, and past it refused with a reason, in 128 MiB of address space."""

import base64
import json
from itertools import count

import pytest

from harness.daemon import run
from harness.large import animation, claims, flicker, largest, wall
from harness.usage import MEMORY_CAP, MIB, SANITIZED, resident_bytes


@pytest.fixture
def capped(start):
    return start(wall(1, 16), limits=MEMORY_CAP)


def padded(text, size):
    return text + " " * (size - len(text))


def test_each_size_limit_lies_just_where_the_docs_say(capped):
    for command, make, most in [
        ("bitmap", lambda size: b"P4 8 8 ".ljust(size, b"\0"), MIB),
        ("show", lambda size: padded('{"text": "a"', size - 1) + "}", 128 * 1024),
        ("text", lambda size: "é" * size, 4096),
        ("show", lambda size: {"chart": [1] * size}, 1024),
        ("show", lambda size: {"draw": [{"pixel": [0, 0]}] * size}, 256),
        ("bitmap", lambda size: "#" * size, 2048),
        ("bitmap", lambda size: "#\n" * size, 2048),
        ("bitmap", lambda size: animation(8, 8, size), 512),
    ]:
        capped.send("p0", command, make(most))
        assert str(most) in capped.refusal("p0", command, make(most + 1), status=413)
    capped.send("p0", "bitmap", animation(2000, 2000, 4))
    assert "16" in capped.refusal("p0", "bitmap", animation(2000, 2000, 5), status=413)
    assert "16 levels" in capped.refusal("p0", "show", "[" * 100_000, status=413)
    assert "levels" not in capped.refusal("p0", "show", "[" * 16 + "]" * 16)


def test_a_small_file_that_claims_a_huge_picture_is_refused(capped):
    for side in (2049, 65_000):
        for kind, file in claims(side).items():
            assert "2048" in capped.refusal("p0", "bitmap", file, status=413), kind


def test_the_largest_picture_of_each_format_fits_under_the_cap(capped):
    for file in (largest("PNG", "RGBA"), largest("GIF", "L"), largest("PPM", "1"),
                 largest("JPEG", progressive=True, subsampling=0)):
        capped.send("p0", "clear")
        capped.send("p0", "bitmap", file)
        assert "#" in "".join(capped.frame("p0"))


@pytest.mark.parametrize("command", ["pages/n{}", "notify?hold&id=n{}"])
def test_a_panel_takes_64_pages_and_64_notifications(capped, command):
    for number in range(64):
        capped.send("p0", command.format(number), "a")
    assert "64" in capped.refusal("p0", command.format(64), "a", status=429)
    capped.send("p0", command.format(7), "replaced")


def test_a_config_past_a_limit_is_refused(tmp_path):
    select = list(range(2, 65))
    lines = f"chains: {{a: {{chip: tm1681, gpio: 0, clock: 0, data: 1, select: {select}}}}}"
    for config, most in ((lines, 64), (wall(9, 29, whole=True), 256),
                         (wall() + "  more: {modules: c0.0}", 256)):
        (tmp_path / "c.yaml").write_text(config)
        done = run("--check", "--config", tmp_path / "c.yaml")
        assert done.returncode == 78 and str(most) in done.stderr, done.stderr


CONTENT = {
    "text": json.dumps({"text": "W" * 4096}),
    "lookalikes": json.dumps({"text": "½…" * 2048}),
    "lines": json.dumps({"text": "a\n" * 2048}),
    "chart": json.dumps({"chart": [1] * 1024, "text": "W" * 1024}),
    "shapes": json.dumps({"draw": [{"text": "W" * 16}] * 256}),
    "animation": json.dumps({"bitmap": base64.b64encode(flicker(32, 8, 512)).decode()}),
}


@pytest.mark.parametrize("kind", CONTENT)
def test_all_content_together_stops_at_about_32_mib(start, kind):
    daemon = start(wall(1, 16), limits=MEMORY_CAP)
    body = CONTENT[kind]
    before = resident_bytes(daemon)
    for number in count():
        response = daemon.request("POST", f"panels/p{number % 15}/pages/n{number}", body)
        if response.status != 200:
            break
    assert response.status == 429 and "32 MiB" in response.json["detail"]
    assert SANITIZED or resident_bytes(daemon) - before < 40 * MIB

    daemon.send("p15", "text", "a short text always has room")
    daemon.send("p0", "pages/n0", body)
    daemon.send("p0", "clear")
    daemon.send("p15", "pages/more", body)
