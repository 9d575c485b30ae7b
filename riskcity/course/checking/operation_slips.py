"""How each operation of a working can go wrong."""

from collections.abc import Callable
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np

from riskcity.course.checking.slip import COMMON, LIKELY, RARE, Found, Values
from riskcity.course.checking.table_slips import misreadings, row_names
from riskcity.course.checking.working import SIGNS, Quantity, needs_brackets

BRACKETS = "Brackets are missing. Work out {} first."
LEFT_TO_RIGHT = (
    "You worked from left to right. Powers come first, then × and ÷, and only then + and −."
)


def of_operation(step: Quantity) -> Found:
    if step.op in SIGNS:
        yield from _brackets(step)
    if step.op == "cells":
        yield from misreadings(step)
    elif step.op in OPERATIONS:
        yield from OPERATIONS[step.op](step, *step.parts)


def _is_tens(part: Quantity) -> bool:
    """A bare 100 or 1,000, which converts a unit. `_anywhere` has better words for its lack."""
    return not part.name and not part.parts and part.value.max() in (100, 1e3, 1e5, 1e6)


def _is_one(part: Quantity) -> bool:
    return not part.name and not part.parts and bool((part.value == 1).all())


def _sum(step: Quantity, a: Quantity, b: Quantity) -> Found:
    yield COMMON, f"You left out {b.words}.", lambda v: v[a] + 0 * v[b]
    several = a.op in ("add", "subtract") and not a.name
    yield COMMON + several, f"You left out {a.words}.", lambda v: v[b] + 0 * v[a]
    yield LIKELY, f"You subtracted {b.words}. It is added.", lambda v: v[a] - v[b]
    yield RARE, f"You subtracted {a.words}. It is added.", lambda v: v[b] - v[a]
    yield LIKELY, f"You multiplied {a.words} by {b.words}. They are added.", lambda v: v[a] * v[b]
    yield LIKELY, f"You averaged {a.words} and {b.words}. Add them.", lambda v: v[step] / 2
    if b.op in ("multiply", "divide"):
        x, y = b.parts
        reply = f"You added {a.words} too early. Work out {b.words} first."
        yield LIKELY, reply, lambda v: b.function(v[a] + v[x], v[y])
    for part in (a, b):
        yield RARE, f"You counted {part.words} twice.", lambda v, p=part: v[step] + v[p]


def _difference(step: Quantity, a: Quantity, b: Quantity) -> Found:
    if _is_one(a):
        yield COMMON, f"You forgot to subtract {b.words} from 1.", lambda v: v[b]
    else:
        yield COMMON, f"You did not subtract {b.words}.", lambda v: v[a] + 0 * v[b]
        reply = f"You used {b.words} itself. Subtract it from {a.words}."
        yield COMMON, reply, lambda v: v[b] + 0 * v[a]
        if a.is_share and b.is_share:
            reply = f"You multiplied by 1 minus {b.words}. The two are not independent: subtract."
            yield LIKELY, reply, lambda v: v[a] * (1 - v[b])
        yield RARE, f"You divided by {b.words}. It is subtracted.", lambda v: v[a] / v[b]
        yield RARE, f"You multiplied by {b.words}. It is subtracted.", lambda v: v[a] * v[b]
    yield LIKELY, f"You added {b.words}. It is subtracted.", lambda v: v[a] + v[b]
    yield LIKELY, f"Subtract {b.words} from {a.words}, not the other way round.", lambda v: -v[step]
    yield RARE, f"You subtracted {b.words} twice.", lambda v: v[step] - v[b]


def _product(step: Quantity, a: Quantity, b: Quantity) -> Found:
    for part, other in ((a, b), (b, a)):
        several = part.op in ("multiply", "divide") and not part.name and not _is_one(part.parts[0])
        rank, name = COMMON + several + _is_tens(part), part.words
        yield rank, f"You left out {name}.", lambda v, o=other: v[o] + 0 * v[step]
        divided = f"You divided by {name}. Multiply by it."
        yield rank + 1, divided, lambda v, p=part, o=other: v[o] / v[p]
        yield rank + 1.5, f"You multiplied by {name} twice.", lambda v, p=part: v[step] * v[p]
        if part.name and part.is_share:
            reply = f"You divided by the per cent. Write {name} as a fraction, and multiply."
            yield 2.5, reply, lambda v, p=part, o=other: v[o] / (100 * v[p])
            reply = f"You multiplied by 1 plus {name}. Multiply by {name} alone."
            yield RARE, reply, lambda v, o=other: v[step] + v[o]
    yield LIKELY, f"You added {a.words} and {b.words}. They are multiplied.", lambda v: v[a] + v[b]
    if len(factors := [part for part in _factors(step) if part.name]) > 2:
        for x, y in combinations(factors, 2):
            reply = f"You left out both {x.words} and {y.words}."
            yield RARE, reply, lambda v, x=x, y=y: v[step] / v[x] / v[y]


def _factors(step: Quantity) -> list[Quantity]:
    return [f for part in step.parts for f in (_factors(part) if part.op == "multiply" else [part])]


