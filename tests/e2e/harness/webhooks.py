"""Webhooks' bodies, and the real programs that send them, on loopback."""

import json
import os
import subprocess
import urllib.request

from .broker import reserve_port
from .waiting import PATIENCE_S, eventually

# With no proxy settings, so that the programs reach nothing but the address that they are given.
ENVIRONMENT = {"PATH": os.environ["PATH"], "LANG": "C.UTF-8"}


def group(*names, status="firing"):
    """Alertmanager's body, with each name as an alert's name and fingerprint."""
    return {"status": status, "groupKey": "{}:{}", "alerts": [
        {"status": status, "fingerprint": name, "labels": {"alertname": name}, "annotations": {}}
        for name in names]}


def listed(daemon, panel="desk"):
    """The texts in the panel's queue, with their priorities."""
    return {it["text"]: it["priority"] for it in daemon.get(f"panels/{panel}/notifications")}


def apprise(url, *arguments):
    """Returns whether Apprise reports success."""
    return subprocess.run(["apprise", *arguments, url], env=ENVIRONMENT, timeout=PATIENCE_S,
                          stdin=subprocess.DEVNULL).returncode == 0


class Alertmanager:
    """`config` is YAML text."""

    def __init__(self, folder, config):
        folder.mkdir()
        (folder / "config.yaml").write_text(config)
        self.holder = reserve_port()
        self.address = f"127.0.0.1:{self.holder.getsockname()[1]}"
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        self.log = folder / "log"
        with open(self.log, "wb") as log:
            self.process = subprocess.Popen(
                ["prometheus-alertmanager", f"--config.file={folder}/config.yaml",
                 f"--storage.path={folder}", f"--web.listen-address={self.address}",
                 "--cluster.listen-address="], env=ENVIRONMENT, stderr=log)

    def post(self, *alerts):
        """Posts as Prometheus would, once the server listens."""
        request = urllib.request.Request(f"http://{self.address}/api/v2/alerts",
                                         json.dumps(alerts).encode(),
                                         {"Content-Type": "application/json"})

        def accepted():
            assert self.process.poll() is None, self.log.read_text()
            try:
                with self.opener.open(request, timeout=PATIENCE_S):
                    return True
            except urllib.error.URLError as error:
                assert isinstance(error.reason, ConnectionRefusedError), error
                return False
        eventually(accepted)

    def close(self):
        self.process.kill()
        self.process.wait()
        self.holder.close()
