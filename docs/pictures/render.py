#!/usr/bin/python3
"""Has the daemon render the pictures of the docs: render.py [PAGE.yaml]...

It needs python3-pil, python3-yaml and fonts-dejavu-core. LEDMATRIXD names the binary.
A data file maps the name of each PNG, which is written beside it, to its examples:

    weather:
      panel: 32x8       # or: 4 digits; 4 digits with points; 4 digits with a colon; 4 characters
      columns: 3        # the default
      config: {}        # more top-level keys for the daemon's config
      each_icon: false  # true makes an example of each built-in icon
      examples:
        - {label: Warm, show: {icon: sun, text: 21°}}
        - {label: Tall, panel: 48x16, text: Hello}
        - {file: photo.png, command: bitmap?dither=true}
        - {show: {number: 2, history: 1s}, numbers: [3, 1, 4]}    # sent a tenth of a second apart

Texts stand at their start. The daemon runs in the data file's folder.
"""

import http.client
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import yaml  # type: ignore[import]

import leds

HERE = Path(__file__).resolve().parent
BINARY = Path(os.environ.get("LEDMATRIXD", HERE.parents[1] / "build/ledmatrixd")).resolve()
Mapping = dict[str, Any]


def panel_config(panel: str) -> Mapping:
    """A simulated chain with one panel, named `panel`."""
    if characters := re.fullmatch(r"(\d+) characters", panel):
        return {"chains": {"panel": {"chip": "ht16k33", "board": "adafruit-alphanumeric",
                                     "gpio": "sim", "modules": int(characters[1]) // 4}}}
    if digits := re.fullmatch(r"(\d+) digits( with points)?( with a colon)?", panel):
        board: Mapping = {"chip": "tm1640", "digits": int(digits[1])}
        board |= {} if digits[2] else {"points": "none"}
        board |= {"colons": 1} if digits[3] else {}
        chain = {"chip": "tm1640", "board": "digits", "gpio": "sim", "modules": 1}
        return {"boards": {"digits": board}, "chains": {"panel": chain}}
    width, height = map(int, panel.split("x"))
    across, down = -(-width // 32), -(-height // 8)
    modules = [[f"wall.{y * across + x}" for x in range(across)] for y in range(down)]
    region = {"x": 0, "y": 0, "width": width, "height": height}
    return {"chains": {"wall": {"chip": "tm1681", "gpio": "sim", "modules": across * down}},
            "panels": {"panel": {"modules": modules, "region": region}}}


@contextmanager
def daemon(config: Mapping, folder: Path) -> Iterator[int]:
    """Yields the port."""
    with tempfile.NamedTemporaryFile("w", dir=folder, suffix=".tmp") as file:
        yaml.safe_dump(config, file)
        file.flush()
        with subprocess.Popen([BINARY, "--config", file.name, "--listen", "127.0.0.1:0"],
                              cwd=folder, stderr=subprocess.PIPE, text=True) as process:
            try:
                log = ""
                while not (address := re.search(r" is at http://\S+:(\d+)/", log)):
                    line = process.stderr.readline() if process.stderr else ""
                    if not line:
                        sys.exit(f"The daemon did not start:\n{log}")
                    log += line
                yield int(address[1])
            finally:
                process.terminate()


def request(port: int, path: str, body: bytes | None = None) -> str:
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=30)) as connection:
        url = path if path.startswith("/") else f"/api/v1/panels/panel/{path}"
        connection.request("GET" if body is None else "POST", url, body)
        response = connection.getresponse()
        text = response.read().decode()
        return text if response.status == 200 else sys.exit(f"{path} was refused: {text}")


def payload(example: Mapping, folder: Path) -> tuple[str, bytes]:
    if "file" in example:
        return "bitmap", (folder / example["file"]).read_bytes()
    if "text" in example:
        return "text", str(example["text"]).encode()
    return "show", json.dumps(example["show"]).encode()


def icon_examples(folder: Path) -> list[Mapping]:
    with daemon(panel_config("8x8"), folder) as port:
        names = json.loads(request(port, "/api/v1/artwork"))["icons"]
    return [{"label": name, "show": {"icon": name}} for name in names]


def render(name: str, picture: Mapping, folder: Path) -> None:
    tiles = []
    for example in icon_examples(folder) if picture.get("each_icon") else picture["examples"]:
        config = panel_config(example.get("panel", picture.get("panel", "32x8")))
        command, body = payload(example, folder)
        with daemon(config | picture.get("config", {}), folder) as port:
            request(port, "speed", b"0")
            state = json.loads(request(port, example.get("command", command), body))
            for number in example.get("numbers", []):
                time.sleep(0.1)
                request(port, "show", json.dumps(example["show"] | {"number": number}).encode())
            image = leds.paint(request(port, "frame.txt"), state)
        tiles.append((str(example.get("label", "")), image))
    leds.sheet(tiles, picture.get("columns", 3)).save(folder / f"{name}.png", optimize=True)


def main() -> None:
    for path in [Path(name).resolve() for name in sys.argv[1:]] or sorted(HERE.glob("*.yaml")):
        for name, picture in yaml.safe_load(path.read_text(encoding="utf-8")).items():
            render(name, picture, path.parent)


if __name__ == "__main__":
    main()
