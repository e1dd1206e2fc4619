#!/usr/bin/python3
"""Takes the README's picture of the web page. It needs port 1680 on loopback to be free."""

import io
import tempfile
from contextlib import ExitStack, closing
from pathlib import Path

from PIL import Image

from harness.broker import Broker
from harness.browser import Page, open_browser
from harness.daemon import ROOT, Daemon
from harness.link import connected
from harness.waiting import eventually

with ExitStack() as stack:
    folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
    broker = stack.enter_context(closing(Broker(folder / "broker").start()))
    daemon = Daemon(folder / "daemon", broker.config_with("hall"))
    daemon.port = 1680
    stack.callback(connected(daemon.start()).stop)
    daemon.send("news", "show", {"icon": "rain", "number": 12.5, "unit": "°C"})

    browser = stack.enter_context(open_browser())
    page = Page(browser, daemon.url + "/#panel=desk", (1140, 830), "dark").live()
    page.fill("text", icon="bell", text="Tea time!\n")
    eventually(lambda: daemon.state("desk")["text"], "Tea time!")
    eventually(lambda: page.pixels("#stage", 64, 8), daemon.frame("desk"))
    picture = Image.open(io.BytesIO(browser.get_screenshot_as_png()))
    picture.convert("RGB").save(ROOT / "docs/pictures/page.png", optimize=True)
