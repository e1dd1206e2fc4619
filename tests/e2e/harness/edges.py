"""The times at which a simulated chain's pins move."""

import re


def start_recording(daemon, chain):
    assert daemon.request("POST", f"chains/{chain}/waveform.vcd").status == 200


def edge_times_ns(daemon, chain):
    """When the recorded pins of a chain with a pin_time moved, on the monotonic clock."""
    vcd = daemon.get(f"chains/{chain}/waveform.vcd").decode()
    origin_ns = int(re.search(r"time 0 is (\d+) ns", vcd)[1])
    return [origin_ns + int(time) for time in re.findall(r"^#(\d+)$", vcd, re.M)[1:-1]]
