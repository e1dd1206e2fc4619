"""The daemon in a guest, with the end-to-end tests' way of talking to it."""

import http.client
import io
import re
import signal

from harness.daemon import Daemon
from harness.waiting import eventually

BINARY = "/usr/local/bin/ledmatrixd"
CONFIG = "/run/ledmatrixd.yaml"
LOG = "/run/ledmatrixd.log"
PATIENCE_S = 120


def soon(probe, expected=...):
    """eventually(), at the pace of an emulated machine."""
    return eventually(probe, expected, PATIENCE_S, pause_s=0.1)


class Relay:
    """Stands in for a socket: the guest's agent makes the request on its own loopback."""

    def __init__(self, guest, port):
        self.guest = guest
        self.port = port
        self.sent = b""

    def sendall(self, data):
        self.sent += data

    def makefile(self, _mode):
        answer = self.guest.call("exchange", self.port, self.sent.decode("latin-1"))
        return io.BytesIO(answer.encode("latin-1"))

    def close(self):
        pass


class Client(Daemon):
    """Requests to a daemon that runs in the guest, whoever started it."""

    def __init__(self, guest, port=1680):
        self.guest = guest
        self.port = port
        self.headers = {"Connection": "close"}

    def connect(self):
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        connection.sock = Relay(self.guest, self.port)
        return connection

    def fault(self, chain):
        """Waits until the chain is unhealthy, and returns why."""
        soon(lambda: self.chain(chain)["healthy"], False)
        return self.chain(chain)["error"]


class GuestDaemon(Client):
    def __init__(self, guest, config, user=None):
        """Starts it, as root unless `user` is a user's number."""
        super().__init__(guest)
        guest.write(CONFIG, config)
        self.pid = guest.call("spawn", [BINARY, "--config", CONFIG, "--listen", "127.0.0.1:0"],
                              LOG, user)

        def address():
            assert guest.call("poll", self.pid) is None, self.log
            return re.search(r" is at http://\S+:(\d+)/\n", self.log)
        self.port = int(soon(address)[1])

    def stop(self):
        self.guest.call("send_signal", self.pid, signal.SIGTERM)
        soon(lambda: self.guest.call("poll", self.pid) is not None)
        assert self.guest.call("poll", self.pid) == 0, self.log

    @property
    def log(self):
        return self.guest.read(LOG).decode(errors="replace")
