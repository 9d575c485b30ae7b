"""A progress bar that quick work never shows."""

from collections.abc import Collection, Iterable
from typing import TypeVar

from tqdm import tqdm

Step = TypeVar("Step")
PATIENCE = 3  # seconds


def progress(steps: Collection[Step], doing: str) -> Iterable[Step]:
    shown = "{desc} {bar} {percentage:3.0f} %, {remaining} left"
    bar: Iterable[Step] = tqdm(steps, doing, delay=PATIENCE, leave=False, bar_format=shown)
    return bar