def _quotient(step: Quantity, a: Quantity, b: Quantity) -> Found:
    name = b.words
    yield COMMON + _is_tens(b), f"You did not divide by {name}.", lambda v: v[a] + 0 * v[b]
    yield COMMON, f"You multiplied by {name}. Divide by it.", lambda v: v[a] * v[b]
    yield 2.5, f"You divided by {name} twice.", lambda v: v[step] / v[b]
    if not _is_one(a):
        yield 0.8, f"This is upside down. Divide {a.words} by {name}.", lambda v: v[b] / v[a]
        yield LIKELY, f"You left out {a.words}.", lambda v: 1 / v[b] + 0 * v[a]
        yield LIKELY, f"You subtracted {name}. Divide by it.", lambda v: v[a] - v[b]
        yield RARE, f"Divide by {name} alone, not by the sum.", lambda v: v[a] / (v[a] + v[b])
        reply = f"You took {a.words} from {name} before dividing."
        yield RARE, reply, lambda v: v[a] / (v[b] - v[a])
    if b.op == "sum" and b.facts["axis"] is None:
        (terms,) = b.parts
        reply = f"Add up {terms.words} before you divide. You divided first, and added after."
        yield LIKELY, reply, lambda v: (v[a] / v[terms][v[terms] != 0]).sum()
    if b.name and b.value.min() >= 2 and not b.parts:  # 1 / 25 written as 0.25, or 1 / 200 as 0.02
        reply = f"Work out 1 divided by {name} again. Its digits change: 1 / 25 is 0.04, not 0.25."
        zeros = 10.0 ** np.ceil(np.log10(b.value))
        for rank, size in ((LIKELY, 100), (RARE, 1e3), (RARE, 1e4), (RARE, zeros**2 / 100)):
            yield rank, reply, lambda v, size=size: v[a] * v[b] / size


def _power(step: Quantity, a: Quantity, b: Quantity) -> Found:
    square = not b.name and bool((b.value == 2).all())
    missing = f"You did not raise it to the power of {b.words}."
    times = f"You multiplied by {b.words}. It is a power."
    if square:
        missing, times = "A square is missing.", "You doubled, where a square is needed."
    yield 0.8, missing, lambda v: v[a] + 0 * v[b]
    yield LIKELY, times, lambda v: v[a] * v[b]
    yield RARE, f"You swapped {a.words} and its power.", lambda v: v[b] ** v[a]
    if (b.value < 0).all():
        yield LIKELY, "The power has lost its minus sign.", lambda v: 1 / v[step]
    if square:
        yield RARE, "You took a root, where a square is needed.", lambda v: np.sqrt(v[a])
    if all((part.value == part.value.round()).all() for part in (a, b)):
        reply = "In Python `^` is not a power, though it gives no error. Write `**`."
        yield LIKELY, reply, lambda v: np.asarray(v[a], int) ^ np.asarray(v[b], int)


def _function(step: Quantity, a: Quantity) -> Found:
    """A root, a logarithm, an exponential or a function of an angle."""
    reply = f"You used {a.words} itself, where {step.formula} is needed."
    yield 0.8, "The root is missing." if step.op == "sqrt" else reply, lambda v: v[a]
    for other, words in CONFUSED.get(step.op, {}).items():
        yield LIKELY, words, lambda v, f=other: f(v[a])
    if a.op in SIGNS:
        left, right = a.parts
        reply = f"Work out {a.formula} first, and take {step.formula.split(' of ')[0]} of it all."
        yield LIKELY, reply, lambda v: a.function(step.function(v[left]), v[right])
        yield LIKELY, reply, lambda v: a.function(v[left], step.function(v[right]))


def _gathered(step: Quantity, a: Quantity) -> Found:
    """A sum, a mean, a largest or a smallest value."""
    axis, name = step.facts["axis"], a.words
    wanted = {"sum": "sum", "mean": "average", "max": "largest", "min": "smallest"}
    for op in wanted.keys() - {step.op}:
        reply = f"You took the {wanted[op]} of {name}. The {wanted[step.op]} is needed."
        rank = COMMON + {"min": 1, "max": 0.3}.get(op, 0)
        yield rank, reply, lambda v, op=op: getattr(np, op)(v[a], axis)
    if a.value.ndim == 2 and axis is not None:
        reply = "You added up in the other direction: rows for columns."
        yield COMMON, reply, lambda v: getattr(np, step.op)(v[a], 1 - axis)
    if step.op in ("sum", "mean"):
        yield RARE, f"You multiplied the values of {name}. Add them.", lambda v: np.prod(v[a], axis)
        counted = f"You counted the rows. Add up {name}."
        yield RARE, counted, lambda v: np.count_nonzero(v[a], axis)
        count = a.value.size // step.value.size
        for k in (1, -1) if step.op == "mean" else ():
            reply = "You divided by the wrong number of values. Count them again."
            yield LIKELY, reply, lambda v, k=k: v[step] * count / (count + k)
    if step.op == "sum" and a.op == "multiply" and all(part.value.ndim for part in a.parts):
        x, y = a.parts
        reply = "Multiply row by row, and add up only after that."
        yield LIKELY, reply, lambda v: v[x].sum(axis) * v[y].sum(axis)
        reply = "You averaged before you multiplied. Multiply row by row, and then add up."
        yield LIKELY, reply, lambda v: v[x].mean(axis) * v[y].sum(axis)
    noun = wanted[step.op] if step.op in ("sum", "mean") else "comparison"
    along = 0 if axis is None else axis
    for i, row in enumerate(row_names(a, along)[:12]):
        keep = np.arange(a.value.shape[along]) != i
        for rank, reply, rows in (
            (COMMON + 0.1, f"Your {noun} leaves out {row}.", keep),
            (COMMON, f"Your {noun} takes in only {row}.", ~keep),
        ):
            yield rank, reply, lambda v, rows=rows: step.function(v[a].compress(rows, along))


