"""Which map, or which band of a map, belongs to which return period."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from os import PathLike
from pathlib import Path, PureWindowsPath
from typing import Any, TypeAlias

import geopandas as gpd
import pyproj

from riskcity.errors import InputError, warn
from riskcity.files.bands import NETCDF, Band, Frame, bands_in
from riskcity.files.hazard_zones import Zones, zones_in
from riskcity.files.layers import is_layer
from riskcity.files.locations import parse_crs
from riskcity.files.periods import map_period, period_called, period_in
from riskcity.files.tables import FilePath

Hazard: TypeAlias = FilePath | Sequence[FilePath] | gpd.GeoDataFrame | Mapping[Any, Any]
Source = Band | Zones
EXAMPLE = '{10: "a.tif", 100: "b.tif"} in Python, or 10=a.tif 100=b.tif on the command line'
# risk.nc:depth, or as GDAL writes it, NETCDF:"risk.nc":depth
WITH_NAME = re.compile(r'(?is)(?:netcdf:)?"?(.+\.\w+)"?:([^:/\\]+)')


@dataclass(frozen=True)
class HazardMap:
    """The intensities of one scenario: one layer of zones, or one or more raster tiles."""

    return_period: float
    tiles: tuple[Source, ...]

    @property
    def name(self) -> str:
        others = len(self.tiles) - 1
        return self.tiles[0].name + (f" and {others} more tile{'s' * (others > 1)}" * (others > 0))

    @property
    def crs(self) -> pyproj.CRS | None:
        return self.tiles[0].crs

    @property
    def bands(self) -> list[Band]:
        return [tile for tile in self.tiles if isinstance(tile, Band)]

    @property
    def frames(self) -> list[Frame]:
        return [band.frame for band in self.bands]

    # What the first tile says of itself, which is all there is to a map of one band.
    unit = property(lambda self: self.tiles[0].unit)
    path = property(lambda self: self.bands[0].path)
    band = property(lambda self: self.bands[0].number)
    frame = property(lambda self: self.bands[0].frame)


def find_maps(hazard: Hazard, crs: Any = None) -> list[HazardMap]:
    """The scenarios from frequent to rare. `crs` replaces the coordinate system of the files."""
    crs = parse_crs(crs, "hazard_crs")
    if isinstance(hazard, str | PathLike | gpd.GeoDataFrame):
        maps = [HazardMap(years, (source,)) for years, source in _dated(hazard, crs)]
    elif isinstance(hazard, Mapping) and hazard:
        maps = [_map_for(map_period(key), hazard[key], crs) for key in hazard]
    elif isinstance(hazard, list | tuple) and hazard:
        tiles: dict[float, list[Source]] = {}
        for years, source in (pair for file in hazard for pair in _dated(file, crs)):
            tiles.setdefault(years, []).append(source)
        maps = [_joined(years, sources) for years, sources in tiles.items()]
    else:
        raise InputError(f"hazard must be one file with named bands, or {EXAMPLE}.")
    for one, other in combinations(maps, 2):
        if one.return_period == other.return_period:
            raise _repeated(one.return_period, one.name, other.name)
        if one.tiles == other.tiles:
            warn(f"{one.name} is given for two return periods. Check the names of the files.")
    return sorted(maps, key=lambda found: found.return_period)


def from_words(words: Sequence[str]) -> Hazard:
    """The hazard as a command line gives it: each word is T=FILE, T=TILE,TILE or only a file.

    >>> from_words(["10=C:/a.tif", "D:/run=1/rp50.tif", "100=west.tif,east.tif"])
    {10: 'C:/a.tif', 50: 'D:/run=1/rp50.tif', 100: ['west.tif', 'east.tif']}
    """
    files: dict[float, Any] = {}
    for word in words:
        key, _, file = word.partition("=")
        if file and period_called(key) is not None:
            years = map_period(key)
        elif len(words) == 1:
            return tiles_named(word)
        elif (stated := period_in(PureWindowsPath(word).stem)) is not None:
            years, file = stated, word
        else:
            raise InputError(f"{word} needs its return period in front, as in 100={word}.")
        if years in files:
            raise _repeated(years, files[years], file)
        files[years] = tiles_named(file)
    return files


def tiles_named(word: str) -> str | list[str]:
    tiles = word.split(",")
    return tiles if len(tiles) > 1 and all(Path(tile).suffix for tile in tiles) else word


def _repeated(years: float, one: str, other: str) -> InputError:
    return InputError(
        f"The return period {years:g} appears more than once: {one} and {other}. "
        "Give one map for each, and assess different hazards or climates one at a time. "
        "The tiles of one map go in a list, or on the command line between commas."
    )


def sources_in(file: Any, crs: pyproj.CRS | None = None) -> Sequence[Source]:
    """The maps in a file. A name after a colon chooses a variable, band, layer or column."""
    if isinstance(file, Band):  # a form has opened it already
        return [replace(file, frame=replace(file.frame, crs=crs or file.crs))]
    if isinstance(file, Zones):
        return [replace(file, crs=crs or file.crs)]
    if isinstance(file, gpd.GeoDataFrame):
        return zones_in(file, None, crs)
    if not isinstance(file, str | PathLike):
        raise InputError(
            f"A hazard map must be a path or a GeoDataFrame, not a {type(file).__name__}."
        )
    named = WITH_NAME.fullmatch(str(file))
    path, wanted = Path(file).expanduser(), None
    if named and not path.exists():
        path, wanted = Path(named[1]).expanduser(), named[2]
    return zones_in(path, wanted, crs) if is_layer(path) else bands_in(path, wanted, crs)


def stated_periods(path: Path | str, bands: list[str]) -> list[float | None]:
    """For each band, the return period in its name, or in the name of a file with one band."""
    if len(bands) == 1:
        return [period_in(bands[0]) or period_in(path.stem if isinstance(path, Path) else path)]
    return [period_called(band) or period_in(band) for band in bands]


def periods_of(sources: Sequence[Source]) -> list[float | None]:
    return stated_periods(sources[0].name if sources else "", [x.label for x in sources])


def _map_for(years: float, given: Any, crs: pyproj.CRS | None) -> HazardMap:
    files = list(given) if isinstance(given, list | tuple) else [given]
    if (
        len(files) == 2
        and isinstance(files[1], str)
        and str(files[0]).lower().endswith(NETCDF)
        and "." not in files[1]
    ):
        files = [f"{files[0]}:{files[1]}"]  # a file and its variable
    if not files:
        raise InputError(f"The list of tiles for {years:g} years is empty.")
    return _joined(years, [_source_for(years, sources_in(file, crs)) for file in files])


def _joined(years: float, tiles: list[Source]) -> HazardMap:
    if len(tiles) > 1 and any(isinstance(tile, Zones) for tile in tiles):
        raise InputError(
            f"The map for {years:g} years has several files, which must then all be rasters. "
            "Merge layers of polygons in a GIS."
        )
    return HazardMap(years, tuple(tiles))


def _dated(file: Any, crs: pyproj.CRS | None) -> list[tuple[float, Source]]:
    sources = sources_in(file, crs)
    periods, labels = periods_of(sources), [source.label for source in sources]
    if not sources or None in periods:
        raise InputError(
            f"{_file_of(sources)} does not give a return period for every band: their names are "
            f"{labels}. Name them like rp10, or give {_one_at_a_time(sources)}."
        )
    if len(labels) > 1 and all(re.fullmatch(r"(?i)t?[ _]?[\d.]+", name) for name in labels):
        warn(
            f"{_file_of(sources)}: the band names {', '.join(labels)} were taken as return "
            "periods. If they are, name them like rp10."
        )
    return list(zip(map(map_period, periods), sources, strict=True))


def _source_for(years: float, sources: Sequence[Source]) -> Source:
    stated = periods_of(sources)
    if stated.count(years) == 1:
        return sources[stated.index(years)]
    if len(sources) != 1:
        raise InputError(
            f"{_file_of(sources)} has {len(sources)} bands, and not exactly one is named "
            f"rp{years:g}. Name them by return period, or give {_one_at_a_time(sources)}."
        )
    if stated[0] is not None and abs(stated[0] / years - 1) > 0.02:  # 2,475 is often called 2,500
        warn(
            f"{sources[0].name} is given for {years:g} years, but its name says {stated[0]:g}. "
            "Check that the return periods are not reversed or shuffled."
        )
    return sources[0]


def _file_of(sources: Sequence[Source]) -> str:
    return re.split(":|, band ", sources[0].name)[0] if sources else "The file"


def _one_at_a_time(sources: Sequence[Source]) -> str:
    labels = list(dict.fromkeys(source.label for source in sources))
    if len(labels) < 2 or not all(labels):
        return f"a file for each return period: {EXAMPLE}"
    first = f"{_file_of(sources)}:{labels[0]}"
    return (
        f'each return period one of {", ".join(labels)}: {{10: "{first}"}} in Python, or '
        f"10={first} on the command line"
    )
