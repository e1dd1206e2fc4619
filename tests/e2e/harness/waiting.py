"""Waiting for a condition. The deadline only ends a test that has failed; it times nothing."""

import time

PATIENCE_S = 30


def eventually(probe, expected=..., patience_s=PATIENCE_S, pause_s=0.01):
    """Returns probe() once it equals `expected` or, with none given, once it is true."""
    deadline = time.monotonic() + patience_s
    while True:
        found = probe()
        if found if expected is ... else found == expected:
            return found
        if time.monotonic() > deadline:
            wanted = "something" if expected is ... else repr(expected)
            raise AssertionError(f"waited for {wanted}, but the last seen was {found!r}")
        time.sleep(pause_s)