def _brackets(step: Quantity) -> Found:
    """The formula as it would be typed, but with a pair of brackets less, or from left to right."""
    line = _typed(step)
    for i, part in enumerate(line):
        if isinstance(part, Quantity) and part.op in SIGNS:
            opened = [*line[:i], *_typed(part), *line[i + 1 :]]
            yield 1.3, BRACKETS.format(part.formula), lambda v, x=opened: _worked(x, v, (3, 2, 1))
    for side, part in enumerate(step.parts):  # a sum of a column is typed term by term
        if part.op == "sum" and part.parts[0].value.ndim == 1 and step.op != "add":
            yield 1.5, BRACKETS.format(part.formula), partial(_first_term_only, step, side)
        elif part.op in CONFUSED and SIGNS[step.op][1] < 3:
            reply = f"A bracket closes too late. Take {part.formula} by itself."
            yield LIKELY, reply, partial(_inside, step, part)
    if len(line) > 3:
        yield LIKELY, LEFT_TO_RIGHT, lambda v: _worked(line, v, (None,))


def _first_term_only(step: Quantity, side: int, v: Values) -> Any:
    """a / x + y for a / (x + y), and x + y / b for (x + y) / b."""
    terms, other = v[step.parts[side].parts[0]], v[step.parts[1 - side]]
    if side:
        return step.function(other, terms[0]) + terms[1:].sum()
    return terms[:-1].sum() + step.function(terms[-1], other)


def _inside(step: Quantity, function: Quantity, v: Values) -> Any:
    """sqrt(n * s) for sqrt(n) * s."""
    values = (v[part.parts[0] if part is function else part] for part in step.parts)
    return function.function(step.function(*values))


def _typed(step: Quantity) -> list[Any]:
    """Quantities with the operations between them. Whatever needs brackets stays in one piece."""
    sides = [
        _typed(part) if part.op in SIGNS and not needs_brackets(step, part, side) else [part]
        for side, part in enumerate(step.parts)
    ]
    return [*sides[0], step.op, *sides[1]]


def _worked(line: list[Any], values: Values, strengths: tuple[int | None, ...]) -> Any:
    """Its value, if the operators of each strength are done in turn. None stands for all."""
    line = [values[part] if isinstance(part, Quantity) else part for part in line]
    for strength in strengths:
        done = line[:1]
        for op, value in zip(line[1::2], line[2::2], strict=True):
            if strength in (None, SIGNS[op][1]):
                done[-1] = getattr(np, op)(done[-1], value)
            else:
                done += [op, value]
        line = done
    return line[0]


def _skipped(reply: str) -> Callable[[Quantity, Quantity], Found]:
    return lambda step, a: iter([(COMMON, reply.format(**step.facts), lambda v: v[a])])


CONFUSED: dict[str, dict[Callable[[Any], Any], str]] = {
    "sqrt": {
        np.square: "You squared, where a root is needed.",
        lambda x: x / 2: "A root is not a half.",
    },
    "log": {np.log10: "Use the natural logarithm, not the one to base 10."},
    "log10": {np.log: "Use the logarithm to base 10, not the natural one."},
    "exp": {lambda x: 10**x: "The exponential has the base e, not 10."},
    "sin": {np.cos: "You took a cosine for a sine.", np.tan: "You took a tangent for a sine."},
    "cos": {np.sin: "You took a sine for a cosine."},
    "tan": {np.sin: "You took a sine for a tangent."},
}
OPERATIONS: dict[str, Callable[..., Found]] = {
    "add": _sum,
    "subtract": _difference,
    "multiply": _product,
    "divide": _quotient,
    "power": _power,
    "negative": _skipped("A minus sign is missing."),
    "clip": _skipped("A value cannot go below {ends[0]} or above {ends[1]}. It stays at that end."),
    "radians": _skipped("You gave degrees to a function that expects radians. Convert the angle."),
    **dict.fromkeys(CONFUSED, _function),
    **dict.fromkeys(("sum", "mean", "max", "min"), _gathered),
}
