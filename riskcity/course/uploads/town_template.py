"""The template of a town: an invented village on a winding river, placed in the open sea."""

from typing import Any

import numpy as np
import pandas as pd
import pyproj
from affine import Affine
from rasterio.io import MemoryFile

CRS, WEST, NORTH = "EPSG:32631", 400_000, 200_000
CELL, COLUMNS, ROWS = 10, 100, 50  # metres, and cells
FLOODS = {10: 0.9, 50: 1.8, 100: 2.4}  # return period in years: metres of water on the bank
CURVES = b"""# Invented data. Damage runs from 0 (none) to 1 (total loss).
depth_m,brick,timber
0,0,0
0.5,0.15,0.25
1,0.3,0.5
2,0.5,0.8
3,0.65,1
"""
README = b"""Everything in this zip is invented. Upload it as it is, or put your own data in it.

assets.csv       A row for each building: where it is, its value, and the name of its curve.
curves.csv       Water depths in metres, and then a column of damage for each curve.
depth_rp10.tif   Water depth in metres in the 10-year flood. Add a map for each return period.
"""


def town_files() -> dict[str, bytes]:
    maps = {f"depth_rp{years}.tif": _depth_map(level) for years, level in FLOODS.items()}
    return {"README.txt": README, "assets.csv": _houses(), "curves.csv": CURVES, **maps}


def _river(east: Any) -> Any:
    """How far south of the map's upper edge the river runs. Both distances are in metres."""
    return 250 + 70 * np.sin(east / 150)


def _depth_map(level: float) -> bytes:
    south, east = (np.mgrid[:ROWS, :COLUMNS] + 0.5) * CELL
    depth = np.maximum(level - abs(south - _river(east)) / 60, 0).round(2)
    place = {"crs": CRS, "transform": Affine(CELL, 0, WEST, 0, -CELL, NORTH)}
    with MemoryFile() as file:
        with file.open("GTiff", COLUMNS, ROWS, 1, dtype="float32", **place) as raster:
            raster.write(depth.astype("float32"), 1)
        return bytes(file.read())


def _houses() -> bytes:
    """Four streets along each bank, with every house in the middle of a cell."""
    east, inland = np.meshgrid(np.arange(45, 1000, 40), [-165, -120, -75, -30, 30, 75, 120, 165])
    south = (_river(east) + inland) // CELL * CELL + CELL / 2
    to_degrees = pyproj.Transformer.from_crs(CRS, "EPSG:4326", always_xy=True)
    longitude, latitude = to_degrees.transform(WEST + east.ravel(), NORTH - south.ravel())
    count = np.arange(east.size)
    houses = {
        "name": [f"Invented house {i + 1}" for i in count],
        "longitude": longitude.round(6),
        "latitude": latitude.round(6),
        "value_eur": 60_000 + 20_000 * (count * 3 % 7),
        "curve": np.where(count % 5 < 2, "timber", "brick"),
    }
    return str(pd.DataFrame(houses).to_csv(index=False, lineterminator="\n")).encode()
