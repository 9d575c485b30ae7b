"""The course's two ways to find the area under a risk curve by hand, a row for each piece.

Loss runs along the horizontal axis, and annual probability up the vertical one.
"""

import numpy as np
import pandas as pd

from riskcity.methods.risk_curve import RiskCurve


def triangles_and_rectangles(curve: RiskCurve) -> pd.DataFrame:
    """Method 1: upright rectangles that stand on the loss axis, with a triangle on top of each.

    Only the first rectangle has no triangle. Widths are losses, heights are annual
    probabilities, and areas are losses a year. The areas add up to `curve.aal()`.

    >>> pieces = triangles_and_rectangles(RiskCurve([10, 50, 100], [25, 50, 75]))
    >>> pieces["area"].round(3).tolist()
    [2.5, 0.5, 1.0, 0.25, 0.125]
    """
    p, widths = curve.probabilities, np.diff(curve.losses, prepend=0)
    pieces = {}
    for i, width in enumerate(widths):
        pieces[f"rectangle {i + 1}"] = (width, p[i], width * p[i])
        if i > 0:
            height = p[i - 1] - p[i]
            pieces[f"triangle {i + 1}"] = (width, height, width * height / 2)
    return _table(pieces)


def simplified_rectangles(curve: RiskCurve) -> pd.DataFrame:
    """Method 2: a flat band between each two scenarios, as wide as their average loss.

    The units are those of method 1. No band lies below the rarest scenario, so the areas add up
    to `curve.aal(beyond="drop")`.

    >>> pieces = simplified_rectangles(RiskCurve([10, 50, 100], [25, 50, 75]))
    >>> pieces["area"].round(3).tolist()
    [3.0, 0.625]
    """
    p, loss = curve.probabilities, curve.losses
    pieces = {}
    for i in range(1, len(p)):
        width, height = (loss[i - 1] + loss[i]) / 2, p[i - 1] - p[i]
        pieces[f"band {i}"] = (width, height, width * height)
    return _table(pieces)


def _table(pieces: dict[str, tuple[float, float, float]]) -> pd.DataFrame:
    index = pd.Index(list(pieces), name="piece")
    return pd.DataFrame(list(pieces.values()), index=index, columns=["width", "height", "area"])
