"""Make RiskCity, an invented town, and write it to data/city.

python data/build/city.py
"""

from pathlib import Path
from typing import Any

import geopandas as gpd
import hazards
import numpy as np
import pandas as pd
import pyogrio
import rasterio
import shapely
import terrain
import town
from rasterio.features import rasterize
from rasterio.transform import from_origin
from terrain import CELL, COLUMNS, ROWS

SEED = 6
FOLDER = Path(__file__).resolve().parents[1] / "city"
# A spot in the open Pacific, so that nobody takes it for a real place.
CRS, WEST, SOUTH = "EPSG:32615", 400_000, 600_000
NOTICE = "Invented for the RiskCity workbook. It is no real place, and is not ITC's data set."


def write_map(name: str, unit: str, bands: dict[str, Any]) -> None:
    values = np.array(list(bands.values()))
    values = values if values.dtype == "uint8" else values.astype("float32")
    grid = {"crs": CRS, "transform": from_origin(WEST, SOUTH + ROWS * CELL, CELL, CELL)}
    packing = {"compress": "deflate", "interleave": "band", "dtype": values.dtype}
    path = FOLDER / f"{name}.tif"
    with rasterio.open(path, "w", "GTiff", COLUMNS, ROWS, len(bands), **grid, **packing) as file:
        file.write(values)
        file.descriptions, file.units = list(bands), [unit] * len(bands)
        file.update_tags(TIFFTAG_IMAGEDESCRIPTION=NOTICE)


def write_layer(name: str, table: gpd.GeoDataFrame) -> None:
    placed = table.set_geometry(table.translate(WEST, SOUTH), crs=CRS)
    options = {"SPATIAL_INDEX": "NO", "DESCRIPTION": NOTICE}
    placed.to_file(FOLDER / "city.gpkg", layer=name, VERSION="1.2", layer_options=options)


def write_hazards(random: np.random.Generator, height: Any, channels: list[terrain.Stream]) -> Any:
    """Write every hazard map, and return where the 5-year flood goes."""
    floods = {f"rp{t}": hazards.flood(height, channels, t) for t in hazards.FLOOD_YEARS}
    write_map("flood_depth", "m", {band: depth for band, (depth, _) in floods.items()})
    write_map("flood_velocity", "m/s", {band: speed for band, (_, speed) in floods.items()})

    score = hazards.susceptibility(height)
    slides = {t: hazards.landslides(random, height, score, n) for t, n in hazards.SLIDES.items()}
    local = {"out_shape": score.shape, "transform": from_origin(0, ROWS * CELL, CELL, CELL)}
    scars = {f"rp{t}": rasterize(shapes, dtype="uint8", **local) for t, shapes in slides.items()}
    rows = [(years, shape) for years, shapes in slides.items() for shape in shapes]
    write_map("landslide_susceptibility", "", {"score": score})
    write_map("landslide_inventory", "", scars)
    write_layer("landslides", gpd.GeoDataFrame(rows, columns=["return_period", "geometry"]))

    site = hazards.site_classes(height, channels)
    factor = hazards.AMPLIFICATION[site]
    write_map("site_class", "", {"class": site})
    write_map("shaking", "g", {f"rp{t}": pga * factor for t, pga in hazards.ROCK_PGA.items()})
    return floods["rp5"][0] > 0


def write_town(random: np.random.Generator, height: Any, channels: Any, often_wet: Any) -> None:
    units = town.blocks(random, height, channels)
    units["land_use"] = town.land_uses(random, units, height, often_wet)
    buildings = town.buildings(random, units)
    buildings["x"] = (buildings.centroid.x + WEST).round(1)
    buildings["y"] = (buildings.centroid.y + SOUTH).round(1)
    edges = shapely.line_merge(shapely.union_all(units.boundary.to_numpy(), grid_size=0.1))
    frame = shapely.box(0, 0, COLUMNS * CELL, ROWS * CELL)
    courses = [shapely.LineString(s.points).simplify(1) & frame for s in channels]
    zones = pd.read_csv(FOLDER.parent / "plant_zones.csv", encoding="utf-8")
    site = shapely.Point(town.PLANT)

    write_layer("buildings", buildings)
    write_layer("units", units)
    write_layer("districts", units[["district", "geometry"]].dissolve("district"))
    write_layer("streets", gpd.GeoDataFrame(geometry=shapely.get_parts(edges)))
    write_layer("rivers", gpd.GeoDataFrame({"name": [s.name for s in channels]}, geometry=courses))
    write_layer("plant", gpd.GeoDataFrame(geometry=[site]))
    write_layer(
        "plant_zones", gpd.GeoDataFrame(zones, geometry=shapely.buffer(site, zones.radius_m))
    )


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    (FOLDER / "city.gpkg").unlink(missing_ok=True)
    # A fixed date in the GeoPackage, so that the same seed gives the same bytes.
    pyogrio.set_gdal_config_options({"OGR_CURRENT_DATE": "2000-01-01T00:00:00.000Z"})
    ground, storms, people = np.random.default_rng(SEED).spawn(3)
    channels = terrain.streams()
    height = terrain.heights(ground, channels)
    write_map("elevation", "m", {"elevation": height})
    write_town(people, height, channels, write_hazards(storms, height, channels))


if __name__ == "__main__":
    main()
