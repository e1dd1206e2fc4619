import pytest

from harness.browser import Page, open_browser


@pytest.fixture(scope="session")
def browser():
    with open_browser() as it:
        yield it


@pytest.fixture
def visit(browser):
    """Opens a page, which must then run without an error."""
    pages = []

    def open_page(daemon, path="/#panel=desk", **options):
        pages.append(Page(browser, daemon.url + path, **options))
        return pages[-1]
    yield open_page
    complaints = pages[-1].complaints()
    browser.get("about:blank")
    assert complaints == []


@pytest.fixture
def page(daemon, visit):
    return visit(daemon).live()
