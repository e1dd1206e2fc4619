from contextlib import ExitStack
from itertools import count

import pytest

pytest.register_assert_rewrite("harness")

from harness.broker import Broker, reserve_port  # noqa: E402
from harness.daemon import Daemon  # noqa: E402
from harness.link import Gate  # noqa: E402
from harness.waiting import eventually  # noqa: E402


@pytest.fixture
def cleanup():
    with ExitStack() as stack:
        yield stack


@pytest.fixture
def free_port(cleanup):
    return cleanup.enter_context(reserve_port()).getsockname()[1]


@pytest.fixture
def start(tmp_path, cleanup):
    """Starts a daemon, with the arguments of Daemon. It must stop cleanly after the test."""
    numbers = count()

    def start_daemon(*arguments, **options):
        daemon = Daemon(tmp_path / f"daemon{next(numbers)}", *arguments, **options)
        cleanup.enter_context(daemon.holder)
        cleanup.callback(daemon.stop)
        return daemon.start()
    return start_daemon


@pytest.fixture
def new_broker(tmp_path, cleanup):
    """Makes a broker that is not started yet."""
    numbers = count()

    def make(*arguments, kind=Broker):
        broker = kind(tmp_path / f"broker{next(numbers)}", *arguments)
        cleanup.callback(broker.close)
        return broker
    return make


@pytest.fixture
def broker(new_broker, request):
    """Mosquitto, unless a test names another kind as the parameter."""
    return new_broker(kind=getattr(request, "param", Broker)).start()


@pytest.fixture
def new_gate(broker, cleanup):
    def make(refusal=None):
        gate = Gate(broker, refusal)
        cleanup.callback(gate.close)
        return gate
    return make


def emptied(daemon):
    for panel in daemon.get("panels"):
        daemon.send(panel["name"], "clear")
    return daemon


@pytest.fixture
def daemon(start):
    """The built-in set, with nothing on its panels."""
    return emptied(start())


@pytest.fixture
def linked(start, broker):
    """The same as node `test`, connected to the `broker` fixture."""
    daemon = emptied(start(broker.config))
    eventually(lambda: daemon.get("status")["mqtt"]["connected"])
    return daemon
