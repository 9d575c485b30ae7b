"""How the package reports input that is wrong, or that may be."""

import sys
import warnings
from types import FrameType


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the likely mend."""


class InputWarning(UserWarning):
    """Input that was used, but that deserves a second look."""


def warn(message: str) -> None:
    """Give an `InputWarning` that points at the caller's own line, not into this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").startswith("riskcity."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)
