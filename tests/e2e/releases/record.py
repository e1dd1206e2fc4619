"""Records a sample of the binary in LEDMATRIXD, for `add`: record SOURCE SAMPLE"""

import json
import re
import shutil
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from . import scenario
from .player import KINDS, PROBES, Player, check, replay

# Only the kind of these is kept: wording, counters, times, versions and what is left to chance.
FREE = {"detail", "title", "error", "version", "sw_version", "port", "writes", "ttl", "idle",
        "frames", "coalesced_frames", "pin_writes", "i2c_bytes", "bus_errors", "refreshes",
        "repairs", "busy_ms", "sum_us", "max_edges", "ram", "lit", "duty", "blankings",
        "oscillator", "blink_period_ms"}
# These lists may grow.
GROWING = {"values", "flags", "fonts", "icons", "options", "supported_color_modes"}
# These only say how Home Assistant presents an entity, and nothing is written against them.
DROPPED = {"icon", "qos", "availability", "availability_mode", "value_template", "mode", "step",
           "command_template", "entity_category", "origin", "min", "max"}
# A probe is recorded after this long, when the daemon has done what came before it.
SETTLING_S = 1


def kept(value, script, key=None):
    """What a later release must still give. `script` is the text of all the steps."""
    is_made_up = key in ("id", "notification") and f'"id": {json.dumps(value)}' not in script
    if key in FREE or is_made_up:
        return KINDS[type(value)]
    if isinstance(value, dict) and "openapi" in value:
        return {"openapi": "<string>", "paths": "<object>"}
    if isinstance(value, dict):
        dropped = DROPPED if {"platform", "components"} & set(value) else ()
        return {name: kept(it, script, name) for name, it in value.items() if name not in dropped}
    if isinstance(value, list):
        items = [kept(item, script) for item in value]
        unique = [item for at, item in enumerate(items) if item not in items[:at]]
        return {"includes": unique} if key in GROWING else items
    return value


def shortened(gives, states):
    """The reverse of player.steps_in."""
    body = gives.get("body") if isinstance(gives, dict) else None
    if not isinstance(body, dict) or "showing" not in body:
        return gives
    del gives["body"]
    extras = {key: body.pop(key) for key in ("id", "event") if key in body}
    before, states[body["name"]] = states.get(body["name"], {}), body
    changes = {key: it for key, it in body.items() if key == "name" or before.get(key, ...) != it}
    return {**gives, "changes": changes, **({"body": extras} if extras else {})}


def recorded(player, steps):
    """A step that comes with `gives` is held to that. Only such a step may be a refusal."""
    script, states = json.dumps(steps), {}
    for step in steps:
        if "gives" in step:
            check(player, step)
            yield step
            continue
        if step["do"] in PROBES:
            time.sleep(SETTLING_S)
        given = player.play(step)
        assert given is not None or step["do"] not in PROBES, f"{step} gives nothing"
        is_refusal = re.search(r'"status": [45]\d\d|"exit": [^0]', json.dumps(given))
        assert not is_refusal, f"{step} gives {given}"
        yield step if given is None else {**step, "gives": shortened(kept(given, script), states)}


def save_state(sample, source, name, steps):
    with TemporaryDirectory() as scratch, Player(sample, source, Path(scratch)) as player:
        list(recorded(player, steps))
        player.stop()
        text = (player.folder / "state/state.json").read_text()
    # The file seems to come from another boot, with the clock not set, so its pages never expire.
    for field, value in [("boot", f'"{"0" * 32}"'), ("wall_us", 0)]:
        text, count = re.subn(rf'"{field}":[^,]+', f'"{field}":{value}', text)
        assert count == 1, f"the state file has no single {field}"
    (sample / name).write_text(text)


def main(source, sample):
    shutil.copytree(Path(__file__).parent / "inputs", sample)
    release = scenario.Release(source)
    for name, text in release.files().items():
        (sample / name).parent.mkdir(exist_ok=True)
        (sample / name).write_text(text)
    scripts = {name: list(steps) for name, steps in scenario.scripts(release, sample).items()}
    left_out = release.left_out(scripts, sample)
    if left_out:
        sys.exit(f"Add these to scenario.py or to inputs/, and try again: {', '.join(left_out)}")

    for name, steps in scenario.states().items():
        save_state(sample, source, name, list(steps))
    for name, steps in scripts.items():
        script = sample / f"{name}.jsonl"
        with TemporaryDirectory() as scratch, Player(sample, source, Path(scratch)) as player:
            script.write_text("".join(
                json.dumps(step, ensure_ascii=False, separators=(",", ":")) + "\n"
                for step in recorded(player, steps)))
        with TemporaryDirectory() as scratch:
            replay(script, source, Path(scratch))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
