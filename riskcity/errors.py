"""How the package reports input that is wrong, or that may be."""

import sys
import warnings
from types import FrameType


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the likely mend.

    >>> import riskcity as rc
    >>> rc.npv(4, [-100, 120])  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    riskcity.errors.InputError: rate must be from -0.99 to 1, but 4 was given. If ...
    """


class InputWarning(UserWarning):
    """Input that was used, but that deserves a second look.

    >>> import riskcity as rc
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     curve = rc.RiskCurve([10, 100], [50, 40])  # the rarer loss is the smaller
    >>> caught[0].category is InputWarning
    True
    """


def warn(message: str) -> None:
    """Give an `InputWarning` that points at the caller's own line, not into this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").startswith("riskcity."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)
