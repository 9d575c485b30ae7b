"""Reliability block diagrams: parts in series and in parallel, which fail and are repaired."""

from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from riskcity.errors import InputError
from riskcity.methods.arguments import number, numbers, plain
from riskcity.methods.fault_tree import Event, FaultTree, Logic, at_least, checked_name

DAYS_A_YEAR = 365


class BlockDiagram:
    """A `Block`, or blocks joined by `series` and `parallel`.

    All blocks run all the time. They fail independently, at constant rates, and each has its own
    repair crew. A name that appears twice is one and the same block.

    >>> pumps = parallel(Block("A", 2, repair_days=7), Block("B", 2, repair_days=7))
    >>> round(pumps.reliability(years=0.5), 2), round(pumps.availability(), 4)
    (0.6, 0.9986)
    >>> round(pumps.mtbf(), 1)
    7.0
    """

    def reliability(self, years: ArrayLike) -> Any:
        """The probability that it runs for `years` without a stop, if nothing is repaired."""
        time = numbers(years, "years")
        failed = {b.name: 1 - np.exp(-b.failure_rate * time) for b in self.blocks()}
        return plain(1 - Logic(self._failure()).probability(failed))

    def availability(self) -> float:
        """The share of the time, from 0 to 1, that it works in the long run, with repairs."""
        return float(1 - Logic(self._failure()).probability(self._shares_down()))

    def mtbf(self) -> float:
        """The mean running time between failures, in years, with repairs."""
        down, stopped = self._shares_down(), Logic(self._failure()).probability
        stops_a_year = 0.0
        for block in self.blocks():
            # A block's failure stops the system only while everything depends on that block.
            critical = stopped(down | {block.name: 1}) - stopped(down | {block.name: 0})
            stops_a_year += block.failure_rate * (1 - down[block.name]) * critical
        return self.availability() / stops_a_year if stops_a_year else inf

    def blocks(self) -> list["Block"]:
        """Each block once."""
        found: dict[str, Block] = {}
        tasks = [self]
        while tasks:
            part = tasks.pop()
            if isinstance(part, Group):
                tasks += reversed(part.parts)
            elif isinstance(part, Block) and found.setdefault(part.name, part) != part:
                raise InputError(
                    f"Two blocks are called {part.name!r}, but their numbers differ. "
                    "Give each its own name."
                )
        return list(found.values())

    def _shares_down(self) -> dict[str, float]:
        """Repair time / (MTBF + repair time), for each block."""
        ratios = {b.name: b.failure_rate * b.repair_days / DAYS_A_YEAR for b in self.blocks()}
        return {name: ratio / (1 + ratio) for name, ratio in ratios.items()}

    def _failure(self) -> FaultTree:
        """The diagram as a fault tree. Only its logic is used, so its probabilities are 0."""
        if isinstance(self, Group):
            needed = 1 if self.in_series else len(self.parts)
            return at_least(needed, *(part._failure() for part in self.parts))
        return Event(self.blocks()[0].name, 0)


@dataclass
class Block(BlockDiagram):
    """One part. `failure_rate` is in failures a year of running, and a repair takes `repair_days`.

    >>> pump = Block("pump", failure_rate=2, repair_days=7)
    >>> round(pump.mtbf(), 3), round(pump.availability(), 3)
    (0.5, 0.963)
    """

    name: str
    failure_rate: float
    repair_days: float

    def __post_init__(self) -> None:
        checked_name(self.name, "A block's name")
        self.failure_rate = number(self.failure_rate, f"The failure_rate of {self.name!r}")
        self.repair_days = number(self.repair_days, f"The repair_days of {self.name!r}")


@dataclass
class Group(BlockDiagram):
    """Blocks, or smaller groups, in series or else in parallel."""

    parts: tuple[BlockDiagram, ...]
    in_series: bool

    def __post_init__(self) -> None:
        if not self.parts or not all(isinstance(part, BlockDiagram) for part in self.parts):
            raise InputError(
                "series and parallel join one or more blocks, as in series(pump, valve). Make "
                "each with Block(name, failure_rate, repair_days). Put a star before a list."
            )
        names = [part.name for part in self.parts if isinstance(part, Block)]
        if twice := [name for name in names if names.count(name) > 1]:
            raise InputError(
                f"The block {twice[0]!r} is joined to itself. If there are two such parts, "
                "give each its own name."
            )


def series(*parts: BlockDiagram) -> Group:
    """A system that works only while all its parts work.

    >>> round(series(Block("pump", 2, 7), Block("valve", 0.5, 1)).mtbf(), 3)
    0.4
    """
    return Group(parts, in_series=True)


def parallel(*parts: BlockDiagram) -> Group:
    """A system that works while at least one of its parts works.

    >>> round(parallel(Block("A", 1, 7), Block("B", 1, 7)).reliability(years=1), 2)
    0.6
    """
    return Group(parts, in_series=False)
