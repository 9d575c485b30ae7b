"""A reader's own map of the world, such as the original hotspots grids."""

from pathlib import Path

import numpy as np
from rasterio.transform import Affine
from rasterio.warp import Resampling, reproject

from riskcity.errors import InputError
from riskcity.files.rasters import declared_nodata, open_raster, raster_crs
from riskcity.files.tables import FilePath
from riskcity.methods.arguments import Floats

CELLS_A_DEGREE = 4
MOST_CELLS = 100_000_000


def read_world_grid(path: FilePath) -> Floats:
    """The first band, in cells of 0.25° from the North Pole and 180° W. NaN is no data.

    Each cell takes the largest value in it, so that a small hotspot is not lost.
    """
    file = Path(path).expanduser()
    with open_raster(file) as raster:
        crs, (west, south, east, north) = raster_crs(raster), raster.bounds
        if crs is None and max(abs(west), abs(east), 2 * abs(south), 2 * abs(north)) > 181:
            raise InputError(f"{file.name} is not in degrees, and has no .prj file beside it.")
        if raster.width * raster.height > MOST_CELLS:
            raise InputError(f"{file.name} has over {MOST_CELLS:,} cells. Make it coarser first.")
        values = raster.read(1, out_dtype="float32")
        values[(values == declared_nodata(raster, 1)) | (values <= -999) | (values > 1e30)] = np.nan
        world = np.full((180 * CELLS_A_DEGREE, 360 * CELLS_A_DEGREE), np.nan)
        reproject(
            values,
            world,
            src_transform=raster.transform,
            src_crs=crs.to_wkt() if crs else "EPSG:4326",
            src_nodata=np.nan,
            dst_transform=Affine(1 / CELLS_A_DEGREE, 0, -180, 0, -1 / CELLS_A_DEGREE, 90),
            dst_crs="EPSG:4326",
            dst_nodata=np.nan,
            resampling=Resampling.max,
        )
    if np.isnan(world).all():
        raise InputError(f"{file.name} has no values anywhere on the globe.")
    return world
