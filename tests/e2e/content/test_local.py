"""Locales and written numbers by every route, and a change of the system's time zone."""

import json
import shutil
from pathlib import Path

import pytest

from harness.waiting import eventually

ZONES = Path("/usr/share/zoneinfo")
CONFIG = """
chains: {a: &c {chip: tm1681, gpio: sim, modules: 2}, b: *c}
panels: {p: {modules: a, content: {clock: '%z'}}, q: {modules: b}}
"""


def frame_of(daemon, panel, text):
    daemon.send(panel, "show", {"text": text})
    return daemon.frame(panel)


def test_the_keys_work_by_mqtt_and_in_a_query(linked, broker):
    expected = frame_of(linked, "news", "€1234,5")
    linked.send("news", "clear")
    linked.send("news", "show?number=1,234.5&prefix=%E2%82%AC&locale=de-DE")
    assert linked.frame("news") == expected
    linked.send("news", "clear")
    broker.listen().publish("ledmatrix/test/news/set/show",
                            json.dumps({"number": "€ 1.234,5", "locale": "fr_FR.UTF-8"}))
    eventually(lambda: linked.frame("news"), expected)


def relink(path, zone):
    """As timedatectl does."""
    path.with_name("new").symlink_to(ZONES / zone)
    path.with_name("new").replace(path)


def relink_target(path, zone):
    if not path.is_symlink():
        path.symlink_to("target")
    relink(path.with_name("target"), zone)


def overwrite(path, zone):
    shutil.copyfile(ZONES / zone, path)


def remove_and_copy(path, zone):
    path.unlink(missing_ok=True)
    overwrite(path, zone)


@pytest.fixture
def zone_file(tmp_path):
    (tmp_path / "etc").mkdir()
    return tmp_path / "etc/localtime"


def assert_offset(daemon, offset):
    eventually(lambda: daemon.frame("p"), frame_of(daemon, "q", offset))


@pytest.mark.parametrize("change", [relink, relink_target, overwrite, remove_and_copy])
def test_a_new_time_zone_needs_no_restart(start, zone_file, change):
    change(zone_file, "Asia/Tokyo")
    daemon = start(CONFIG, environment={"TZ": f":{zone_file}"})
    assert_offset(daemon, "+0900")
    for zone, offset in [("Asia/Kathmandu", "+0545"), ("America/Bogota", "-0500")]:
        change(zone_file, zone)
        assert_offset(daemon, offset)
    assert "the time zone is now -05" in daemon.log


def test_a_missing_zone_is_utc_and_a_damaged_one_changes_nothing(start, zone_file):
    daemon = start(CONFIG, environment={"TZ": str(zone_file)})
    overwrite(zone_file, "Asia/Tokyo")
    assert_offset(daemon, "+0900")
    zone_file.write_bytes(b"TZif")
    eventually(lambda: "the time zone stays as it was" in daemon.log)
    assert_offset(daemon, "+0900")
    shutil.rmtree(zone_file.parent)
    assert_offset(daemon, "+0000")
    zone_file.parent.mkdir()
    relink(zone_file, "Asia/Kathmandu")
    assert_offset(daemon, "+0545")
