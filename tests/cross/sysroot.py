"""
Prints the path of a Meson cross file for armhf. Its libraries are unpacked in the cache, so the
host gains no architecture, and its tests name qemu-arm, so the host needs no binfmt_misc.
"""

import os
import shutil

from rig import apt
from rig.host import cached, packages_in, run

TRIPLET = "arm-linux-gnueabihf"
LIBRARIES = [name for name in packages_in("build-packages") if name.endswith("-dev")]
LIBRARIES.append("libcmocka-dev")

CROSS_FILE = """
[constants]
root = '{root}'

[binaries]
c = '{triplet}-gcc'
ar = '{triplet}-ar'
strip = '{triplet}-strip'
pkgconfig = 'pkg-config'
exe_wrapper = ['qemu-arm', '-L', root]

[built-in options]
c_args = ['--sysroot=' + root]
c_link_args = ['--sysroot=' + root]

[properties]
sys_root = root
pkg_config_libdir = [root / 'usr/lib/{triplet}/pkgconfig', root / 'usr/share/pkgconfig']

[host_machine]
system = 'linux'
cpu_family = 'arm'
cpu = 'armv7'
endian = 'little'
"""


def download(work):
    """The libraries and all that they depend on, as for a machine that has nothing yet."""
    for folder in ("lists", "archives"):
        (work / folder / "partial").mkdir(parents=True)
    (work / "status").touch()
    settings = ["APT::Architecture=armhf", "APT::Architectures=armhf", "Debug::NoLocking=true",
                f"Dir::State::status={work}/status", f"Dir::Cache::archives={work}/archives"]
    command = ["apt-get", *apt.options(work / "lists"), *(f"-o{each}" for each in settings)]
    run(*command, "update")
    run(*command, "install", "--download-only", "--yes", "--no-install-recommends", *LIBRARIES)
    return (work / "archives").glob("*.deb")


def make(folder):
    root = folder / "root"
    for deb in download(folder / "work"):
        run("dpkg-deb", "--extract", deb, root)
    shutil.rmtree(folder / "work")

    # An absolute link would lead out of the root, to the host's files.
    for link in [path for path in root.rglob("*") if path.is_symlink()]:
        target = link.readlink()
        if target.is_absolute():
            link.unlink()
            link.symlink_to(os.path.relpath(root / target.relative_to("/"), link.parent))


entry = cached("armhf", LIBRARIES, make)
cross_file = entry / "armhf.ini"
if not cross_file.exists():  # rewriting it would make Meson configure again
    cross_file.write_text(CROSS_FILE.format(root=entry / "root", triplet=TRIPLET))
print(cross_file)
