"""Commands on the host, and the cache of what they make."""

import fcntl
import hashlib
import os
import subprocess
import time
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[3]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "ledmatrixd"
AS_ROOT = [] if os.geteuid() == 0 else ["sudo"]
KEEP_UNUSED_S = 7 * 24 * 3600


def run(*command, **options):
    """Returns the output of a command that must succeed."""
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True,
                          errors="replace", **options)
    assert done.returncode == 0, f"{' '.join(done.args)}\n{done.stdout}{done.stderr}"
    return done.stdout


def packages_in(name):
    """One of the lists in packaging/."""
    return (CHECKOUT / "packaging" / name).read_text().split()


def digest(*things):
    return hashlib.sha256(repr(things).encode()).hexdigest()[:16]


def remove(folder):
    if folder.exists():
        run(*AS_ROOT, "rm", "-rf", "--one-file-system", folder)


def cached(name, inputs, make):
    """
    The folder that make(folder) fills. Its name depends on `inputs` and on the text of the file
    that defines `make`, and it gets that name only when it is complete.
    """
    recipe = Path(make.__code__.co_filename).read_text()
    entry = CACHE / f"{name}-{digest(inputs, recipe)}"
    CACHE.mkdir(parents=True, exist_ok=True)
    with open(CACHE / f"{name}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not entry.exists():
            unfinished = CACHE / f"{name}.unfinished"
            for old in CACHE.glob(f"{name}-*"):
                if old.stat().st_mtime < time.time() - KEEP_UNUSED_S:
                    remove(unfinished)
                    old.rename(unfinished)
            remove(unfinished)
            unfinished.mkdir()
            make(unfinished)
            os.sync()
            unfinished.rename(entry)
        entry.touch()
    return entry
