"""Running a user's function for many cases: all at once if it allows that, or else one by one."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from tqdm import tqdm

from riskcity.errors import InputError
from riskcity.methods.arguments import Floats

MOST_VALUES = 50_000_000  # 400 MB


def evaluate(
    function: Callable[..., Any], cases: Mapping[str, Floats], fixed: Mapping[str, Any]
) -> tuple[Floats, pd.Index | None]:
    """The results, with a row for each case, and their labels if the function gives a Series."""
    _check_arguments(function, {**cases, **fixed})
    count = len(next(iter(cases.values())))

    def case(i: int) -> dict[str, float]:
        return {name: float(values[i]) for name, values in cases.items()}

    def one(i: int) -> Floats:
        try:
            result = np.asarray(function(**case(i), **fixed))
        except (ArithmeticError, ValueError) as error:
            raise InputError(_trouble(f"stopped with “{error}”", case(i))) from error
        if result.dtype.kind not in "biuf":
            raise InputError(_trouble("gave no real number", case(i)))
        return result.astype(float)

    first = one(0)
    if count * first.size > MOST_VALUES:
        raise InputError(
            f"{count:,} cases with {first.size:,} results each are too many to hold. Use "
            f'"latin-hypercube" with samples={MOST_VALUES // first.size} or fewer.'
        )
    results = _at_once(function, cases, fixed, (count, *first.shape))
    # A function can take arrays and yet mean something else by them, so two cases are compared.
    if results is None or not np.allclose(results[[0, -1]], [first, one(-1)], 1e-9, 0, True):
        results = np.array([one(i) for i in tqdm(range(count), delay=3, leave=False)])
    if not (fine := np.isfinite(results).reshape(count, -1).all(axis=1)).all():
        raise InputError(_trouble("gave a missing or infinite value", case(int(fine.argmin()))))
    example = function(**case(0), **fixed) if first.ndim == 1 else None
    return results, example.index if isinstance(example, pd.Series) else None


def _at_once(
    function: Callable[..., Any],
    cases: Mapping[str, Floats],
    fixed: Mapping[str, Any],
    shape: tuple[int, ...],
) -> Floats | None:
    # As columns, the cases spread across whatever list of elements the function works on.
    column = (-1, *[1] * (len(shape) - 1))
    try:
        with np.errstate(all="ignore"):
            arguments = {name: values.reshape(column).copy() for name, values in cases.items()}
            results = np.asarray(function(**arguments, **fixed), dtype=float)
    except Exception:  # it has an `if`, or uses `math`; any real fault shows again case by case
        return None
    return results if results.shape == shape else None


def _check_arguments(function: Callable[..., Any], arguments: Mapping[str, Any]) -> None:
    try:
        inspect.signature(function).bind(**arguments)
    except (TypeError, ValueError) as error:
        raise InputError(f"The inputs must be the function's own arguments: {error}.") from None


def _trouble(what: str, case: Mapping[str, float]) -> str:
    values = ", ".join(f"{name}={value:.4g}" for name, value in case.items())
    return f'The function {what} at {values}. If that cannot occur, give limits={{"x": (0, None)}}.'
