"""The host's package sources, through lists of our own: the host's may be old or missing."""

import datetime
import functools
import re

from .host import cached, run


def options(lists):
    return ["-q", "-o", f"Dir::State::Lists={lists}", "-o", "Dir::Cache::pkgcache=",
            "-o", "Dir::Cache::srcpkgcache=", "-o", "Acquire::Languages=none",
            "-o", "Acquire::Retries=3"]


def find_mirror(lists):
    mirrors = run("apt-get", *options(lists), "indextargets", "--format", "$(REPO_URI)",
                  "Label: Debian", "Identifier: Packages").split()
    assert mirrors, "apt reaches no Debian mirror; check `apt-get update`"
    return mirrors[0]


def fetch_lists(folder):
    (folder / "partial").mkdir()
    run("apt-get", *options(folder), "update")
    (folder / "mirror").write_text(find_mirror(folder))


@functools.cache
def todays_lists():
    return cached("lists", datetime.date.today(), fetch_lists)


def mirror():
    return (todays_lists() / "mirror").read_text()


def describe(package):
    """The control fields of the version that apt would install."""
    text = run("apt-cache", *options(todays_lists()), "show", "--no-all-versions", package)
    return dict(re.findall(r"^(\S+): (.*)", text, re.MULTILINE))


def download(folder, *packages):
    """Installs nothing. A package is NAME or NAME=VERSION."""
    run("apt-get", *options(todays_lists()), "download", *packages, cwd=folder)
