"""The unit in which an assessment works, and how each map and column is brought into it."""

import re
from collections.abc import Sequence

from riskcity.errors import InputError, warn
from riskcity.files.bands import Band
from riskcity.files.damage_curves import Curves
from riskcity.files.hazard_maps import HazardMap, Source
from riskcity.files.units import Unit, unit_called, unit_ending, words_of

USUAL = ("m", "m/s", "g", "MMI")  # what a curve without a unit is most likely in
KINDS = {
    "length": r"depth|height|level",
    "speed": r"speed|veloc|wind|gust|pgv",
    "acceleration": r"pga|accel",
    "pressure": r"pressure",
    "felt intensity": r"mmi|ems|msk",
}
MEND = "Give hazard_factor=, which multiplies the maps into the unit of the curves."


class Reading:
    """How to read the maps: what the user said, and the curves that they must fit.

    unit:   that of the curves, or else that of the maps. None if neither is declared.
    reach:  the largest intensity that any curve describes.
    """

    def __init__(
        self,
        curves: Curves,
        nodata: float | None,
        factor: float | None,
        maps: Sequence[HazardMap] = (),
    ) -> None:
        self.curves, self.nodata, self.factor = curves, nodata, factor
        self.reach = max(float(curve.intensities[-1]) for curve in curves.used.values())
        self.unit = unit_ending(curves.intensity)
        sources = [tile for hazard in maps for tile in hazard.tiles]
        kinds = [kind for kind, sign in KINDS.items() if re.search(sign, curves.intensity)]
        self.kind = self.unit.kind if self.unit else " and ".join(kinds)
        if factor is None:
            for source in sources:
                self._check(source)
            self.unit = self.unit or self._unit_of_maps(sources)
            self.kind = self.unit.kind if self.unit else self.kind

    @property
    def may_be_water(self) -> bool:
        return self.kind in ("length", "")

    def factor_for(self, source: Source | HazardMap) -> float:
        """The user's factor, or else the one between the units that map and curves declare."""
        return self.factor or self.factor_from(unit_called(source.unit)) or 1

    def factor_from(self, unit: Unit | None) -> float | None:
        """None unless both units are known."""
        if unit is None or self.unit is None or unit.kind != self.unit.kind:
            return None
        return unit.size / self.unit.size

    def _check(self, source: Source) -> None:
        header, unit = self.curves.intensity, unit_called(source.unit)
        is_in_header = f" {words_of(header)}".endswith(f" {words_of(source.unit)}")
        if not source.unit:
            self._check_file_name(source)
        elif is_in_header and unit in (None, self.unit):
            return
        elif unit is None:
            unknown = f"{source.name} is in {source.unit!r}, which is not a unit that is known here"
            if self.unit:
                raise InputError(f"{unknown}, and the curves are in {self.unit.name}. {MEND}")
            warn(
                f"{unknown}. The curves were taken to be in it too. If they are, give "
                "hazard_factor=1."
            )
        elif self.kind in KINDS and unit.kind != self.kind:
            raise InputError(
                f"{source.name} is in {unit.name}, a unit of {unit.kind}, but the curves go by "
                f"{self.kind} ({header!r}). Use curves for this hazard, or check the unit. {MEND}"
            )

    def _check_file_name(self, source: Source) -> None:
        """A file's name declares nothing, since files are converted under their old names."""
        stem = source.path.stem if isinstance(source, Band) else ""
        hints = [
            unit_called(word) for word in words_of(stem).split() if len(word) > 1 and word != "in"
        ]
        for hint in filter(None, [unit_ending(stem) if stem[-2:] == "_m" else None, *hints]):
            factor = self.factor_from(hint)
            if factor and self.unit and abs(factor - 1) > 1e-3 and hint.name not in ("km", "miles"):
                warn(
                    f"{source.name} declares no unit, and was read in {self.unit.name} like the "
                    f"curves. If it is in {hint.name}, as its name suggests, give "
                    f"hazard_factor={factor:.6g}. If not, give hazard_factor=1."
                )
                return

    def _unit_of_maps(self, sources: Sequence[Source]) -> Unit | None:
        units = [unit for source in sources if (unit := unit_called(source.unit))]
        if len({unit.kind for unit in units}) > 1:
            names = " and ".join(dict.fromkeys(unit.name for unit in units))
            raise InputError(f"The maps are in {names}. Assess one hazard at a time.")
        unit = min(units, key=lambda unit: unit.name not in USUAL, default=None)
        if unit and unit.name not in USUAL:
            warn(
                f"The maps are in {unit.name}, and {self.curves.source} does not say its unit, so "
                f"it was taken to be {unit.name} too. Put the unit in the header "
                f"{self.curves.intensity!r}, or give hazard_factor=."
            )
        return unit
