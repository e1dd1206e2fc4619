"""The wiring guide's examples run, and its pin tables agree with them."""

import re

import pytest
import yaml

from harness.daemon import ROOT

EXAMPLES = sorted((ROOT / "config/examples").glob("*.yaml"))
each_example = pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)

# On the 40-pin header of a Raspberry Pi.
HEADER_PINS = {2: 3, 3: 5, 5: 29, 6: 31, 8: 24, 10: 19, 11: 23, 12: 32, 13: 33, 16: 36, 17: 11,
               19: 35, 20: 38, 21: 40, 22: 15, 23: 16, 24: 18, 25: 22, 26: 37, 27: 13}
I2C_LINES = [("data", 2), ("clock", 3)]
KEYS = {"SCL": "clock", "SCLK": "clock", "CLK": "clock", "WR": "clock",
        "SDA": "data", "DIN": "data", "DIO": "data", "DATA": "data", "CS": "select",
        "STB": "select"}


def test_every_chip_has_an_example():
    chips = {path.stem.split("-")[0] for path in EXAMPLES}
    assert chips == {"tm1680", "tm1681", "ht1632c", "tm1640", "tm1616", "tm1637", "tm1638",
                     "max7219", "ht16k33"}


@each_example
def test_example_lights_every_module(start, example):
    daemon = start(example.read_text(), ["--simulate"])
    panel = daemon.get("panels")[0]
    row = "#" * panel.get("width", 0)
    if "digits" in panel:
        daemon.send(panel["name"], "text", "8" * panel["digits"])
    else:
        daemon.send(panel["name"], "bitmap", "\n".join([row] * panel["height"]))
    chips = daemon.chips(panel["name"].split("-")[0])
    assert chips and all(chip["lit"] and any(chip["ram"]) for chip in chips)


@each_example
def test_pin_table_matches_the_example(example):
    sections = (ROOT / "docs/wiring.md").read_text().split("\n## ")
    section, = (text for text in sections if f"(../config/examples/{example.name})" in text)
    table = re.findall(r"^\| (\d+) \| (\d+) \| (\w+)", section, re.M)
    chain, = yaml.safe_load(example.read_text())["chains"].values()
    keys = KEYS
    if isinstance(chain.get("select"), dict):
        chain["select"], keys = list(chain["select"].values()), {**KEYS, "CLK": "select"}
    wired = [(key, line) for key in ("clock", "data", "select") if key in chain
             for line in (chain[key] if isinstance(chain[key], list) else [chain[key]])]
    assert sorted((keys[pin], int(line)) for _, line, pin in table) == sorted(wired or I2C_LINES)
    assert all(HEADER_PINS[int(line)] == int(header) for header, line, _ in table)
    assert chain.get("cascade", False) == ("OSC" in section)


def test_sure_boards_are_paired_with_their_chip():
    pages = [ROOT / "README.md", ROOT / "packaging/demo.yaml", *(ROOT / "docs").glob("*.md"),
             *(ROOT / "config").rglob("*.yaml")]
    assert {chip for page in pages for chip in re.findall(
        r"chip: (\w+)[^\n{}]*?\s+#? *board: sure-", page.read_text())} == {"ht1632c"}
