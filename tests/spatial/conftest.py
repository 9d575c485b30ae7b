"""A street of four 10 m cells, under water that is 0, 1, 2 and 3 m deep at 100 years."""

import numpy as np
import pandas as pd
import pytest
import rasterio
from rasterio.transform import from_origin

WEST, NORTH = 300_000, 1_520_000


@pytest.fixture
def raster(tmp_path):
    """Save rows of cells, or a stack of them, as a map."""

    def save(cells, name="map.tif", dtype="float32", bands=None, labels=None, **profile):
        stack = np.array(cells, dtype=dtype, ndmin=3)
        count, height, width = stack.shape
        grid = {"crs": "EPSG:32616", "transform": from_origin(WEST, NORTH, 10, 10)} | profile
        size = {"count": count, "height": height, "width": width, "dtype": dtype}
        with rasterio.open(tmp_path / name, "w", **size, **grid) as file:
            file.write(stack)
            if bands:
                file.descriptions = bands
            for attribute, values in (labels or {}).items():
                setattr(file, attribute, values)
        return tmp_path / name

    return save


@pytest.fixture
def hazard(raster):
    return {10: raster([0, 0, 1, 1], "often.tif"), 100: raster([0, 1, 2, 3], "seldom.tif")}


@pytest.fixture
def houses():
    """One in the middle of each cell. They lose 250 at 10 years, and 700 at 100 years."""
    x = WEST + np.array([5.0, 15, 25, 35])
    columns = {"x": x, "y": NORTH - 5.0, "value": [100, 200, 300, 400]}
    kinds = ["timber", "timber", "timber", "brick"]
    return pd.DataFrame(columns | {"curve": kinds}, index=list("abcd"))


@pytest.fixture
def curves():
    return pd.DataFrame({"depth_m": [0, 2, 4], "timber": [0, 1, 1], "brick": [0, 0.5, 1]})
