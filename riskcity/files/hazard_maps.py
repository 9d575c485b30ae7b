"""Which map, or which band of a map, belongs to which return period."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from os import PathLike
from pathlib import Path, PureWindowsPath
from typing import Any

import pyproj
from affine import Affine

from riskcity.errors import InputError, warn
from riskcity.files.locations import parse_crs
from riskcity.files.rasters import open_raster, raster_crs
from riskcity.files.tables import FilePath
from riskcity.methods.arguments import number

Hazard = FilePath | Mapping[Any, FilePath]
YEARS = r"(\d+(?:\.\d+)?)"
IN_A_NAME = re.compile(
    rf"(?i)(?<![a-z])(?:rp|return[ _]?period)[ _=-]?{YEARS}|(?<![\d.,]){YEARS}[ _-]?"
    r"(?:years?|yrs?|y)(?![a-z])"
)
ALONE = re.compile(rf"(?i)(?:t[ _=]?|1 ?in ?)?{YEARS}")
EXAMPLE = '{10: "a.tif", 100: "b.tif"} in Python, or 10=a.tif 100=b.tif on the command line'


@dataclass(frozen=True)
class Frame:
    """Where a map's cells lie. Maps with the same frame share one overlay."""

    transform: Affine
    width: int
    height: int
    crs: pyproj.CRS | None


@dataclass(frozen=True)
class HazardMap:
    """The intensities of one scenario."""

    return_period: float  # an int where it is whole, since it becomes a column's label
    path: Path
    band: int
    name: str
    frame: Frame
    unit: str


def find_maps(hazard: Hazard, crs: Any = None) -> list[HazardMap]:
    """The scenarios from frequent to rare. `crs` replaces the coordinate system of the files."""
    crs = parse_crs(crs, "hazard_crs")
    if isinstance(hazard, str | PathLike):
        maps = _maps_in(hazard, None, crs)
    elif isinstance(hazard, Mapping) and hazard:
        maps = [found for key in hazard for found in _maps_in(hazard[key], _period(key), crs)]
    else:
        raise InputError(f"hazard must be one file with named bands, or {EXAMPLE}.")
    for one, other in combinations(maps, 2):
        if one.return_period == other.return_period:
            raise _repeated(one.return_period, one.name, other.name)
        if (one.path, one.band) == (other.path, other.band):
            warn(f"{one.name} is given for two return periods. Check the names of the files.")
    return sorted(maps, key=lambda found: found.return_period)


def from_words(words: Sequence[str]) -> Hazard:
    """The hazard as a command line gives it: each word is T=FILE, or only a file.

    >>> from_words(["10=C:/a.tif", "D:/run=1/rp50.tif"])
    {10: 'C:/a.tif', 50: 'D:/run=1/rp50.tif'}
    """
    files: dict[float, str] = {}
    for word in words:
        key, _, file = word.partition("=")
        if file and (ALONE.fullmatch(key) or IN_A_NAME.fullmatch(key)):
            years = _period(key)
        elif len(words) == 1:
            return word
        elif (stated := period_in(PureWindowsPath(word).stem)) is not None:
            years, file = stated, word
        else:
            raise InputError(f"{word} needs its return period in front, as in 100={word}.")
        if years in files:
            raise _repeated(years, files[years], file)
        files[years] = file
    return files


def _repeated(years: float, one: str, other: str) -> InputError:
    return InputError(
        f"The return period {years:g} appears more than once: {one} and {other}. "
        "Give one map for each, and assess different hazards or climates one at a time."
    )


def period_in(name: str) -> float | None:
    """The return period that the name of a band or a file states.

    >>> period_in("depth_RP100"), period_in("flood 2.5 yr"), period_in("flood_2015")
    (100, 2.5, None)
    """
    found = IN_A_NAME.search(name)
    return _whole(float(found[1] or found[2])) if found else None


def _whole(years: float) -> float:
    return int(years) if years.is_integer() else years


def _period(key: Any) -> float:
    if isinstance(key, str) and (found := ALONE.fullmatch(key) or IN_A_NAME.fullmatch(key)):
        key = next(filter(None, found.groups()))
    mend = (
        "For an annual exceedance probability p, give 1 / p years. The frequencies of separate "
        "events are not exceedance frequencies: add them up from the largest event downwards."
    )
    return _whole(number(key, "A map's return period", low=1, mend=mend))


def _maps_in(file: Any, years: float | None, crs: pyproj.CRS | None) -> list[HazardMap]:
    if not isinstance(file, str | PathLike):
        raise InputError(f"A hazard map must be a path, not a {type(file).__name__}.")
    path = Path(file).expanduser()
    with open_raster(path) as raster:
        frame = Frame(raster.transform, raster.width, raster.height, crs or raster_crs(raster))
        bands, units = [name or "" for name in raster.descriptions], raster.units
    chosen = _named_bands(path, bands) if years is None else {_band_for(path, bands, years): years}
    maps = []
    for i, period in chosen.items():
        name = path.name if len(bands) == 1 else f"{path.name}, band {bands[i]}"
        maps.append(HazardMap(_period(period), path, i + 1, name, frame, units[i] or ""))
    return maps


def stated_periods(path: Path, bands: list[str]) -> list[float | None]:
    """For each band, the return period in its name, or in the name of a file with one band."""
    if len(bands) == 1:
        return [period_in(bands[0]) or period_in(path.stem)]
    return [
        float(alone[1]) if (alone := ALONE.fullmatch(name.strip())) else period_in(name)
        for name in bands
    ]


def _named_bands(path: Path, bands: list[str]) -> dict[int, float]:
    stated = {i: t for i, t in enumerate(stated_periods(path, bands)) if t is not None}
    if not bands or len(stated) < len(bands):
        raise InputError(
            f"{path.name} does not give a return period for every band: their names are {bands}. "
            f"Name them like rp10, or give a file for each return period: {EXAMPLE}."
        )
    if len(bands) > 1 and all(re.fullmatch(r"(?i)t?[ _]?[\d.]+", name) for name in bands):
        warn(
            f"{path.name}: the band names {', '.join(bands)} were taken as return periods. "
            "If they are, name them like rp10."
        )
    return stated


def _band_for(path: Path, bands: list[str], years: float) -> int:
    stated = stated_periods(path, bands)
    if stated.count(years) == 1:
        return stated.index(years)
    if len(bands) != 1:
        raise InputError(
            f"{path.name} has {len(bands)} bands, and not exactly one is named rp{years:g}. "
            "Name the bands by return period, or save each as a file of its own."
        )
    if stated[0] is not None:
        warn(
            f"{path.name} is given for {years:g} years, but its name says {stated[0]:g}. "
            "Check that the return periods are not reversed or shuffled."
        )
    return 0
