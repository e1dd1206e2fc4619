"""The manual's examples run as they are written, but for the addresses; and its links lead on."""

import json
import os
import re
import shutil

import pytest
import yaml
from PIL import Image

from harness import openapi
from harness.certificates import Authority
from harness.daemon import ROOT, run
from harness.links import dead_links, links_in
from harness.manual import blocks_in, run_script
from harness.metrics import samples
from harness.waiting import eventually

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
# test_walkthroughs.py runs the lines of these two, in order.
WALKTHROUGHS = ["tutorial.md", "recipes.md"]
BLOCKS = [block for page in PAGES for block in blocks_in(page)
          if page.name not in WALKTHROUGHS or block.kind == "yaml" and "chains:" in block.text]
CLIENT = re.compile(r"^ *(curl|mosquitto_\w+) ", re.M)


def each(kind, wanted=lambda text: True):
    blocks = [block for block in BLOCKS if block.kind == kind and wanted(block.text)]
    assert blocks
    return pytest.mark.parametrize("block", blocks, ids=lambda it: f"{it.page.name}:{it.line}")


def config_for(block):
    """Most pages speak of the built-in set."""
    if block.page.name == "wiring.md":
        return yaml.safe_load((ROOT / "config/examples/tm1681.yaml").read_text())
    if block.page.name == "groups.md":
        return yaml.safe_load(BLOCKS[BLOCKS.index(block) - 1].text)
    return {}


def commands_done(daemon):
    results = samples(daemon, "commands_total")
    assert {result for _, result in results} == {"ok"}
    return sum(results.values())


@each("sh", CLIENT.search)
def test_client_lines_succeed(block, start, broker, tmp_path):
    config = {**config_for(block), **yaml.safe_load(broker.config_with("hall"))}
    daemon = start(yaml.safe_dump(config, sort_keys=False), ["--simulate"])
    listener = broker.listen()
    eventually(lambda: listener.last("ledmatrix/hall/status"), b"online")
    for name in ["logo.png", "photo.jpg", "spinner.gif"]:
        Image.radial_gradient("L").save(tmp_path / name)

    # These exit with 0 whatever the daemon makes of them, so each is counted.
    publishing = re.compile(r"^mosquitto_(?:pub|rr) .*", re.M)
    run_script(publishing.sub("", block.text), daemon, broker, tmp_path)
    for line in publishing.findall(block.text):
        before = commands_done(daemon)
        run_script(line, daemon, broker, tmp_path)
        eventually(lambda: commands_done(daemon), before + 1)
    assert not any(panel["missing"] + panel["missing_icons"] for panel in daemon.get("panels"))


def test_the_scripts_that_are_named_exist():
    scripts = {name for page in PAGES for name in re.findall(
        r"(?:^|[`(])((?:packaging|tests|\.ci)/(?:\w+/)?(?:run|demo|deb|build))\b",
        page.read_text(), re.M)}
    assert "packaging/demo" in scripts
    assert [name for name in scripts if not os.access(ROOT / name, os.X_OK)] == []


@each("yaml", lambda text: not re.search("(scrape|webhook)_configs|# In Home Assistant", text))
def test_config_passes_the_check(block, tmp_path):
    (tmp_path / "token").write_text("s3cret\n")
    cert, key = Authority(tmp_path, "authority").issue("hall")
    cert.rename(tmp_path / "fullchain.pem")
    key.rename(tmp_path / "privkey.pem")
    for folder in ["fonts", "icons"]:
        (tmp_path / folder).mkdir()
    shutil.copy(ROOT / "tests/unit/font/sample.bdf", tmp_path / "fonts/clock.bdf")
    (tmp_path / "example.yaml").write_text(block.text.replace("/etc/ledmatrixd", str(tmp_path)))
    done = run("--check", "--config", tmp_path / "example.yaml")
    assert (done.returncode, done.stderr) == (0, "")


def test_the_config_error_is_the_real_one(tmp_path):
    example = next(it.text for it in BLOCKS if it.page.name == "config.md")
    (tmp_path / "hall.yaml").write_text(example.replace("[22, 23]", "[22, 17]"))
    done = run("--check", "--config", "hall.yaml", cwd=tmp_path)
    assert done.returncode == 78
    assert f"\n    {done.stderr}" in (ROOT / "docs/config.md").read_text()


@each("json", lambda text: not re.search('"event"|"detail"', text))
def test_content_is_shown(block, daemon):
    assert daemon.send("alert", "show", block.text)["showing"] == "own"
    assert "#" in "".join(daemon.frame("alert"))


@each("json", lambda text: '"event"' in text and '"dropped"' not in text)
def test_event_has_the_described_fields(block):
    event = json.loads(block.text)
    names = {"test": "TestEvent", "timer": "TimerEvent", "press": "ButtonEvent"}
    openapi.check(event, openapi.schema_named(names.get(event["event"], "Receipt")))


@each("json", lambda text: '"detail"' in text)
def test_the_problem_is_the_real_one(block, daemon):
    assert daemon.request("GET", "panels/nwes").json == json.loads(block.text)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    assert dead_links(page) == []


def test_the_readme_lists_every_page():
    assert set(PAGES[1:]) <= {ROOT / name for name, _ in links_in(PAGES[0])}
