"""A reader without Python brings files to lesson 28."""

import pytest
from playwright.sync_api import expect

from benchmarks.harness import serve

pytestmark = pytest.mark.browser


def choose(page, form, path):
    with page.expect_file_chooser() as chooser:
        form.get_by_role("button", name="Choose").press("Enter")
    chooser.value.set_files(path)


def download(page, form, label, path):
    with page.expect_download() as saved:
        form.get_by_role("button", name=label).press("Enter")
    saved.value.save_as(path)
    return path


def test_uploads_refusals_and_downloads(page, tmp_path):
    with serve(["-m", "riskcity", "present", "--no-browser", "--port", "0"]) as server:
        page.goto(f"{server.root}/voila/render/28_your_own_data.ipynb")
        events, town = page.locator(".rc-upload").nth(1), page.locator(".rc-upload").nth(2)

        full = tmp_path / "full.csv"  # 49,999 events of 2 deaths, in exactly 50 MB
        full.write_bytes(b"deaths," + b"n" * 992 + b"\n" + (b"2," + b"x" * 997 + b"\n") * 49_999)
        assert full.stat().st_size == 50_000_000
        choose(page, events, full)
        expect(events).to_contain_text("49,999 rows")
        expect(events.get_by_label("Number of events")).to_have_value("one in each row")
        events.get_by_label("Years of record").fill("2")
        events.get_by_role("button", name="Calculate").click()
        expect(events.locator("dd").first).to_have_text("49,999")
        report = download(page, events, "Download the report", tmp_path / "report.html")
        assert "<dd>49,999</dd>" in report.read_text(encoding="utf-8")

        for megabytes in (51, 500):
            with (tmp_path / "large.csv").open("wb") as file:
                file.truncate(megabytes * 1_000_000)
            choose(page, events, tmp_path / "large.csv")
            expect(events.get_by_role("alert")).to_contain_text(f"too large: it has {megabytes}.0")
            expect(events.locator("dd")).to_have_count(0)

        choose(page, town, download(page, town, "Download a template", tmp_path / "town.zip"))
        town.get_by_role("button", name="Calculate").click()
        expect(town.get_by_alt_text("A map of the average annual loss")).to_be_visible()
        assert "Traceback" not in server.log
