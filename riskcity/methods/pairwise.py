"""The analytic hierarchy process (AHP): weights from comparing criteria two at a time."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from riskcity.errors import InputError
from riskcity.methods.arguments import Floats, numbers

# Saaty's mean consistency index of matrices filled at random, for 3, 4, 5 ... 15 criteria.
RANDOM_INDEX = [0.52, 0.89, 1.11, 1.25, 1.35, 1.40, 1.45, 1.49, 1.52, 1.54, 1.56, 1.58, 1.59]


@dataclass(frozen=True)
class Priorities:
    """Weights that add up to 1, and how well the judgements behind them agree.

    A `consistency_ratio` up to 0.1 is usually accepted. `least_consistent` is the pair whose
    judgement is furthest from the ratio of their weights, or None if all agree. With only three
    criteria, each judgement is equally to blame.
    """

    weights: pd.Series
    consistency_ratio: float
    least_consistent: tuple[Any, Any] | None


def ahp(matrix: ArrayLike) -> Priorities:
    """Weights from a square matrix of how many times as important each row is as each column.

    A DataFrame gives its labels to the weights.

    >>> ahp([[1, 2, 4], [1 / 2, 1, 2], [1 / 4, 1 / 2, 1]]).weights.round(3).tolist()
    [0.571, 0.286, 0.143]
    """
    names, judged = _checked(matrix)
    n = len(names)
    values, vectors = np.linalg.eig(judged)
    largest = values.real.argmax()
    weights = vectors[:, largest].real / vectors[:, largest].real.sum()
    ratio = max(0, values.real[largest] - n) / (n - 1) / RANDOM_INDEX[n - 3] if n > 2 else 0

    excess = (judged * weights / weights[:, None]).round(9)  # 1 where the weights agree
    row, column = divmod(int(excess.argmax()), n)
    worst = (names[row], names[column]) if excess.max() > 1 else None
    return Priorities(pd.Series(weights, names, name="weight"), round(float(ratio), 12), worst)


def _checked(matrix: Any) -> tuple[list[Any], Floats]:
    if isinstance(matrix, pd.DataFrame):
        if set(matrix.index) == set(matrix.columns):
            matrix = matrix[matrix.index]
        elif not isinstance(matrix.index, pd.RangeIndex):
            raise InputError("The rows and the columns of matrix must have the same names.")
    judged = numbers(matrix, "matrix")
    if judged.ndim != 2 or not 1 <= len(judged) == judged.shape[1] <= len(RANDOM_INDEX) + 2:
        raise InputError("matrix must be square, with a row and a column for up to 15 criteria.")
    names = list(matrix.columns) if isinstance(matrix, pd.DataFrame) else list(range(len(judged)))
    for i, j in np.argwhere(np.abs(judged * judged.T - 1) > 0.045):  # 1/8 may be written 0.13
        if i == j:
            raise InputError(f"{names[i]!r} against itself must be 1, not {judged[i, i]:g}.")
        raise InputError(
            f"The matrix is not reciprocal: {names[i]!r} against {names[j]!r} is {judged[i, j]:g}, "
            f"and the other way round is {judged[j, i]:g}. One must be 1 divided by the other."
        )
    return names, judged
