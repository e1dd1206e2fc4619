"""The two programs that run beside the daemon: a bare HTTP server, and LCDproc."""

import http.client
import os
import pty
import select
import socket
import subprocess
import time
from contextlib import closing
from pathlib import Path

from harness.broker import reserve_port
from harness.waiting import eventually

from .row import tool_path

PATIENCE_S = 10


class BareServer:
    """libmicrohttpd with nothing behind it. It gives `answer` to every request."""

    def __init__(self, answer):
        self.process = subprocess.Popen([tool_path("bare"), answer],
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.port = int(self.process.stdout.readline())

    def connect(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_S)

    def close(self):
        self.process.communicate(timeout=PATIENCE_S)


def unpack_lcdproc():
    """Installing the package would start a service, so it is unpacked in the build folder."""
    root = Path(os.environ["BUILD"]) / "lcdproc"
    if not (root / "usr/sbin/LCDd").exists():
        root.mkdir(exist_ok=True)
        subprocess.run("apt-get -qq download lcdproc && dpkg --extract lcdproc_*.deb .",
                       shell=True, cwd=root, check=True)
    return root


class Lcdproc:
    """Debian's LCDd with its `text` driver, which prints each new frame, and one client."""

    CONFIG = """
[server]
DriverPath={drivers}/
Driver=text
Bind=127.0.0.1
Port={port}
User=nobody
ReportToSyslog=no
ServerScreen=no
Heartbeat=off
[text]
Size=20x2
"""
    SETUP = b"hello\nscreen_add s\nscreen_set s -heartbeat off\nwidget_add s w string\n"

    def __init__(self, folder):
        root = unpack_lcdproc()
        drivers = next(root.rglob("text.so")).parent
        holder = reserve_port()
        port = holder.getsockname()[1]
        config = folder / "LCDd.conf"
        config.write_text(self.CONFIG.format(drivers=drivers, port=port))
        # On a terminal, no output waits in a buffer.
        self.screen, terminal = pty.openpty()
        self.process = subprocess.Popen([root / "usr/sbin/LCDd", "-f", "-c", config],
                                        stdout=terminal, stderr=subprocess.DEVNULL)
        os.close(terminal)
        self.client = socket.socket()
        self.client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        try:
            with closing(holder):
                eventually(lambda: self.client.connect_ex(("127.0.0.1", port)), 0)
            self.client.sendall(self.SETUP)
            self.show(b"ready")
        except BaseException:
            self.close()
            raise

    def show(self, text):
        """Sends a new text, and returns the time until the driver has printed it."""
        printed = b""
        sent_ns = time.monotonic_ns()
        self.client.sendall(b"widget_set s w 1 1 %b\n" % text)
        while text not in printed:
            assert select.select([self.screen], [], [], PATIENCE_S)[0], f"LCDd printed {printed}"
            printed += os.read(self.screen, 4096)
        self.printed_ns = time.monotonic_ns()
        return self.printed_ns - sent_ns

    def close(self):
        self.client.close()
        self.process.kill()
        self.process.wait()
        os.close(self.screen)
