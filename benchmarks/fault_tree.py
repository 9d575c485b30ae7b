"""Time to build a fault tree of sixty basic events and find its exact probability.

python -m benchmarks.fault_tree
"""

import random
import statistics
import time
from collections.abc import Callable
from functools import reduce
from itertools import combinations
from operator import and_, or_

from riskcity.methods.fault_tree import Event, FaultTree, at_least

RUNS = 3
EVENTS: list[FaultTree] = [Event(f"e{i}", 0.01 + i / 1000) for i in range(60)]


def any_of(groups: list[list[FaultTree]]) -> FaultTree:
    return reduce(or_, (reduce(and_, group) for group in groups))


def at_random(gates: int, size: int) -> FaultTree:
    """Repeats without any pattern, which are the hardest case for an exact method."""
    draw = random.Random(0)
    return any_of([draw.sample(EVENTS, size) for _ in range(gates)])


TREES: dict[str, Callable[[], FaultTree]] = {
    "no repeats: 20 gates of 3": lambda: any_of([EVENTS[i::20] for i in range(20)]),
    "at least 30 of 60": lambda: at_least(30, *EVENTS),
    "a ring: each event in 5 gates": lambda: any_of([(EVENTS * 2)[i : i + 5] for i in range(60)]),
    "all pairs: each event in 59 gates": lambda: any_of(list(map(list, combinations(EVENTS, 2)))),
    "30 pairs, and one of each again": lambda: (
        at_least(1, *EVENTS[:30]) & any_of([EVENTS[i::30] for i in range(30)])
    ),
    "100 random gates of 2": lambda: at_random(100, 2),
    "40 random gates of 3": lambda: at_random(40, 3),
    "60 random gates of 3": lambda: at_random(60, 3),
}


def main() -> None:
    for name, build in TREES.items():
        seconds = []
        for _ in range(RUNS):
            start = time.perf_counter()
            build().probability()
            seconds.append(time.perf_counter() - start)
        print(f"{name:36}{1000 * statistics.median(seconds):6.0f} ms (median of {RUNS})")


if __name__ == "__main__":
    main()
