"""What a node leaves on its broker."""

from .home_assistant import retained
from .waiting import eventually

ENTITIES = {"light", "text", "notify", "blink", "page", "speed", "clear", "dismiss", "preview",
            "cycle", "event"}


def chains(*names):
    """Each has a panel of its name."""
    return "chains:\n" + "".join(f"  {name}: {{chip: tm1680, i2c: sim, modules: 1}}\n"
                                 for name in names)


def topics_of(node, *names):
    """Those that are retained for a node with such chains."""
    leaves = "state", "availability", "light", "page", "preview", "health"
    return {f"ledmatrix/{node}/status", f"homeassistant/device/ledmatrix-{node}/config",
            *(f"homeassistant/device/ledmatrix-{node}--{name}/config" for name in names),
            *(f"ledmatrix/{node}/{name}/{leaf}" for name in names for leaf in leaves)}


def expect_retained(broker, topics):
    eventually(lambda: set(retained(broker)), topics, pause_s=0.1)
