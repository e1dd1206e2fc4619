"""The .deb, from its installation to its purge."""

import shutil

import pytest

from harness.links import dead_links
from rig.daemon import soon
from rig.host import CHECKOUT, run
from rig.package import HOST_RELEASE, Package
from rig.service import CONFIG, Service

TRACES = """
    find /etc /lib/ /usr/bin /usr/share/doc /usr/share/man /var/lib -maxdepth 4 -name '*ledmatrix*'
    grep -l ledmatrixd /etc/passwd /etc/group || true"""


@pytest.mark.xdist_group(HOST_RELEASE)
def test_lintian_finds_nothing():
    assert run("lintian", "--fail-on", "error,warning", "--show-overrides",
               Package(HOST_RELEASE).deb) == ""


@pytest.mark.xdist_group(HOST_RELEASE)
def test_the_packaged_manual_has_no_dead_link(tmp_path):
    run("dpkg-deb", "--extract", Package(HOST_RELEASE).deb, tmp_path)
    assert dead_links(*tmp_path.rglob("*.md")) == []


def files_in(folder):
    """By name: the package has other folders, and compresses its man pages."""
    return {path.name.removesuffix(".gz") for path in folder.rglob("*") if path.is_file()}


@pytest.mark.xdist_group(HOST_RELEASE)
def test_a_clone_installs_what_the_package_does_and_is_then_not_needed(tmp_path):
    clone, prefix, unpacked = (tmp_path / name for name in ("clone", "prefix", "unpacked"))
    run("git", "clone", "--depth=1", CHECKOUT.as_uri(), clone)
    run(clone / "packaging/build", clone / "build", f"--prefix={prefix}", "--buildtype=plain")
    run("meson", "install", "-C", clone / "build")
    assert run("git", "status", "--porcelain", cwd=clone) == ""
    shutil.rmtree(clone)

    assert "is good" in run(prefix / "bin/ledmatrixd", "--check", "--config",
                            prefix / "etc/ledmatrixd/ledmatrixd.yaml")
    run("dpkg-deb", "--extract", Package(HOST_RELEASE).deb, unpacked)
    changes = run("git", "status", "--porcelain", "--untracked-files", cwd=CHECKOUT)
    not_cloned = {word.rpartition("/")[2] for word in changes.split()}
    assert (files_in(unpacked) ^ files_in(prefix)) - not_cloned <= {"changelog", "copyright"}


def as_first_release(deb, folder):
    """A copy that dpkg takes for 0.1.0, and whose config differs as that release's does."""
    tree, copy = folder / "tree", folder / "first.deb"
    run("dpkg-deb", "--raw-extract", deb, tree)
    run("sed", "-i", "s/^Version: .*/Version: 0.1.0/", tree / "DEBIAN/control")
    run("sed", "-i", "1d", f"{tree}{CONFIG}")
    run("dpkg-deb", "--root-owner-group", "-Znone", "--build", tree, copy)
    return copy


def test_it_starts_in_simulation_upgrades_in_place_and_purges_whole(
        guest, package, header, tmp_path):
    guest.run("getent group gpio || groupadd --system gpio")  # as Raspberry Pi OS has it
    group = guest.run("getent group gpio")
    service = Service(guest)
    service.install(as_first_release(package.deb, tmp_path))
    try:
        assert service.show("UnitFileState") == "enabled"
        assert service.show("StatusText") == "1 panel at http://127.0.0.1:1680/"
        assert guest.run(f"stat -c '%G %a' {header.path}") == "gpio 660\n"
        service.send("demo", "text", "Hello")
        assert "#" in "".join(service.frame("demo"))
        assert "<html" in service.get("/").decode()
        assert len(service.chips("demo")) == 2

        guest.run(f"echo 'node: edited' >>{CONFIG}")
        service.install(package.deb, "--refuse-downgrade --force-confold")
        soon(lambda: service.get("status")["node"], "edited")
        assert service.state("demo")["text"] == "Hello"
        version = guest.run("dpkg-query --show --showformat='${Version}' ledmatrixd")
        assert service.get("status")["version"] == version == run(
            "dpkg-deb", "--field", package.deb, "Version").strip()
        guest.run("mkdir -p /etc/credstore; echo secret >/etc/credstore/ledmatrixd.token")
    finally:
        guest.run("dpkg --purge ledmatrixd")
    assert guest.run(TRACES) == ""
    assert service.show("ActiveState") == "inactive"
    assert guest.run("getent group gpio") == group
