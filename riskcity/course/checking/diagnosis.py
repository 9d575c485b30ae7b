"""Which slip explains an answer, if one does beyond reasonable doubt.

A wrong diagnosis is worse than none. So a slip that fits only roughly is named only if a number
picked at random would seldom fit it or a likelier one, and two slips that fit equally name neither.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from math import floor, log, log10
from typing import Any, NamedTuple

import numpy as np

from riskcity.course.checking.slip import COMMON, LIKELY, RARE, Slip
from riskcity.course.checking.slips import slips
from riskcity.course.checking.working import Quantity

EXACT = 1e-9
SLACKS = (0.0, 0.0003, 0.001, 0.003, 0.006, 0.015)  # a student works from rounded figures


class Fit(NamedTuple):
    """The replies of the slips that fit best. One is a diagnosis, and several are a doubt."""

    replies: list[str]
    rank: float
    in_part: bool  # other values of the list show that the slip was not made throughout

    @property
    def cause(self) -> str:
        return self.replies[0] if len(self.replies) == 1 else ""

    @property
    def is_common(self) -> bool:
        return self.rank <= COMMON + 0.5


class Diagnoser:
    def __init__(self, answer: Quantity) -> None:
        self.answer, self.steps = answer, answer.in_order()
        self._sorted: dict[tuple[int, int], list[float]] = {}
        # If every step is a short number, nobody has rounded one, and a slip fits exactly.
        rough = (x for step in self.steps for x in step.value.ravel() if significant_figures(x) > 4)
        self.slack = SLACKS[-1] if any(rough) else 0

    def fit(self, given: Sequence[float], wrong: Sequence[bool], slack: float = 1) -> Fit | None:
        """The slip that gives the `wrong` ones of the values, within `slack` at most."""
        if len(given) not in self._outcomes:
            return None
        found, outcomes, ranks = self._outcomes[len(given)]
        places = [i for i, is_wrong in enumerate(wrong) if is_wrong]
        if not self._anything_near(len(given), places[0], given[places[0]]):
            return None
        values = np.array(given, float)
        gaps, sizes = np.abs(outcomes[:, places] - values[places]), np.abs(values[places])
        figures = [significant_figures(given[i]) for i in places]
        # Half a unit of the last figure. One figure counts as two, of which the second is a 0.
        halves = np.array([_half_unit(x, max(2, n)) for x, n in zip(sizes, figures, strict=True)])
        rounding = np.where(np.array(figures) > 1, halves, 0)
        slacks = [s for s in SLACKS if s <= min(slack, self.slack)]
        widths = [np.maximum(rounding, sizes * max(s, EXACT)) for s in slacks]
        if not (gaps <= widths[-1] + 1e-15).all(axis=1).any():
            return None
        in_part = (np.abs(outcomes - values) > 0.05 * np.abs(values)).any(axis=1)
        scores, near = ranks + 0.3 * in_part, (gaps <= 0.75 * sizes).all(axis=1)
        exact = sizes * EXACT + 1e-15 * (sizes == 0)
        for width in (exact, *widths):
            if not (fits := (gaps <= width).all(axis=1)).any():
                continue
            rank = scores[fits].min()
            rivals = {tuple(x) for x in outcomes[near & (ranks <= rank)][:, places].round(12)}
            if width is exact:  # only a slip that gives as round a number could have been hit
                rivals = {x for x in rivals if significant_figures(x[0]) <= max(2, figures[0])}
            # The share of all numbers like this one, from half to twice it, that would fit as well.
            shares = 2 * np.maximum(width, halves) / np.maximum(sizes, 1e-300) / log(4)
            luck = len(rivals) * np.prod(np.minimum(1, shares))
            if luck > _allowed(rank, width is exact, rounded=width is widths[0]) and sizes.all():
                return None
            fits &= scores < rank + 0.5
            if max(figures) > 5:  # enough figures to tell two near misses apart
                fits &= gaps.max(axis=1) <= 5 * gaps.max(axis=1)[fits].min() + exact.max()
            close = {found[i]: scores[i] for i in np.flatnonzero(fits)}
            return Fit(self._best(close), rank, bool(in_part[fits].all()))
        return None

    def _anything_near(self, size: int, place: int, value: float) -> bool:
        """A quick test that spares most answers the full comparison."""
        if (size, place) not in self._sorted:
            self._sorted[size, place] = sorted(self._outcomes[size][1][:, place].tolist())
        known = self._sorted[size, place]
        rounding = _half_unit(abs(value), significant_figures(value))
        width = max(rounding, abs(value) * max(self.slack, EXACT))
        return bisect_left(known, value - width) < bisect_right(known, value + width)

    @cached_property
    def _outcomes(self) -> dict[int, tuple[list[Slip], Any, Any]]:
        """By number of values: the slips that give so many, what they give, and their ranks."""
        by_size, right = defaultdict(list), self.answer.value.ravel()
        for slip in slips(self.answer):
            outcome = self._outcome(slip)
            by_size[outcome.size].append((slip, outcome))
        tables = {}
        for size, pairs in by_size.items():
            outcomes = np.array([outcome for _, outcome in pairs])
            keep = np.isfinite(outcomes).all(axis=1)
            if size == right.size:
                keep &= ~np.isclose(outcomes, right, rtol=1e-6, atol=0).all(axis=1)
            kept = [slip for (slip, _), wanted in zip(pairs, keep, strict=True) if wanted]
            tables[size] = kept, outcomes[keep], np.array([slip.rank for slip in kept])
        return tables

    def _outcome(self, slip: Slip, shaken: bool = False) -> Any:
        """The answer that the slip leads to. If `shaken`, from slightly different inputs."""
        values: dict[Quantity, Any] = {}
        changed = set(self.steps if shaken else ())
        with np.errstate(all="ignore"), suppress(ValueError, TypeError, IndexError):
            for i, step in enumerate(self.steps):
                values[step] = step.value
                if changed.intersection(step.parts):
                    values[step] = step.function(*(values[part] for part in step.parts))
                    changed.add(step)
                elif shaken and step.name:
                    values[step] = step.value * (1 - 0.01 * np.sqrt(i + 1))
                if step in slip.changes:
                    values[step] = slip.changes[step](values)
                    changed.add(step)
            return np.asarray(values[self.answer], float).ravel()
        return np.array([np.nan])  # the slip leads to columns that do not fit together

    def _best(self, ranks: dict[Slip, float]) -> list[str]:
        """Two slips that give the same answer from other inputs too are one slip, told twice."""
        if len(ranks) == 1:
            return [slip.reply for slip in ranks]
        outcomes = {slip: self._outcome(slip, shaken=True) for slip in ranks}
        alike = defaultdict(list)
        for slip, mine in outcomes.items():
            same = (
                s
                for s, x in outcomes.items()
                if x.shape == mine.shape and np.allclose(x, mine, 3e-4, 0)
            )
            alike[next(same, slip)].append(slip)
        best = min(ranks.values())
        simplest = (
            min(same, key=lambda slip: ranks[slip] + 0.1 * (len(slip.changes) > 1))
            for same in alike.values()
            if min(map(ranks.__getitem__, same)) < best + 0.15
        )
        return list(dict.fromkeys(slip.reply for slip in simplest))


def _allowed(rank: float, exact: bool, rounded: bool) -> float:
    """How likely a chance fit may be. The commoner a slip, the less evidence it needs."""
    if exact:
        return 1 if rank <= LIKELY else 0.15 if rank < RARE else 0.05
    if rank <= COMMON + 0.15:
        return 0.1 if rounded else 0.05
    return 0.04 if rounded and rank <= LIKELY else 0.015


def _half_unit(size: float, figures: int) -> float:
    return 0.501 * 10.0 ** (floor(log10(size or 1)) + 1 - figures)


def significant_figures(value: float) -> int:
    """How many figures a number was written with, as far as its value shows.

    >>> significant_figures(4500), significant_figures(0.0307), significant_figures(1 / 3)
    (2, 3, 12)
    """
    return max(1, len(f"{abs(value):.11e}"[:13].replace(".", "").rstrip("0")))
