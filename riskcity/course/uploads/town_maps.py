"""The part of the town's form that is about its hazard maps."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import ipywidgets as widgets

from riskcity.course.uploads.controls import text_box, typed_number
from riskcity.course.uploads.screening import check_map
from riskcity.errors import InputError
from riskcity.files.hazard_maps import stated_periods
from riskcity.files.rasters import open_raster
from riskcity.views.widgets import row


class Scenario(NamedTuple):
    """One map or band, with a box to tick and a box for its return period."""

    path: Path
    used: Any
    years: Any


class MapsPart:
    def __init__(self, changed: Callable[[], None]) -> None:
        self.scenarios: dict[str, Scenario] = {}
        self.widget = widgets.VBox()
        self._changed = changed

    def hide(self) -> None:
        self.widget.children = []

    def read(self, paths: list[Path]) -> None:
        """List the maps. One that was listed before keeps what the reader filled in."""
        found = [
            (name, path, years, fixed) for path in paths for name, years, fixed in _bands(path)
        ]
        found.sort(key=lambda band: band[2] or float("inf"))
        self.scenarios = {
            name: self.scenarios.get(name) or self._scenario(name, path, years, fixed)
            for name, path, years, fixed in found
        }
        lines = [row(scenario.years, scenario.used) for scenario in self.scenarios.values()]
        self.widget.children = [widgets.HTML("<p><b>Hazard maps</b></p>"), *lines] if lines else []

    def hazard(self) -> dict[float, Path]:
        """{return period in years: map} for the maps that are ticked."""
        names: dict[float, str] = {}
        for name, scenario in self.scenarios.items():
            if not scenario.used.value:
                continue
            years = typed_number(scenario.years)
            if years is None or years < 1:
                raise InputError(
                    f"{name} needs a return period of 1 year or more. Fill it in, or untick the "
                    "map. For an annual probability p, it is 1 / p years."
                )
            if years in names:
                raise InputError(
                    f"{names[years]} and {name} both have a return period of {years:g} years. "
                    "Correct or untick one of them."
                )
            names[years] = name
        if not names:
            raise InputError("Tick at least one hazard map.")
        return {years: self.scenarios[name].path for years, name in names.items()}

    def _scenario(self, name: str, path: Path, years: float | None, fixed: bool) -> Scenario:
        used = widgets.Checkbox(True, description=name, indent=False)
        box = text_box("Return period (years)")
        box.value, box.disabled = f"{years:.10g}" if years else "", fixed
        for control in (used, box):
            control.observe(lambda _: self._changed(), names="value")
        return Scenario(path, used, box)


def _bands(path: Path) -> list[tuple[str, float | None, bool]]:
    """Each band's name, its return period if that is stated, and whether that is beyond change."""
    check_map(path)
    with open_raster(path) as raster:
        bands = [name or "" for name in raster.descriptions]
    periods = stated_periods(path, bands)
    if len(bands) == 1:
        return [(path.name, periods[0], False)]
    if None in periods:
        raise InputError(
            f"{path.name} has {len(bands)} bands, and their names do not give return periods. "
            "Name them like rp10, or start again with a file for each band."
        )
    return [(f"{path.name}, band {b}", t, True) for b, t in zip(bands, periods, strict=True)]
