"""The installed package's service in a guest."""

import json

from .daemon import Client

CONFIG = "/etc/ledmatrixd/ledmatrixd.yaml"
STATE = "/var/lib/ledmatrixd"
DEB = "/run/ledmatrixd.deb"


class Service(Client):
    def install(self, deb, options=""):
        self.guest.write(DEB, deb.read_bytes())
        self.guest.run(f"dpkg {options} --install {DEB}")

    def systemctl(self, verb):
        self.guest.run(f"systemctl {verb} ledmatrixd || "
                       "{ journalctl -u ledmatrixd -n 30; false; }")

    def start_with(self, config):
        self.guest.write(CONFIG, config)
        self.systemctl("start")

    def show(self, name):
        return self.guest.run(f"systemctl show --value -p {name} ledmatrixd").strip()

    def priorities(self, text):
        """Those of the journal's lines that hold the text, since the service last started."""
        lines = self.guest.run("journalctl --sync; journalctl --all -o json "
                               f"_SYSTEMD_INVOCATION_ID={self.show('InvocationID')}")
        return {int(entry["PRIORITY"]) for entry in map(json.loads, lines.splitlines())
                if text in entry["MESSAGE"]}
