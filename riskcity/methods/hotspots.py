"""Screening a region: scores from words, and the places where several risks are high."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from riskcity.errors import InputError
from riskcity.methods.arguments import Floats, number, numbers, one_of

WORDS = {"null": 0.0, "low": 0.25, "moderate": 0.5, "high": 0.75, "very high": 1.0}
WIDTH = 0.1  # of each word's bell curve; the workbook's own
SCALE = np.linspace(0, 1, 501)


def membership(word: str) -> Floats:
    """How well each point of `SCALE` fits a word, from 0 to 1."""
    one_of(word, "Each word", WORDS)
    return np.exp(-(((SCALE - WORDS[word]) / WIDTH) ** 2) / 2)


def fuzzy_score(words: Sequence[str]) -> float:
    """One score from 0 to 1 for several ratings: the balance point of their fuzzy sets' union.

    >>> round(fuzzy_score(["low", "high", "high"]), 2)
    0.5
    """
    if isinstance(words, str) or not len(words):
        raise InputError(f"words must be a list of ratings, from {', '.join(WORDS)}.")
    return float(np.average(SCALE, weights=np.max([membership(word) for word in words], axis=0)))


def contiguous_hotspots(risks: ArrayLike, level: float, threats: int = 1) -> Any:
    """Number the areas where `threats` or more risks reach `level` times their own regional mean.

    `risks` is a list of grids. The largest area gets 1, and other cells 0. Corners touch.

    >>> contiguous_hotspots([[[5, 0, 0, 5, 5, 0]]], level=2).tolist()
    [[2, 0, 0, 1, 1, 0]]
    """
    grids = numbers(risks, "risks")
    if grids.ndim != 3 or not grids.any(axis=(1, 2)).all():
        raise InputError("risks must be a list of grids of one shape, each with some risk in it.")
    high = grids >= number(level, "level") * grids.mean(axis=(1, 2), keepdims=True)
    hot = high.sum(axis=0) >= number(threats, "threats", 1, len(grids))
    areas, _ = ndimage.label(hot, np.ones((3, 3)))
    by_size = np.argsort(-np.bincount(areas.ravel())[1:], kind="stable")
    return np.append(0, by_size.argsort() + 1)[areas]
