"""Writing a map layer."""

import warnings
from pathlib import Path

import geopandas as gpd
import pyogrio


def write_layer(layer: gpd.GeoDataFrame, path: Path) -> None:
    """Write a GeoPackage, in the version that older releases of QGIS open without a remark."""
    for kind, writable in (("timedelta", str), ("complex", str), ("float16", float)):
        layer = layer.astype(dict.fromkeys(layer.select_dtypes(kind), writable))
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "'crs' was not provided")  # the report says so
            layer.to_file(path, driver="GPKG", index=False, VERSION="1.2")
    except (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError) as error:
        raise OSError(str(error)) from None
