"""The real binary, started on a free loopback port."""

import http.client
import json
import os
import re
import signal
import ssl
import subprocess
from dataclasses import dataclass
from pathlib import Path

from .broker import reserve_port
from .waiting import PATIENCE_S, eventually

ROOT = Path(__file__).resolve().parents[3]
BINARY = Path(os.environ.get("LEDMATRIXD", ROOT / "build/ledmatrixd")).resolve()
DIES_WITH_PARENT = ["setpriv", "--pdeathsig", "KILL"]


def run(*arguments, **options):
    """Runs the binary to its end."""
    return subprocess.run([BINARY, *map(str, arguments)], capture_output=True, text=True,
                          timeout=PATIENCE_S, **options)


@dataclass
class Response:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


class Events:
    """An open event stream."""

    def __init__(self, connection):
        self.connection = connection
        self.response = connection.getresponse()
        assert self.response.status == 200

    def next(self):
        fields = {}
        while (line := self.response.readline().decode()) != "\n" or "data" not in fields:
            assert line, "the stream has ended"
            name, _, value = line.rstrip("\n").partition(": ")
            fields[name] = value
        return fields["event"], json.loads(fields["data"])

    def until(self, name, /, **fields):
        """The data of the next event of that name that has those fields."""
        def probe():
            event, data = self.next()
            return event == name and fields.items() <= data.items() and data
        return eventually(probe, pause_s=0)

    def close(self):
        self.connection.close()


class Daemon:
    def __init__(self, folder, config=None, arguments=(), environment=None, headers=None,
                 listen=True, limits=(), trust=None):
        """`config` is YAML text, or None for the built-in set. `headers` go with each request.

        Without `listen`, the config names the port. `limits` are options of prlimit. `trust` is
        the certificate of an authority, to connect by HTTPS.
        """
        self.listen = listen
        self.launcher = DIES_WITH_PARENT + (["prlimit", *limits] if limits else [])
        self.tls = trust and ssl.create_default_context(cafile=trust)
        self.folder = folder
        self.config_path = folder / "config.yaml"
        self.arguments = list(map(str, arguments))
        self.environment = {**os.environ, **(environment or {})}
        self.headers = headers or {}
        self.holder = reserve_port()  # so that no one else is given it during a restart
        self.port = self.holder.getsockname()[1]
        self.process = None
        folder.mkdir(parents=True, exist_ok=True)
        if config is not None:
            self.config_path.write_text(config)
            self.arguments += ["--config", str(self.config_path)]

    def start(self):
        """A second start takes the port of the first.

        The daemon is a session leader, which Linux schedules as a group, like a service. Otherwise
        its decoders, which have a low priority, would starve beside the tests that poll it.
        """
        with open(self.folder / "log", "wb") as log:
            listen = ["--listen", f"127.0.0.1:{self.port}"] if self.listen else []
            self.process = subprocess.Popen([*self.launcher, BINARY, *listen, *self.arguments],
                                            stderr=log, env=self.environment,
                                            start_new_session=True)

        def address():
            assert self.process.poll() is None, self.log
            return re.search(r" is at (https?://\S+:(\d+))/\n", self.log)
        found = eventually(address)
        self.url, self.port = found[1], int(found[2])
        return self

    def stop(self):
        """Stops it as systemd would. A sanitizer's finding shows in the exit status."""
        process, self.process = self.process, None
        if process:
            process.terminate()
            try:
                assert process.wait(PATIENCE_S) == 0, self.log
            finally:
                process.kill()

    def hang_up(self):
        self.process.send_signal(signal.SIGHUP)

    def reload(self, config):
        """Returns why the config was refused, or None."""
        def outcomes():
            return re.findall(r"^(the config is reloaded|reload refused)", self.log, re.M)
        before = len(outcomes())
        self.config_path.write_text(config)
        self.hang_up()
        eventually(lambda: len(outcomes()), before + 1)
        return self.get("status")["reload"]["error"]

    def kill(self):
        process, self.process = self.process, None
        process.kill()
        assert process.wait() == -signal.SIGKILL, self.log

    @property
    def log(self):
        return (self.folder / "log").read_text(errors="replace")

    def connect(self):
        if self.tls:
            return http.client.HTTPSConnection("127.0.0.1", self.port, timeout=PATIENCE_S,
                                               context=self.tls)
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_S)

    def request(self, method, path, body=None, headers=None):
        """A path without a leading slash lies under /api/v1/. A dict or list goes as JSON."""
        headers = {**self.headers, **(headers or {})}
        if isinstance(body, (dict, list)):
            body = json.dumps(body)
            headers.setdefault("Content-Type", "application/json")
        elif body is not None:
            headers.setdefault("Content-Type", "application/x-www-form-urlencoded")  # as curl -d
        connection = self.connect()
        try:
            connection.request(method, path if path.startswith("/") else f"/api/v1/{path}",
                               body.encode() if isinstance(body, str) else body, headers)
            response = connection.getresponse()
            return Response(response.status, response.headers, response.read())
        finally:
            connection.close()

    def get(self, path):
        response = self.request("GET", path)
        assert response.status == 200, response.body
        return response.json if "json" in response.headers["Content-Type"] else response.body

    def send(self, panel, command, body="", headers=None):
        """Sends a command that must succeed, and returns the panel's state."""
        response = self.request("POST", f"panels/{panel}/{command}", body, headers)
        assert response.status == 200, response.body
        return response.json

    def refusal(self, panel, command, body="", headers=None, status=400):
        """Sends a command that must be refused and change no state, and returns the detail."""
        before = self.get("panels")
        response = self.request("POST", f"panels/{panel}/{command}", body, headers)
        assert response.status == status, response.body
        assert response.headers["Content-Type"] == "application/problem+json"
        assert response.json["status"] == status
        assert self.get("panels") == before
        return response.json["detail"]

    def state(self, panel):
        return self.get(f"panels/{panel}")

    def frame(self, panel):
        """The rows of frame.txt."""
        return self.get(f"panels/{panel}/frame.txt").decode().splitlines()

    def chain(self, name):
        return next(chain for chain in self.get("status")["chains"] if chain["name"] == name)

    def chips(self, chain):
        """What the chain's models hold once the newest frame is out, with no breach so far."""
        eventually(lambda: self.chain(chain)["idle"])
        report = self.get(f"chains/{chain}/chips")
        assert report["breaches"] == 0, report["first_breach"]
        return report["chips"]

    def events(self):
        connection = self.connect()
        connection.request("GET", "/api/v1/events", headers=self.headers)
        return Events(connection)
