"""Qualitative risk: classes of hazard and of consequence, crossed in a matrix."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from riskcity.errors import InputError
from riskcity.methods.arguments import fractions

KO_KO_LEVELS = {"very low": 0, "low": 0.0002, "medium": 0.002, "high": 0.02, "very high": 0.2}


def hazard_level(probability: ArrayLike) -> Any:
    """The level that Ko Ko et al. (2004) give to an annual probability.

    >>> hazard_level(1 / 100)
    'medium'
    """
    chances, lowest = fractions(probability, "probability"), list(KO_KO_LEVELS.values())
    return np.array(list(KO_KO_LEVELS))[np.digitize(chances, lowest) - 1].tolist()


def apply_matrix(matrix: pd.DataFrame, rows: Any, columns: Any) -> Any:
    """The entry of `matrix` for one pair of classes, or for two columns of them.

    >>> matrix = pd.DataFrame({"minor": ["L", "M"], "major": ["M", "H"]}, index=["rare", "likely"])
    >>> apply_matrix(matrix, "likely", "minor"), apply_matrix(matrix, ["rare"], ["major"]).tolist()
    ('M', ['M'])
    """
    places = []
    for classes, known, side in ((rows, matrix.index, "row"), (columns, matrix.columns, "column")):
        names = np.atleast_1d(np.asarray(classes, dtype=object))
        places.append(known.get_indexer(names))
        if (places[-1] < 0).any():
            unknown, listed = names[places[-1].argmin()], ", ".join(map(str, known))
            raise InputError(f"The matrix has no {side} {unknown!r}. Its {side}s are {listed}.")
    if len(places[0]) != len(places[1]):
        raise InputError("rows and columns differ in length. Give one of each for every place.")
    entries = matrix.to_numpy()[places[0], places[1]]
    if np.ndim(rows) == 0:
        return entries[0]
    return pd.Series(entries, rows.index if isinstance(rows, pd.Series) else None)
