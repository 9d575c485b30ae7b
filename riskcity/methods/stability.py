"""Shallow landslides: a thin layer of soil on an endless slope, wetted by steady rain."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from riskcity.methods.arguments import floats, number, plain

WATER = 9.81  # kN/m³


@dataclass(frozen=True)
class Soil:
    """A layer of soil. Its methods take the `slope` in degrees, as one number or a grid.

    friction:     the angle of friction, in degrees.
    cohesion:     in kPa, roots included.
    depth:        in metres, measured upright.
    unit_weight:  in kN/m³.
    conductivity: how fast water seeps through it, in m/s.

    >>> soil = Soil(friction=35, cohesion=2)
    >>> round(soil.safety_factor(30), 3), round(soil.safety_factor(30, wetness=1), 3)
    (1.469, 0.808)
    """

    friction: float
    cohesion: float = 0
    depth: float = 1
    unit_weight: float = 18
    conductivity: float = 5e-5

    def __post_init__(self) -> None:
        number(self.friction, "friction", 5, 70, "Give it in degrees.")
        number(self.cohesion, "cohesion", 0, 200, "Give it in kPa.")
        number(self.depth, "depth", 0.01, 20, "Give it in metres.")
        number(self.unit_weight, "unit_weight", 10, 30, "Give it in kN/m³.")
        number(self.conductivity, "conductivity", 1e-12, 0.1, "Give it in m/s.")

    def safety_factor(self, slope: ArrayLike, wetness: ArrayLike = 0) -> Any:
        """Holding force over driving force. `wetness` is the soaked share of the depth."""
        angle = _radians(slope)
        soaked = _within(wetness, "wetness", 1)
        pressing = (self.unit_weight - soaked * WATER) * self.depth * np.cos(angle) ** 2
        holding = self.cohesion + pressing * np.tan(np.radians(self.friction))
        with np.errstate(divide="ignore"):
            return plain(holding / (self.unit_weight * self.depth * np.sin(angle) * np.cos(angle)))

    def wetness(self, slope: ArrayLike, upslope: ArrayLike, rain: float) -> Any:
        """The soaked share under steady `rain` in mm a day.

        `upslope` is the area that drains through each metre of contour, in m²/m.
        """
        return plain(np.minimum(1, number(rain, "rain") / self._soaking_rain(slope, upslope)))

    def critical_rain(self, slope: ArrayLike, upslope: ArrayLike) -> Any:
        """The steady rain, in mm a day, that brings the safety factor down to 1.

        It is 0 where even dry soil slides, and infinite where even soaked soil holds.
        """
        dry, soaked = (np.asarray(self.safety_factor(slope, wetness)) for wetness in (0, 1))
        with np.errstate(invalid="ignore"):  # the factor falls in a straight line
            needed = np.maximum(0, (dry - 1) / (dry - soaked))
        return plain(np.where(soaked > 1, np.inf, needed * self._soaking_rain(slope, upslope)))

    def _soaking_rain(self, slope: ArrayLike, upslope: ArrayLike) -> Any:
        transmissivity = self.conductivity * 86_400 * self.depth  # m² a day
        draining = np.maximum(1e-300, 1000 * transmissivity * np.sin(_radians(slope)))
        return draining / np.maximum(1e-9, _within(upslope, "upslope", np.inf))


def _radians(slope: ArrayLike) -> Any:
    return np.radians(_within(slope, "slope", 90))


def _within(values: ArrayLike, name: str, high: float) -> Any:
    """Like `numbers`, but a grid may have cells without data."""
    array = floats(values, name)
    for extreme in (np.nanmin(array), np.nanmax(array)):
        number(extreme, name, high=high)
    return array
