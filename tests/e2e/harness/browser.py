"""Headless Chromium, and the web page in it."""

import os
import shutil
import subprocess

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

from .waiting import PATIENCE_S, eventually

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--no-proxy-server",
         "--disable-dev-shm-usage", "--hide-scrollbars"]

READ_PIXELS = """
const [canvas, width, height] = arguments, pitch = canvas.width / width;
const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
const middle = (at) => Math.floor((at + 0.5) * pitch);
return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) =>
  data[4 * (middle(y) * canvas.width + middle(x)) + 3] > 127 ? "#" : ".").join(""));
"""


def open_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    driver = shutil.which("chromedriver")
    assert options.binary_location and driver, "chromium and chromedriver are not installed"
    for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(driver), options=options)


def shell(line, folder):
    """Runs a line that the page offers."""
    subprocess.run(["sh", "-c", line], cwd=folder, check=True, capture_output=True,
                   timeout=PATIENCE_S, env={"PATH": "/usr/bin:/bin", "TOKEN": "s3cret"})


class Page:
    def __init__(self, browser, url, size=(1280, 900), scheme="light", scale=1):
        self.browser = browser
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": size[0], "height": size[1], "deviceScaleFactor": scale, "mobile": False})
        browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-color-scheme", "value": scheme}]})
        browser.get("about:blank")
        browser.get_log("browser")
        browser.get(url)

    def find(self, selector):
        return eventually(lambda: self.browser.find_elements(By.CSS_SELECTOR, selector))[0]

    def script(self, source, *arguments):
        return self.browser.execute_script(source, *arguments)

    def texts(self, selector):
        return self.script("return [...document.querySelectorAll(arguments[0])]"
                           ".map((it) => it.textContent)", selector)

    def says(self, selector, words):
        """Waits until an element that can be seen holds the words, and returns its text."""
        return eventually(lambda: self.script(
            "return [...document.querySelectorAll(arguments[0])].find((it) => "
            "it.checkVisibility() && it.textContent.includes(arguments[1]))?.textContent",
            selector, words))

    def live(self):
        self.says("#link", "Live")
        self.says("#curl", "curl")
        return self

    def tab(self, value):
        self.find(f"label:has([type=radio][value='{value}'])").click()

    def choose(self, panel, tool=None):
        self.find(f"[data-panel={panel}]").click()
        if tool:
            self.tab(tool)

    def add(self, *parts):
        """Switches parts of the composer on, or off again."""
        for part in parts:
            self.find(f"#parts [value={part}]").click()

    def fill(self, tool, **fields):
        """Types into a tool's form, and returns the last field."""
        for name, keys in fields.items():
            field = self.find(f"[data-tool~={tool}] [name='{name}']")
            if field.get_attribute("type") in ("text", "textarea"):
                field.clear()
            field.send_keys(keys)
        return field

    def paste(self, name, text):
        """Puts any text into a field of the composer. The driver cannot type all of Unicode."""
        self.script("arguments[0].value = arguments[1];"
                    "arguments[0].dispatchEvent(new Event('input', { bubbles: true }))",
                    self.find(f"#composer [name='{name}']"), text)

    def press(self, *keys):
        """Types wherever the focus is."""
        webdriver.ActionChains(self.browser).send_keys(*keys).perform()

    def tab_to(self, selector):
        for _ in range(60):
            if self.script("return document.activeElement.matches(arguments[0])", selector):
                return
            self.press(webdriver.Keys.TAB)
        raise AssertionError(f"the Tab key does not reach {selector}")

    def pixels(self, screen, width, height):
        """The rows of # and . that a screen has painted."""
        return self.script(READ_PIXELS, self.find(f"{screen} canvas.lit"), width, height)

    def complaints(self):
        """Script errors and breaches of the content policy, but not refused requests."""
        return [entry["message"] for entry in self.browser.get_log("browser")
                if entry["level"] == "SEVERE" and entry["source"] != "network"]
