import pytest

from harness.ctl import Ctl


@pytest.fixture
def ctl(daemon):
    return Ctl(daemon.url)
