"""Time to load RiskCity in a fresh Python, after its libraries are imported.

python -m benchmarks.city
"""

import statistics
import subprocess
import sys

RUNS = 7
LOAD = """
import time, geopandas
from riskcity.spatial.city import HAZARD_MAPS, city
start = time.perf_counter()
town = city()
table = time.perf_counter()
for layer in ("buildings", "units", "districts", "streets", "rivers", "landslides"):
    town.layer(layer)
for name in ("elevation", "site_class", "landslide_susceptibility"):
    town.grid(name)
for name in ("flood_velocity", *HAZARD_MAPS.values()):
    town.grid(name, 100)  # reads every band
print(table - start, time.perf_counter() - start)
"""


def main() -> None:
    runs = [subprocess.check_output([sys.executable, "-c", LOAD]).split() for _ in range(RUNS)]
    for i, part in enumerate(("The table of buildings", "With all footprints, layers and maps")):
        print(f"{part:38}{1000 * statistics.median(float(run[i]) for run in runs):5.0f} ms")


if __name__ == "__main__":
    main()
