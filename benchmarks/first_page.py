"""How long each lesson takes to appear in Voila, against a notebook with one plot.

python -m benchmarks.first_page [LESSON ...]
"""

import sys
import tempfile
import time
from pathlib import Path

import nbformat
from playwright.sync_api import Browser

from benchmarks.harness import chromium, serve
from benchmarks.slider import VOILA
from riskcity.course import catalogue


def seconds(browser: Browser, address: str, last: str) -> float:
    """From the request until the last output is on the page, with an empty cache."""
    page, start = browser.new_page(), time.perf_counter()
    page.goto(address)
    page.locator(last).first.wait_for(timeout=120_000)
    waited = time.perf_counter() - start
    page.close()
    return waited


def main() -> None:
    entries = catalogue.select(sys.argv[1:]) if sys.argv[1:] else catalogue.entries()
    with chromium() as browser, tempfile.TemporaryDirectory() as folder:
        cell = nbformat.v4.new_code_cell("import matplotlib.pyplot as plt\n_ = plt.plot([1, 2])")
        nbformat.write(nbformat.v4.new_notebook(cells=[cell]), Path(folder, "plot.ipynb"))
        with serve(["-c", VOILA], Path(folder)) as server:
            address = f"{server.root}/voila/render/plot.ipynb"
            plain = sorted(seconds(browser, address, ".jp-OutputArea img") for _ in range(3))[1]
        print(f"One plot: {plain:.1f} s")
        with serve(["-m", "riskcity", "present", "--no-browser", "--port", "0"]) as server:
            for entry in entries:
                address = f"{server.root}/voila/render/{entry.path.name}"
                waited = seconds(browser, address, ".rc-quiz button, .rc-form button")
                print(f"{entry.name}: {waited:.1f} s, {waited / plain:.1f} times", flush=True)


if __name__ == "__main__":
    main()
