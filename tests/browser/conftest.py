import pytest
from playwright.sync_api import expect

from benchmarks.harness import NO_BROWSER, chromium, find_chromium

PATIENCE = 90_000  # milliseconds; only a failing test waits this long
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="module")
def browser():
    if not find_chromium():
        pytest.skip(NO_BROWSER)
    with chromium() as running:
        yield running


@pytest.fixture
def page(browser):
    """A tab that is offline, and that fails the test if a page reaches for the network."""
    tab, outside = browser.new_page(viewport={"width": 1280, "height": 900}), []
    tab.set_default_timeout(PATIENCE)

    def refuse(route):
        outside.append(route.request.url)
        route.abort()

    tab.route(lambda url: not url.startswith("http://127.0.0.1:"), refuse)
    yield tab
    tab.close()
    assert outside == []
