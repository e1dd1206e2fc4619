from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from rig.daemon import BINARY, GuestDaemon
from rig.devices import Adapter, Controller, Trace
from rig.guest import Guest
from rig.host import run
from rig.kernel import kernel
from rig.package import Package

LIBGPIOD = {"bookworm": "libgpiod2", "trixie": "libgpiod3"}  # the packages of 1.6 and 2.2


@pytest.fixture(scope="session", params=[
    pytest.param(release, marks=pytest.mark.xdist_group(release)) for release in LIBGPIOD])
def release(request):
    return request.param


@pytest.fixture(scope="session")
def package(release):
    with ThreadPoolExecutor() as pool:
        meanwhile = pool.submit(kernel)
        package = Package(release)
        meanwhile.result()
    assert LIBGPIOD[release] in package.depends
    return package


@pytest.fixture(scope="session")
def guest(package, release, tmp_path_factory):
    """One for all the tests of a release. It has the package's binary, but not yet the package."""
    folder = tmp_path_factory.mktemp(release)
    with Guest(folder, kernel(), package.root) as guest:
        run("dpkg-deb", "--extract", package.deb, folder / "package")
        guest.write(BINARY, (folder / "package/usr/bin/ledmatrixd").read_bytes(), 0o755)
        yield guest


@pytest.fixture
def trace(guest):
    return Trace(guest)


@pytest.fixture
def new_controller(guest):
    """Makes a controller that is not plugged in yet."""
    with ExitStack() as stack:
        def make(label):
            controller = Controller(guest, label)
            stack.callback(controller.remove)
            return controller
        yield make


@pytest.fixture
def header(new_controller):
    """A controller that is not the machine's first, so that a label has to be looked for."""
    new_controller("expander").plug()
    return new_controller("header").plug()


@pytest.fixture
def adapter(guest):
    adapter = Adapter(guest)
    yield adapter
    adapter.remove()


@pytest.fixture
def start(guest, trace, new_controller, adapter):
    """Starts a daemon, which must stop cleanly after the test and before its devices go."""
    with ExitStack() as stack:
        def start_daemon(config, user=None):
            daemon = GuestDaemon(guest, config, user)
            stack.callback(daemon.stop)
            return daemon
        yield start_daemon
