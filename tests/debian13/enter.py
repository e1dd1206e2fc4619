"""Runs a command in a Debian 13 root that has all that tests/run would install."""

import os
import sys

from rig.host import CHECKOUT, packages_in
from rig.root import entering, tree_with

# netbase writes /etc/hosts, without which there is no localhost. Node.js runs the second broker.
packages = [*packages_in("build-packages"), *(CHECKOUT / "tests/packages").read_text().split(),
            "netbase", "nodejs"]
out = CHECKOUT / "build-debian13"
out.mkdir(exist_ok=True)
command = [*map(str, entering(tree_with("tests-trixie", "trixie", packages), out)), *sys.argv[1:]]
os.execvp(command[0], command)
