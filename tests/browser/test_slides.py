"""A lecture from the slides, on a small projector and with no network."""

import pytest
from playwright.sync_api import expect

from benchmarks.harness import serve
from riskcity.course import catalogue

pytestmark = pytest.mark.browser
TYPE_SIZE = """() => parseFloat(getComputedStyle(
  document.querySelector(".jp-RenderedMarkdown")).fontSize)"""
# Turns to each slide, waits for its controls, and gives what does not fit.
EVERY_SLIDE = """async () => {
  const next = document.querySelectorAll(".rc-bar button")[1], faults = [];
  const shown = (selector) => [...lesson.querySelectorAll(`.rc-shown ${selector}`)]
    .filter((part) => part.checkVisibility());
  const frame = () => new Promise(requestAnimationFrame);
  for (let number = 1; ; number++) {
    const deadline = Date.now() + 90000;
    while (shown(".rc-wait").length && Date.now() < deadline) await frame();
    await Promise.allSettled(shown("img").map((picture) => picture.decode()));
    for (let i = 0; i < 20 && lesson.scrollHeight > lesson.clientHeight; i++) await frame();
    const over = lesson.scrollHeight - lesson.clientHeight;
    if (over > 0) faults.push(`${number} is ${over} px too long`);
    if (shown(".rc-scroll").some((box) => box.scrollWidth > box.clientWidth + 1))
      faults.push(`${number} is too wide`);
    if (shown(".noUi-base").some((track) => track.offsetWidth < 120))
      faults.push(`${number} has a short slider`);
    if (next.disabled) return faults;
    next.click();
  }
}"""


@pytest.fixture(scope="module")
def voila(browser):
    with serve(["-m", "riskcity", "present", "--slides", "--no-browser", "--port", "0"]) as server:
        yield server


@pytest.fixture
def open_slides(page, voila):
    page.set_viewport_size({"width": 1280, "height": 720})
    return lambda name: page.goto(f"{voila.root}/voila/render/{catalogue.find(name).notebook}")


@pytest.mark.slow
def test_lesson_01_from_the_first_slide_to_the_last(page, open_slides):
    open_slides(1)
    expect(page.get_by_role("heading", name="01 · Basic risk")).to_be_visible()
    expect(page.get_by_role("heading", name="Is the wall worth it?")).to_be_hidden()
    count, seen = page.locator(".rc-bar .count"), set()
    total = int(count.inner_text().split("/")[1])
    for number in range(1, total + 1):
        expect(count).to_have_text(f"{number} / {total}")
        expect(page.locator(".rc-shown .rc-wait:visible")).to_have_count(0)
        page.wait_for_function("lesson.scrollHeight <= lesson.clientHeight")
        assert page.evaluate(TYPE_SIZE) >= 18, number
        if page.get_by_role("heading", name="A fourth house").is_visible():
            page.get_by_role("textbox").fill("6000")
            page.get_by_role("textbox").press("Enter")
            expect(page.locator(".rc-shown .rc-note")).to_contain_text("Correct.")
            seen.add("exercise")
        if page.get_by_role("slider").count():
            picture = page.locator(".rc-shown img")
            before = picture.screenshot()
            page.get_by_role("slider").first.press("ArrowRight")
            expect(page.locator(".rc-shown .rc-panel")).not_to_contain_text("Loss: €103,000")
            assert picture.screenshot() != before
            expect(count).to_have_text(f"{number} / {total}")  # the slider took the key
            seen.add("explorer")
        page.keyboard.press("PageDown")
    assert seen == {"exercise", "explorer"}
    expect(page.get_by_role("button", name="Next")).to_be_disabled()
    page.keyboard.press("ArrowLeft")
    page.reload()
    expect(page.get_by_role("heading", name="Quick quiz")).to_be_visible()


@pytest.mark.parametrize("name", [entry.name for entry in catalogue.entries()])
@pytest.mark.sweep("03_")
def test_every_slide_fits_a_small_projector(page, open_slides, name):
    open_slides(name)
    assert page.evaluate(EVERY_SLIDE) == []


@pytest.mark.slow
def test_a_map_that_was_made_ready_out_of_sight_shows_the_town(page, open_slides):
    open_slides("17b")
    while not page.get_by_text("Switch between your two columns").is_visible():
        page.keyboard.press("PageDown")
    page.locator(".rc-next .leaflet-image-layer").first.wait_for(state="attached", timeout=90_000)
    page.keyboard.press("PageDown")
    page.wait_for_function("""() => {
      const middle = (selector) => {
        const { left, right } = document.querySelector(selector).getBoundingClientRect();
        return (left + right) / 2;
      };
      return Math.abs(middle(".leaflet-container") - middle(".leaflet-image-layer")) < 50;
    }""")
    relief = page.locator(".leaflet-image-layer").first.bounding_box()
    assert relief["height"] / relief["width"] == pytest.approx(4.4 / 6, abs=0.02)  # km
