"""A Debian root with systemd: a tree to run commands in, and a disk to boot."""

import os

from . import apt
from .host import AS_ROOT, CHECKOUT, cached, run

GUEST_PACKAGES = ["gpiod", "kmod", "mosquitto", "python3", "systemd", "udev"]
DISK_SIZE = "3G"  # sparse

# Runs in a mount namespace of its own, so no mount outlives it.
ENTER = """
tree=$1 checkout=$2 out=$3 user=$4
shift 4
mount --bind -o ro "$checkout" "$tree/src"
mount --bind "$out" "$tree/out"
mount --rbind /dev "$tree/dev"
mount --rbind /proc "$tree/proc"
exec chroot --userspec "$user" "$tree" env -i -C /src PATH=/usr/bin:/usr/sbin LANG=C.UTF-8 "$@"
"""


def bootstrap(tree, release, packages):
    """`release` is a code name."""
    run(*AS_ROOT, "mmdebstrap", "--mode=root", "--variant=apt", f"--include={','.join(packages)}",
        '--aptopt=Acquire::Retries "3"', "--dpkgopt=force-unsafe-io", release, tree,
        f"deb {apt.mirror()} {release} main")
    run(*AS_ROOT, "mkdir", tree / "src", tree / "out")


def tree_with(name, release, packages):
    """A root that is only entered, never booted."""
    packages = sorted(set(packages))
    return cached(name, (release, packages),
                  lambda folder: bootstrap(folder / "tree", release, packages)) / "tree"


def entering(tree, out):
    """
    What to put before a command, to run it natively in the tree, as this user, with the checkout
    read-only at /src and `out` at /out.
    """
    return [*AS_ROOT, "unshare", "--mount", "sh", "-ec", ENTER, "sh", tree, CHECKOUT, out,
            f"{os.getuid()}:{os.getgid()}"]


class Root:
    def __init__(self, release, extra_packages):
        packages = sorted({*GUEST_PACKAGES, *extra_packages})

        def make(folder):
            tree, disk = folder / "tree", folder / "disk"
            bootstrap(tree, release, packages)
            disk.touch()  # so that it is this user's
            run(*AS_ROOT, "/sbin/mke2fs", "-q", "-t", "ext4", "-O", "^has_journal", "-d", tree,
                disk, DISK_SIZE)

        folder = cached(release, packages, make)
        self.tree = folder / "tree"
        self.disk = folder / "disk"

    def run(self, out, *command):
        return run(*entering(self.tree, out), *command)
