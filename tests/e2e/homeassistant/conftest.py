import pytest

from harness.automations import Automations
from harness.home_assistant import HomeAssistant


@pytest.fixture
def home(linked, broker):
    return HomeAssistant(broker)


@pytest.fixture
def hass(home):
    """Runs automations, once it knows the panels desk and temp."""
    home.device("test desk")
    home.device("test temp")
    return Automations(home)
