"""Each gets the right result, or a message that names the cause."""

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

from tests.spatial.outcomes import refused, totals, warned

UTM = "EPSG:32616"


@pytest.fixture
def layer(houses):
    points = gpd.points_from_xy(houses["x"], houses["y"], crs=UTM)
    return gpd.GeoDataFrame(houses[["value", "curve"]], geometry=points)


def test_return_periods(houses, hazard, raster, curves):
    assert totals(houses, {100: hazard[100], 10: hazard[10]}, curves) == [250, 700]
    warned("not reversed", houses, {10: hazard[100], 100: hazard[10]}, curves)
    warned("its name says 100", houses, {10: raster([0, 1, 2, 3], "depth_rp100.tif")}, curves)
    warned("two return periods", houses, {10: hazard[10], 20: hazard[10]}, curves)
    refused("10 appears more than once", houses, {10: hazard[10], "10": hazard[100]}, curves)
    refused("separate events", houses, {0.1: hazard[10], 0.01: hazard[100]}, curves)


def test_bands(houses, raster, curves):
    stack = np.ones((2, 1, 4))
    refused("more than once", houses, raster(stack, bands=("rp10", "rp10")), curves)
    refused("like rp10", houses, raster(stack), curves)
    refused("like rp10", houses, raster(stack, bands=("event 1", "event 2")), curves)
    refused("has 2 bands", houses, {10: raster(stack)}, curves)
    warned("taken as return periods", houses, raster(stack, bands=("2030", "2050")), curves)


def test_assets_off_the_map(houses, hazard, curves):
    moved = houses.assign(x=houses["x"] + [0, 0, 0, 5])
    assert warned("1 of 4 assets, with 40 %.*index d", moved, hazard, curves) == [150, 400]
    moved = houses.assign(x=houses["x"] - [5.5, 0, 0, 0])
    warned("1 of 4 assets", moved, hazard, curves)
    refused("No asset lies on.*crs=", houses.assign(y=0), hazard, curves)


def test_a_footprint_over_the_edge_and_one_that_crosses_itself(layer, hazard, curves):
    x, y = layer.geometry["d"].coords[0]
    over = layer[3:].set_geometry([shapely.box(x, y - 1, x + 10, y)], crs=UTM)
    assert warned("cuts through 1", over, hazard, curves) == [50, 150]
    bow = shapely.Polygon([(x - 10, y), (x, y + 1), (x, y), (x - 10, y + 1)])
    assert warned("repaired", over.set_geometry([bow], crs=UTM), hazard, curves) == [100, 250]


def test_shapes_that_are_no_assets(layer, hazard, curves):
    for shape, match in ((None, "no shape"), (shapely.MultiPoint([(0, 0), (1, 1)]), "MultiPoint")):
        layer.loc["b", "geometry"] = shape
        refused(f"index b.*{match}", layer, hazard, curves)


def test_missing_and_wrong_coordinate_systems(layer, hazard, raster, curves):
    bare = layer.set_crs(None, allow_override=True)
    assert warned("no coordinate system.* crs=", bare, hazard, curves) == [250, 700]
    assert totals(bare, hazard, curves, crs=UTM) == [250, 700]
    refused("one of the coordinate systems is wrong", bare.set_crs(32617), hazard, curves)
    refused("not a coordinate system", bare, hazard, curves, crs="metres")

    degrees = layer.to_crs(4326)
    table = pd.DataFrame(degrees).drop(columns="geometry").join(degrees.get_coordinates())
    refused('crs="EPSG:4326"', table, hazard, curves)
    assert totals(table, hazard, curves, crs=4326) == [250, 700]

    nowhere = {100: raster([0, 1, 2, 3], crs=None)}
    assert warned("hazard_crs=", layer, nowhere, curves) == [700]
    refused("hazard_crs=", degrees, nowhere, curves)
    assert totals(degrees, nowhere, curves, hazard_crs=UTM) == [700]


def test_swapped_coordinates(houses, layer, hazard, curves):
    degrees = layer.to_crs(4326).geometry
    refused("swapped", houses.assign(lat=degrees.x, lon=degrees.y), hazard, curves)
    refused("swapped", houses.assign(x=houses["y"], y=houses["x"]), hazard, curves)
    houses.loc["a", ["x", "y"]] = houses.loc["a", ["y", "x"]].tolist()
    warned("swapped, 1 would fit", houses, hazard, curves)


@pytest.mark.parametrize("filler", [-9999, -32768, np.nan, np.inf, 3.4e38, -3.4e38])
def test_undeclared_nodata_that_can_be_nothing_else(houses, raster, curves, filler):
    assert totals(houses, {100: raster([filler, 1, filler, 3])}, curves) == [400]


@pytest.mark.parametrize(
    ("filler", "dtype"), [(9999, "float32"), (255, "uint8"), (65535, "uint16"), (-1, "int16")]
)
def test_undeclared_nodata_that_is_likely(houses, raster, curves, filler, dtype):
    hazard = {100: raster([filler, 1, filler, 3], dtype=dtype)}
    assert warned("nodata=", houses, hazard, curves) == [400]
    assert totals(houses, hazard, curves, nodata=filler) == [400]


