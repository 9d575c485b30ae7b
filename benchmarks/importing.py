"""Time that `import riskcity` takes in a fresh Python.

python -m benchmarks.importing
"""

import statistics
import subprocess
import sys

RUNS = 21
STOPWATCH = "import time; t = time.perf_counter(); {}; print(time.perf_counter() - t)"


def main() -> None:
    for code in ("import riskcity", "import riskcity; riskcity.lesson(3)"):
        command = [sys.executable, "-c", STOPWATCH.format(code)]
        seconds = [float(subprocess.check_output(command)) for _ in range(RUNS)]
        print(f"{code:38}{1000 * statistics.median(seconds):5.0f} ms (median of {RUNS})")


if __name__ == "__main__":
    main()
