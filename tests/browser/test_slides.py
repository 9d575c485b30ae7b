"""A lecture from the slides, on a small projector and with no network."""

import pytest
from playwright.sync_api import expect

from benchmarks.harness import serve

pytestmark = pytest.mark.browser
FIT = """() => [rendered_cells.scrollHeight - rendered_cells.clientHeight,
  parseFloat(getComputedStyle(document.querySelector(".rc-shown .jp-RenderedHTMLCommon")
    ?? document.querySelector(".jp-RenderedMarkdown")).fontSize)]"""


def test_lesson_01_from_the_first_slide_to_the_last(page):
    page.set_viewport_size({"width": 1280, "height": 720})
    command = ["-m", "riskcity", "present", "1", "--slides", "--no-browser", "--port", "0"]
    with serve(command) as server:
        page.goto(server.address)
        expect(page.locator(".rc-quiz")).to_be_attached()
        expect(page.get_by_role("heading", name="01 · Basic risk")).to_be_visible()
        expect(page.get_by_role("heading", name="Is the wall worth it?")).to_be_hidden()
        count, seen = page.locator(".rc-bar .count"), set()
        total = int(count.inner_text().split("/")[1])
        for number in range(1, total + 1):
            expect(count).to_have_text(f"{number} / {total}")
            overflow, type_size = page.evaluate(FIT)
            assert overflow <= 0 and type_size >= 18, number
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