def test_an_unknown_filler_is_questioned(houses, raster, curves):
    warned("at most 888.*nodata=", houses, {100: raster([888, 1, 2, 3])}, curves)


def test_9999_beside_curves_in_large_numbers(houses, raster, curves):
    in_mm = curves.assign(depth_m=[0, 2000, 4000]).rename(columns={"depth_m": "depth_mm"})
    assert warned("nodata=9999", houses, {100: raster([9999, 1000, 0, 3000])}, in_mm) == [400]


def test_centimetres(houses, hazard, raster, curves):
    in_cm = {100: raster([0, 100, 200, 300])}
    refused("centimetres.*hazard_factor=0.01", houses, in_cm, curves)
    assert totals(houses, in_cm, curves, hazard_factor=0.01) == [700]
    assert totals(houses, in_cm, curves, hazard_factor=1) == [900]
    declared = {100: raster([0, 100, 200, 300], labels={"units": ["cm"]})}
    assert totals(houses, declared, curves) == [700]

    curves_in_cm = curves.assign(depth_m=[0, 200, 400]).rename(columns={"depth_m": "depth_cm"})
    warned("hazard_factor=100", houses, hazard, curves_in_cm)


def test_weak_shaking_is_no_alarm(houses, raster):
    curves = pd.DataFrame({"pga_g": [0, 3], "timber": [0, 1], "brick": [0, 1]})
    assert totals(houses, {475: raster([0.03] * 4)}, curves) == pytest.approx([10])


def test_a_dry_city_is_questioned(houses, raster, curves):
    assert warned("No asset is reached", houses, {10: raster([0] * 4)}, curves) == [0]


def test_curves_in_per_cent(houses, hazard, curves, tmp_path):
    percent = curves * [1, 100, 100]
    refused("per cent", houses, hazard, percent)
    marked = percent.set_axis(["depth", "Timber (%)", "Brick %"], axis=1)
    assert totals(houses, hazard, marked) == [250, 700]
    (tmp_path / "c.csv").write_text(
        "depth,timber %,brick\n0,0%,0%\n2,100%,50%\n4,100%,100%", "utf-8"
    )
    assert totals(houses, hazard, tmp_path / "c.csv") == [250, 700]


def test_faulty_curves(houses, hazard, curves):
    refused("index d.*no curve 'brick'", houses, hazard, curves.drop(columns="brick"))
    refused("index b.*names no curve", houses.assign(curve=["a", None, "a", "a"]), hazard, curves)
    refused("more than one damage at", houses, hazard, curves.assign(depth_m=[0, 2, 2]))
    refused("column of numbers for the intensity", houses, hazard, curves.drop(columns="depth_m"))
    warned(
        "'adobe', was taken",
        houses,
        hazard,
        curves.assign(depth_m=[0, 0.5, 1]).rename(columns={"depth_m": "adobe"}),
    )
    warned("'brick' falls", houses, hazard, curves.assign(brick=[0, 0.5, 0.4]))


def test_faulty_columns(houses, hazard, curves):
    refused("index c.*no value", houses.assign(value=[1, 1, None, 1]), hazard, curves)
    refused("'many' is not a number", houses.assign(value="many"), hazard, curves)
    refused("cannot be -9999", houses.assign(value=-9999), hazard, curves)
    refused("with value=", houses, hazard, curves, value="price")
    refused("with curve=", houses.drop(columns="curve"), hazard, curves)
    refused("where the assets are", houses.drop(columns="y"), hazard, curves)
    refused("no rows", houses[:0], hazard, curves)
    two = houses.rename(columns={"value": "house_value"}).assign(land_value=1)
    refused("several columns", two, hazard, curves)


def test_faulty_files(layer, hazard, raster, curves, tmp_path):
    for name in ("new", "old"):
        layer.to_file(tmp_path / "two.gpkg", layer=name)
    refused("layer=", tmp_path / "two.gpkg", hazard, curves)
    assert totals(tmp_path / "two.gpkg", hazard, curves, layer="old") == [250, 700]
    (tmp_path / "text.gpkg").write_text("no map", "utf-8")
    refused("cannot be read as a map layer", tmp_path / "text.gpkg", hazard, curves)
    refused("cannot be read as a map", layer, {10: tmp_path / "text.gpkg"}, curves)
    refused("no file", layer, {10: tmp_path / "absent.tif"}, curves)
    cut = raster(np.ones((100, 100)))
    cut.write_bytes(cut.read_bytes()[:1000])
    refused("complete GeoTIFF", layer, {10: cut}, curves)


@pytest.mark.parametrize("argument", ["value", "curve", "quantity", "floor_height", "ground"])
def test_a_column_is_given_by_its_name_and_not_itself(houses, hazard, curves, argument):
    given = {argument: houses["value"]}
    refused(f"{argument} must be the name of a column", houses, hazard, curves, **given)
