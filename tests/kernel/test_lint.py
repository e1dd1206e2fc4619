"""The host can compile, and so lint, only libgpiod 1's back end."""

import shutil

import pytest

from rig.host import CHECKOUT, run
from rig.package import Package


@pytest.mark.xdist_group("trixie")
def test_the_back_end_for_libgpiod_2_passes_clang_tidy(tmp_path):
    shutil.copy(Package("trixie").root.tree / "usr/include/gpiod.h", tmp_path)
    findings = run("clang-tidy", "--quiet", "chipdrv/port/kernel/controller_gpiod2.c", "--",
                   "-std=gnu11", "-D_GNU_SOURCE", "-I.", "-isystem", tmp_path, cwd=CHECKOUT)
    assert findings == ""
