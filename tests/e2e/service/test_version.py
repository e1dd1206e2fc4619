"""packaging/version, in small repositories of its own, as dpkg orders what it prints."""

import os
import re
import shutil
import subprocess

import pytest

from harness.clients import output_of
from harness.daemon import ROOT

RELEASE = re.search(r"^  version: '(.*)'", (ROOT / "meson.build").read_text(), re.M)[1]


def git(tree, *arguments, date="2027-01-02T03:04:05Z"):
    settings = {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_COMMITTER_DATE": date,
                "PATH": os.environ["PATH"]}
    return subprocess.check_output(
        ["git", "-C", tree, "-c", "user.name=test", "-c", "user.email=test@example.org",
         *arguments], env=settings, text=True).strip()


def version_of(tree):
    return output_of(tree / "packaging/version").decode().strip()


def commit(tree, **options):
    git(tree, "commit", "--quiet", "--all", "--allow-empty", "--message=Change", **options)
    return version_of(tree)


def assert_each_upgrades_the_last(versions):
    for earlier, later in zip(versions, versions[1:]):
        output_of("dpkg", "--compare-versions", earlier, "lt", later)


@pytest.fixture
def tree(tmp_path):
    tree = tmp_path / "tree"
    (tree / "packaging").mkdir(parents=True)
    for name in ["meson.build", "packaging/version", "packaging/.gitattributes"]:
        shutil.copy(ROOT / name, tree / name)
    (tree / "packaging/archived-commit").write_text("$Format:%ct %H$\n")
    git(tree, "init", "--quiet")
    git(tree, "add", ".")
    commit(tree)
    return tree


def test_it_names_the_release_the_time_and_the_commit(tree):
    assert version_of(tree) == f"{RELEASE}+20270102030405.1.g{git(tree, 'rev-parse', 'HEAD')[:7]}"


def test_a_later_commit_upgrades_an_earlier_one_whatever_the_clock_says(tree):
    versions = ["0.1.0", version_of(tree), *(commit(tree) for _ in range(10))]
    with open(tree / "meson.build", "a") as file:
        file.write("# Edited.\n")
    versions += [version_of(tree), commit(tree, date="2020-01-01T00:00:00Z"),
                 commit(tree, date="2027-01-02T00:00:00-08:00")]
    assert versions[-3] == versions[-4] + ".dirty"
    assert_each_upgrades_the_last(versions)


def test_a_shallow_clone_and_an_archive_keep_the_order(tree, tmp_path):
    versions = [commit(tree), commit(tree)]
    commit(tree, date="2027-02-01T00:00:00Z")
    git(tmp_path, "clone", "--quiet", "--depth=1", tree.as_uri(), "shallow")
    versions.append(version_of(tmp_path / "shallow"))

    later = commit(tree, date="2027-03-01T00:00:00Z")
    git(tree, "archive", "--prefix=unpacked/", "--output", tmp_path / "archive.tar", "HEAD")
    output_of("tar", "-xf", tmp_path / "archive.tar", "-C", tmp_path / "shallow")
    versions.append(version_of(tmp_path / "shallow/unpacked"))  # inside another repository
    assert versions[-1] == later.replace(".5.g", ".0.g")
    assert_each_upgrades_the_last(versions)


def test_a_plain_copy_has_the_releases_version(tree):
    shutil.rmtree(tree / ".git")
    assert version_of(tree) == RELEASE


@pytest.mark.parametrize("arguments, cause", [
    (["--arch", "aarch64"], "use arm64 or armhf"), (["--debian=11"], "use 12 or 13"),
    (["--arch"], "needs a value"), (["--arhc"], "no option --arhc"), (["a", "b"], "one folder")])
def test_the_package_script_refuses_what_it_cannot_build(arguments, cause):
    done = subprocess.run([ROOT / "packaging/deb", *arguments], capture_output=True, text=True)
    assert (done.returncode, done.stdout, cause in done.stderr) == (64, "", True)
