"""Hazards that are mapped as zones: classes of slope, and rings around a plant."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from riskcity.methods.arguments import Floats


def landslide_density(classes: NDArray[Any], slid: NDArray[Any], count: int) -> Floats:
    """The spatial probability of each class: the area that slid in it, over its whole area.

    Both maps have a value for each cell. Classes are numbered from 0 to `count` - 1, and `slid` is
    1 where a landslide lies.

    >>> landslide_density(np.array([0, 0, 1, 1, 1, 1]), np.array([0, 0, 1, 0, 0, 0]), 2).tolist()
    [0.0, 0.25]
    """
    area = np.bincount(classes.ravel(), minlength=count)
    slid_area = np.bincount(classes.ravel(), weights=slid.ravel(), minlength=count)
    return np.asarray(slid_area / np.maximum(area, 1))


def in_rings(distance: ArrayLike, radii: ArrayLike, values: ArrayLike) -> Floats:
    """The value of the ring in which each distance lies, and 0 outside them all.

    >>> in_rings([50, 100, 150, 900], radii=[100, 200], values=[0.9, 0.2]).tolist()
    [0.9, 0.9, 0.2, 0.0]
    """
    return np.asarray(np.append(values, 0.0)[np.searchsorted(radii, distance)])
