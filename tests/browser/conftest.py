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


@pytest.fixture
def run_all(page):
    """Run JupyterLab's front notebook, and return it when its last widget is on the page."""

    def run(last=".rc-quiz"):
        expect(page.locator(".jp-StatusBar-Widget, #jp-main-statusbar")).to_contain_text("| Idle")
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.get_by_role("menu").get_by_text("Run All Cells", exact=True).click()
        notebook = page.locator(".jp-NotebookPanel:visible")
        expect(notebook.locator(last)).to_be_attached()
        return notebook

    return run
