"""RiskCity's shapes and rasters in the forms that Leaflet takes: GeoJSON, and PNG images."""

import io
import json
from base64 import b64encode
from functools import cache
from typing import Any

import numpy as np
import shapely
from PIL import Image, ImageDraw

from riskcity.views import maps

WEST, SOUTH, EAST, NORTH = 400_000, 600_000, 406_000, 604_400
# Leaflet wants degrees. Its projection is true to scale at the equator, so the town is put there.
DEGREE = 111_319.49  # metres
PIXEL = 2  # metres, in the picture of the buildings: 30,000 polygons would be too slow


def degrees(x: float, y: float) -> tuple[float, float]:
    return (y - SOUTH) / DEGREE, (x - WEST) / DEGREE


def metres(latitude: float, longitude: float) -> tuple[float, float]:
    return WEST + longitude * DEGREE, SOUTH + latitude * DEGREE


def features(shapes: Any) -> list[dict[str, Any]]:
    moved = shapely.transform(np.array(shapes), lambda xy: ((xy - [WEST, SOUTH]) / DEGREE).round(6))
    texts = shapely.to_geojson(moved)
    return [{"type": "Feature", "geometry": json.loads(text), "properties": {}} for text in texts]


def collection(features: Any) -> dict[str, Any]:
    return {"type": "FeatureCollection", "features": list(features)}


@cache
def unit_shapes() -> dict[int, dict[str, Any]]:
    units = maps.layer("units")
    return dict(zip(units.index, features(units.geometry), strict=True))


@cache
def footprints() -> Any:
    """A raster of the buildings' numbers."""
    shapes = maps.layer("buildings").geometry
    corners, owners = shapely.get_coordinates(shapes, return_index=True)
    pixels = ((corners - [WEST, NORTH]) / [PIXEL, -PIXEL] - 0.5).round()
    picture = Image.new("I", ((EAST - WEST) // PIXEL, (NORTH - SOUTH) // PIXEL))
    pen = ImageDraw.Draw(picture)
    outlines = np.split(pixels, np.flatnonzero(np.diff(owners)) + 1)
    for building, outline in zip(shapes.index, outlines, strict=True):
        pen.polygon(outline.ravel().tolist(), building)
    return np.asarray(picture).astype("uint16")


def painted(classes: Any, palette: Any, zoom: int = 1) -> str:
    """The address of a picture of a raster of class numbers."""
    picture = Image.fromarray(classes.repeat(zoom, 0).repeat(zoom, 1))
    picture.putpalette(palette.astype("uint8").tobytes(), "RGBA")
    return address(picture)


def address(picture: Image.Image) -> str:
    file = io.BytesIO()
    picture.save(file, "png", compress_level=3)
    return f"data:image/png;base64,{b64encode(file.getvalue()).decode()}"


CLEAR = address(Image.new("RGBA", (1, 1)))
