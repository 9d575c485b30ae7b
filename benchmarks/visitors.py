"""A room of visitors who open the same lesson of `riskcity present` at the same moment.

    python -m benchmarks.visitors [--visitors 20] [--lessons 1 13 | all]

Times are given against a page with one plot, for one visitor of plain Voila. Two of the room are
real browsers with an empty cache. The rest are stand-ins, because twenty browsers would take the
processor from the server that is being measured. The status is 1 if a kernel is left behind.
"""

import argparse
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

import nbformat
import psutil
from playwright.sync_api import Browser, Page

from benchmarks.harness import Server, chromium, serve
from benchmarks.slider import VOILA
from benchmarks.stand_in import PATIENCE, StandIn
from riskcity.course import catalogue

BROWSERS = 2
LEAD = 1.5  # seconds, for everybody to get ready
# The clock runs in the page, from the start of the request. It presses the first box's button.
STOPWATCH = """
const seen = (selector) => document.querySelector(selector)?.checkVisibility();
const watch = setInterval(() => {
  const now = performance.now() / 1000, box = document.querySelector(".rc-answer, .rc-form");
  if (seen("#lesson + script") !== undefined) window.readable ??= now;
  if (seen(".jp-OutputArea img")) window.plotted ??= now;
  const hint = [...box?.querySelectorAll("button") ?? []].find((b) => b.innerText.includes("Hint"));
  if (hint) window.pressed ??= hint.click() ?? true;
  if (window.pressed ? box.innerText.includes("Hint 1") : seen(".rc-form button")) {
    window.answered = now;
    clearInterval(watch);
  }
}, 100);
"""


def set_off(browser: Browser, address: str, visitors: int) -> list[Page]:
    """Each browser asks for the page `LEAD` seconds from now."""
    pages = [browser.new_context().new_page() for _ in range(visitors)]
    moment = (time.time() + LEAD) * 1000
    for page in pages:
        page.add_init_script(STOPWATCH)
        page.evaluate(
            "([address, moment]) => { setTimeout(() => location = address, moment - Date.now()) }",
            [address, moment],
        )
    return pages


def reading(page: Page, clock: str) -> float:
    found = page.wait_for_function(f"window.{clock}", polling=500, timeout=PATIENCE * 1000)
    return float(found.json_value())


def one_plot(browser: Browser) -> tuple[float, list[str]]:
    """The median of five visits, and the scripts that a page of Voila's fetches."""
    with tempfile.TemporaryDirectory() as folder:
        cell = nbformat.v4.new_code_cell("import matplotlib.pyplot as plt\n_ = plt.plot([1, 2])")
        nbformat.write(nbformat.v4.new_notebook(cells=[cell]), Path(folder, "plot.ipynb"))
        with serve(["-c", VOILA], Path(folder)) as server:
            times = []
            for _ in range(5):
                (page,) = set_off(browser, f"{server.root}/voila/render/plot.ipynb", 1)
                times.append(reading(page, "plotted"))
                fetched = page.evaluate("performance.getEntries().map((entry) => entry.name)")
                page.context.close()
    scripts = {urlsplit(address).path for address in fetched}
    return statistics.median(times), [path for path in scripts if path.endswith(".js")]


def megabytes(process: psutil.Process) -> float:
    """Memory with shared pages divided among their users, so that processes can be added up."""
    memory = process.memory_full_info()
    return float(getattr(memory, "pss", memory.uss)) / 1e6  # only Linux knows the shares


def measure(
    browser: Browser, server: Server, address: str, visitors: int, plot: float, scripts: list[str]
) -> bool:
    def arrive(stand_in: StandIn) -> float:
        time.sleep(LEAD)
        return stand_in.arrive(address, scripts)

    pages = set_off(browser, address, min(BROWSERS, visitors))
    others = [StandIn(server.root) for _ in range(visitors - len(pages))]
    with ThreadPoolExecutor(visitors) as pool:
        readable = max([*pool.map(arrive, others), *(reading(p, "readable") for p in pages)])
        answered = max(reading(page, "answered") for page in pages)
        list(pool.map(StandIn.fill, others))
        each = list(map(megabytes, server.kernels()))
        total = sum(each) + megabytes(psutil.Process(server.process.pid))
        start = time.monotonic()
        list(pool.map(StandIn.leave, others))
    for page in pages:
        page.goto("about:blank")
        page.context.close()
    # The one that stays is the parent of the kernels, or else the spare.
    while (left := len(server.kernels()) - 1) > 0 and time.monotonic() - start < 60:
        time.sleep(0.2)
    print(
        f"{Path(address).stem:28}{readable:5.1f} s {readable / plot:4.1f}×{answered:7.1f} s"
        f" {answered / plot:4.1f}×{statistics.median(each):7.0f} MB{total:6.0f} MB"
        f"{left:5} after {time.monotonic() - start:.0f} s",
        flush=True,
    )
    return left <= 0


def main() -> None:
    parser = argparse.ArgumentParser(description="Simultaneous visitors of riskcity present.")
    parser.add_argument("--visitors", type=int, default=20, metavar="N")
    parser.add_argument("--lessons", nargs="+", default=["1", "13", "13b"], metavar="LESSON")
    arguments = parser.parse_args()
    if arguments.visitors < 1:
        parser.error("--visitors must be 1 or more")
    is_all = arguments.lessons == ["all"]
    results = []
    with chromium() as browser:
        plot, scripts = one_plot(browser)
        print(f"One plot, for one visitor: {plot:.1f} s. The slowest of {arguments.visitors}:")
        print(f"{'':30}Readable    First reply   A kernel   In all    Kernels left")
        for entry in catalogue.entries() if is_all else catalogue.select(arguments.lessons):
            # As in a lecture: the server is started at the lesson, before the room is told.
            command = ["-m", "riskcity", "present", entry.name, "--no-browser", "--port", "0"]
            with serve(command) as server:
                while any(kernel.cpu_percent(0.5) > 5 for kernel in server.kernels()):
                    pass
                room = (server.address, arguments.visitors, plot, scripts)
                try:
                    results.append(measure(browser, server, *room))
                except Exception as error:
                    error.add_note(f"The server's log:\n{server.log}")
                    raise
    raise SystemExit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
