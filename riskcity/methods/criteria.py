"""Multi-criteria evaluation: unlike measures put on one scale, weighted, and added."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from riskcity.errors import InputError
from riskcity.methods.arguments import number, numbers, one_of


def standardise(values: ArrayLike, kind: str = "benefit", goals: Sequence[float] = ()) -> Any:
    """Values in any unit as scores from 0 to 1.

    "benefit": the smallest value scores 0 and the largest 1. "cost": the other way round.
    "goal": the two `goals` score 0 and 1, and values beyond them stay at 0 and 1.

    >>> standardise([10, 20, 50]).tolist(), standardise([10, 20, 50], "goal", (30, 10)).tolist()
    ([0.0, 0.25, 1.0], [1.0, 0.5, 0.0])
    """
    one_of(kind, "kind", ("benefit", "cost", "goal"))
    given = numbers(values, "values", low=-np.inf)
    if len(goals) != (2 if kind == "goal" else 0) or not given.size:
        raise InputError('Give some values, and two goals only with kind="goal": those of 0 and 1.')
    ends = {"benefit": (given.min(), given.max()), "cost": (given.max(), given.min())}
    zero, one = ends.get(kind) or numbers(goals, "goals", low=-np.inf)
    if zero == one:
        raise InputError(f"Both ends of the scale are {zero:g}, so nothing can be told apart.")
    scores = np.abs(np.clip((given - zero) / (one - zero), 0, 1))
    return pd.Series(scores, values.index) if isinstance(values, pd.Series) else scores


def rank_weights(names: Sequence[str]) -> pd.Series:
    """Rank-sum weights for criteria listed from the most important to the least.

    >>> rank_weights(["people", "houses", "roads"]).round(3).tolist()
    [0.5, 0.333, 0.167]
    """
    if isinstance(names, str) or not len(names) or len(set(names)) < len(names):
        raise InputError("names must be a list that has each criterion once.")
    points = np.arange(len(names), 0, -1)
    return pd.Series(points / points.sum(), list(names), name="weight")


def weighted_sum(scores: pd.DataFrame, weights: Mapping[str, float] | pd.Series) -> pd.Series:
    """An index for each row. `scores` has a column from 0 to 1 for each name in `weights`.

    >>> weighted_sum(pd.DataFrame({"a": [1, 0], "b": [0.5, 1]}), {"a": 0.6, "b": 0.4}).tolist()
    [0.8, 0.4]
    """
    shares = pd.Series({name: number(w, f"The weight of {name!r}") for name, w in weights.items()})
    if abs(shares.sum() - 1) > 0.011:  # thirds may be written as 0.33
        raise InputError(f"The weights add up to {shares.sum():g}, not 1. Divide each by that sum.")
    for name in shares.index:
        if name not in scores:
            raise InputError(f"There is a weight for {name!r}, but no column of scores.")
        numbers(scores[name], f"The scores of {name!r}", high=1, mend="Standardise them first.")
    return scores[shares.index] @ (shares / shares.sum())
