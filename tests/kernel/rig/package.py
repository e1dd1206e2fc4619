"""The .deb for a Debian release, and a root to install it in."""

import re

from .host import CHECKOUT, cached, digest, packages_in, run
from .root import Root

HOST_RELEASE = "bookworm"
BUILD = ["env", "MESON_OPTIONS=-Dwerror=true", "packaging/deb"]


def sources():
    """A digest of each file that can reach the package."""
    names = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--",
                ":!tests", ":!.ci", cwd=CHECKOUT).split("\0")
    return {name: digest((CHECKOUT / name).read_bytes())
            for name in sorted(names) if (CHECKOUT / name).is_file()}


def depends_of(deb):
    return re.findall(r"(?:^|, )([^\s,]+)", run("dpkg-deb", "--field", deb, "Depends"))


class Package:
    """
    The host builds for its own release, whose root then gets no more than the package depends on.
    Another release builds in its root.
    """

    def __init__(self, release):
        if release == HOST_RELEASE:
            self.build(release, lambda folder: run(*BUILD, folder, cwd=CHECKOUT))
            self.root = Root(release, self.depends)
        else:
            self.root = Root(release, [*packages_in("build-packages"), *packages_in("deb-packages"),
                                       "git", "passwd", "tzdata"])
            self.build(release, lambda folder: self.root.run(folder, *BUILD, "/out"))

    def build(self, release, make):
        self.deb, = cached(f"deb-{release}", sources(), make).glob("*.deb")
        self.depends = depends_of(self.deb)
