"""A host can compile only one of the two libgpiod back ends, so each is linted here."""

import shutil

from rig.host import CHECKOUT, run


def test_the_back_end_passes_clang_tidy(root, tmp_path):
    major = root.run("pkg-config", "--modversion", "libgpiod").split(".")[0]
    shutil.copy(root.tree / "usr/include/gpiod.h", tmp_path)
    findings = run("clang-tidy", "--quiet", f"chipdrv/port/kernel/controller_gpiod{major}.c", "--",
                   "-std=gnu11", "-D_GNU_SOURCE", "-I.", "-isystem", tmp_path, cwd=CHECKOUT)
    assert findings == ""
