"""The slips that a working invites, each with its reply. `diagnosis` matches an answer to them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations

import numpy as np

from riskcity.course.checking.operation_slips import of_operation
from riskcity.course.checking.slip import (
    COMMON,
    LIKELY,
    LISTED,
    RARE,
    REMOTE,
    STOPPED,
    Change,
    Found,
    Slip,
)
from riskcity.course.checking.table_slips import row_names
from riskcity.course.checking.working import SIGNS, Quantity

PER_CENT = (
    "Your answer is out by a factor of 100. Look for a per cent that was mixed with a fraction "
    "(5 % is 0.05), or for a 100 that does not belong."
)
OUT_BY = "Your answer is out by a factor of {}. Check the unit, and count the zeros."
TEN = "Your answer is out by a factor of 10. Check each decimal point, and count the zeros."
TEN_E = " Note that `10e6` is 10 × 10⁶. A million is `1e6`."


def slips(answer: Quantity) -> Iterator[Slip]:
    """Every slip: at one place, in one row of a column, or wherever the same thing is done."""
    alike: dict[str, list[Slip]] = defaultdict(list)
    steps = answer.in_order()
    for step in steps:
        in_rows = 1 < step.value.size <= 9 and step.value.shape != answer.value.shape
        rows = row_names(step) if in_rows else []  # `diagnosis` sees a slip in a row of the answer
        for rank, reply, change in _at(step, answer):
            alike[reply].append(Slip(rank, reply, {step: change}))
            # In one row, only what a slip of the eye or the finger can do.
            for i, row in enumerate(rows if rank <= COMMON or "of 10" in reply else ()):
                yield Slip(rank + 1.6, f"For {row}: {reply}", {step: _in_row(step, change, i)})
        if step is not answer and (step.name or step.op in (*SIGNS, "sum", "sqrt", "exp")):
            for rank, reply, change in _stopping(step, answer):
                yield Slip(rank, reply, {answer: change})
    quotients = (step for step in steps if step.op == "divide" and step.parts[1].parts)
    divisors = {part for step in quotients for part in step.parts[1].in_order() if part.parts}
    for reply, same in alike.items():
        changes = {step: change for slip in same for step, change in slip.changes.items()}
        if len(changes) > 1:  # who makes it once is likely to make it everywhere
            yield Slip(same[0].rank, reply, changes)
        for slip in same:
            below = slip.rank > LISTED and slip.changes.keys() <= divisors
            lead = "Look at what you divide by. " if below else ""
            yield Slip(slip.rank + 0.4 * (len(changes) > 1), lead + reply, slip.changes)
    yield from _mixed_up(answer, steps)
    for rank, reply, change in _anywhere(answer, steps):
        yield Slip(rank, reply, {answer: change})


def _mixed_up(answer: Quantity, steps: list[Quantity]) -> Iterator[Slip]:
    """One quantity in the place of another of about its size."""
    named = [s for s in steps if s.name and s is not answer and s.value.size and s.value.min() > 0]
    for a, b in permutations(named, 2):
        alike = a.value.shape == b.value.shape and bool(a.parts) == bool(b.parts)
        if alike and 0.1 < a.value.mean() / b.value.mean() < 10 and a.name != b.name:
            if a.parts and (a in b.in_order() or b in a.in_order()):
                continue
            taken: dict[Quantity, Change] = {a: lambda _, b=b: b.value}
            yield Slip(RARE, f"You used {b.name} where {a.name} is needed.", taken)
            if a.name < b.name:
                swapped = taken | {b: lambda _, a=a: a.value}
                yield Slip(RARE - 0.2, f"You swapped {a.name} and {b.name}.", swapped)


def _in_row(step: Quantity, change: Change, i: int) -> Change:
    here = np.arange(step.value.size).reshape(step.value.shape) == i
    return lambda v: np.where(here, change(v), v[step])


def _stopping(step: Quantity, answer: Quantity) -> Found:
    rest = "Carry on from there."
    if step in answer.parts:
        others = [part.name for part in answer.parts if part.name and part is not step]
        rest = f"One step remains, which brings in {others[0]}." if others else "One step remains."
    plural = re.match(r"the ([\w']+ )?\w+[^su']s\b(?!')(?= of| in| from| by|$)", step.name)
    that = f"{'Those are' if plural else 'That is'} {step.words}"
    if step.parts or step.op == "cells" or step.mistakes:
        yield STOPPED if step.name else LIKELY, f"{that}. {rest}", lambda v: v[step]
    else:
        yield LIKELY, f"{that}, unchanged. {rest}", lambda v: v[step]
    if step.name and step.is_share:
        yield 2.5, f"That is 1 minus {step.words}.", lambda v: 1 - v[step]
    if step.name and step.value.size > 1 == answer.value.size and not step.parts:
        yield RARE, f"You only added up {step.words}.", lambda v: v[step].sum()
        yield RARE, f"That is the plain average of {step.words}.", lambda v: v[step].mean()


def _anywhere(answer: Quantity, steps: list[Quantity]) -> Found:
    """Slips that need no working."""
    sizes = np.abs(np.concatenate([s.value.ravel() for s in steps if not s.parts or s is answer]))
    ten = TEN + TEN_E * bool(((sizes >= 1e6) | ((sizes > 0) & (sizes <= 1e-4))).any())
    factors = {10: ten, 100: PER_CENT, 1e3: OUT_BY.format("1,000"), 1e6: OUT_BY.format("a million")}
    factors |= {1e4: OUT_BY.format("10,000"), 1e5: OUT_BY.format("100,000")}
    for size, reply in factors.items():
        for factor in (size, 1 / size):
            yield 1.8 + (size in (1e4, 1e5)), reply, lambda v, k=factor: v[answer] * k
    sign = "The size is right, but the sign is not. Check the order of a subtraction."
    yield COMMON, sign, lambda v: -v[answer]
    yield 0.9, "This is upside down: 1 divided by what was asked for.", lambda v: 1 / v[answer]
    if answer.is_share:
        yield 1.5, "That is 1 minus what was asked for: its opposite.", lambda v: 1 - v[answer]
    yield RARE, "That is the square of what was asked for.", lambda v: v[answer] ** 2
    yield RARE, "That is the root of what was asked for.", lambda v: np.sqrt(v[answer])
    twice = "That is twice the right value. Is something counted twice, or a half left out?"
    yield 2.5, twice, lambda v: v[answer] * 2
    half = "That is half the right value. Is a factor of 2 missing, or something halved twice?"
    yield 2.5, half, lambda v: v[answer] / 2
    if answer.value.ndim:
        each = "Give each value by itself."
        yield COMMON, f"That is the sum of the values. {each}", lambda v: v[answer].sum()
        yield LIKELY, f"That is the average of the values. {each}", lambda v: v[answer].mean()
        running = "These are running totals. Each value stands alone."
        yield LIKELY, running, lambda v: v[answer].cumsum()
        shares = "These are shares of their own total. Give the values themselves."
        yield LIKELY, shares, lambda v: v[answer] / v[answer].sum()


def _at(step: Quantity, answer: Quantity) -> Found:
    for mistake in step.mistakes:
        yield LISTED, mistake.reply, lambda v, m=mistake: np.asarray(m.value, float) + 0 * v[step]
    if step.name and step is not answer:
        yield from _value(step)
    yield from of_operation(step)


def _value(step: Quantity) -> Found:
    """A quantity that was taken wrongly."""
    name, value = step.name, step.value
    if step.is_share:
        yield LIKELY, f"You used 1 minus {name}, which is its opposite.", lambda v: 1 - v[step]
        yield LIKELY, f"You took {name} in per cent. 5 % is 0.05.", lambda v: 100 * v[step]
    if step.parts and step.op != "cells":
        yield REMOTE, f"You squared {name}. No square is needed there.", lambda v: v[step] ** 2
        reply = f"You took the root of {name}. No root is needed there."
        yield REMOTE, reply, lambda v: np.sqrt(v[step])
    if not step.parts:
        for k in (10, 0.1):
            yield RARE, f"Check {name}: yours is out by a factor of 10.", lambda v, k=k: k * v[step]
        if (value == value.round()).all() and value.min() >= 1 and value.max() <= 50:
            for k, size in ((1, "many"), (-1, "few")):
                reply = f"Check {name}: you counted one too {size}."
                yield RARE, reply, lambda v, k=k: v[step] + k
        for i, row in enumerate(row_names(step) if value.ndim == 1 and value.size <= 7 else ()):
            reply = f"For {name} you used the value of {row} in every row. Each has its own."
            yield 2.5, reply, lambda v, i=i: v[step][i] + 0 * v[step]
        if value.ndim == 1 and value.size > 2:
            reply = f"You took {name} from the neighbouring row each time."
            yield RARE + 0.2, reply, lambda v: np.append(0, v[step][:-1])
            yield RARE + 0.2, reply, lambda v: np.append(v[step][1:], 0)
        if value.size == 2:
            yield LIKELY, f"You swapped the two values of {name}.", lambda v: v[step][::-1]
        elif value.ndim == 1:
            yield RARE, f"You took {name} in the reverse order.", lambda v: v[step][::-1]
