"""The manual's fenced blocks, and a shell that runs them against a test's own daemon and broker."""

import re
import subprocess
import textwrap
from collections import namedtuple

from .ctl import Ctl
from .links import FENCE
from .waiting import PATIENCE_S

Block = namedtuple("Block", "page line heading kind text")

# These make a refusal fail, and the subscriber end.
PRELUDE = """
curl() {{ command curl -sS --fail-with-body --noproxy '*' "$@"; }}
mosquitto_pub() {{ command mosquitto_pub -h 127.0.0.1 -p {port} "$@"; }}
mosquitto_rr() {{ command mosquitto_rr -h 127.0.0.1 -p {port} "$@"; }}
mosquitto_sub() {{ command mosquitto_sub -h 127.0.0.1 -p {port} -C 1 "$@"; }}
"""


def blocks_in(page):
    for found in FENCE.finditer(page.read_text()):
        before = found.string[:found.start()]
        heading = re.findall(r"^#+ (.*)", FENCE.sub("", before), re.M)[-1]
        yield Block(page, before.count("\n") + 1, heading, found[1], textwrap.dedent(found[2]))


def run_script(script, daemon, broker, folder):
    """Runs the lines as they are written, but for the addresses. They must succeed."""
    script = script.replace("http://127.0.0.1:1680", daemon.url)
    script = script.replace("-h broker.home.arpa ", "")
    assert not re.search(r":1680\b| -h |--url", script), "the example has an address of its own"
    assert "sudo" not in script
    done = subprocess.run(["sh", "-ec", PRELUDE.format(port=broker.port) + script], cwd=folder,
                          env=Ctl(daemon.url).environment, capture_output=True, timeout=PATIENCE_S)
    assert done.returncode == 0, done.stdout + done.stderr
