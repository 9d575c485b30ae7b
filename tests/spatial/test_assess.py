import subprocess
import sys

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from affine import Affine
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import riskcity as rc
from riskcity.files import rasters

WEST, NORTH, UTM = 300_000, 1_520_000, "EPSG:32616"
LOSSES = {10: [0, 0, 150, 100], 100: [0, 100, 300, 300]}
quick = settings(max_examples=25, suppress_health_check=[HealthCheck.function_scoped_fixture])


def as_layer(houses):
    points = gpd.points_from_xy(houses["x"], houses["y"], crs=UTM)
    return gpd.GeoDataFrame(houses[["value", "curve"]], geometry=points)


def footprints(*shapes, curve="timber"):
    """Shapes in metres from the map's north-west corner, each worth 100."""
    placed = gpd.GeoSeries(shapes, crs=UTM).translate(WEST, NORTH)
    return gpd.GeoDataFrame({"value": 100, "curve": curve}, placed.index, geometry=placed)


def test_losses_worked_by_hand(houses, hazard, curves):
    result = rc.assess(houses, hazard, curves)
    assert result.losses.to_dict("list") == LOSSES
    assert result.losses.index.tolist() == list("abcd")
    assert result.losses.columns.dtype == int
    assert result.intensities[100].tolist() == [0, 1, 2, 3]
    assert result.curve.aal() == pytest.approx(0.09 * (250 + 700) / 2 + 0.01 * 700)
    assert result.asset_aal()["b"] == pytest.approx(0.09 * 100 / 2 + 0.01 * 100)
    assert result.warnings == []


@pytest.mark.parametrize("options", [{}, {"rule": "log"}, {"beyond": "drop"}, {"start": 2}])
def test_the_assets_add_up_to_the_curve(houses, hazard, curves, options):
    result = rc.assess(houses, hazard, curves)
    assert result.asset_aal(**options).sum() == pytest.approx(result.curve.aal(**options))


def test_only_whole_return_periods_become_integers(houses, hazard, curves):
    result = rc.assess(houses, {100.0: hazard[100], "2.5": hazard[10]}, curves)
    assert list(map(repr, result.losses)) == ["2.5", "100"]


def test_the_input_is_left_alone(houses, hazard, curves, tmp_path):
    before = houses.copy(), curves.copy()
    rc.assess(houses, hazard, curves).save(tmp_path / "out")
    assert houses.equals(before[0]) and curves.equals(before[1])


@pytest.mark.parametrize("suffix", ["gpkg", "geojson", "shp"])
@pytest.mark.parametrize("crs", [UTM, "EPSG:4326", "EPSG:3857"])
def test_layers_in_any_coordinate_system(houses, hazard, curves, tmp_path, suffix, crs):
    as_layer(houses).to_crs(crs).to_file(path := tmp_path / f"houses.{suffix}", index=False)
    assert rc.assess(path, hazard, curves).losses.to_dict("list") == LOSSES


def test_tables_with_each_kind_of_location(houses, hazard, curves, tmp_path):
    degrees = as_layer(houses).to_crs(4326).geometry
    plain = houses[["value", "curve"]]
    plain.assign(Lat=degrees.y, Lon=degrees.x).to_csv(tmp_path / "a.csv", sep=";", decimal=",")
    plain.assign(WKT=as_layer(houses).geometry.to_wkt()).to_csv(tmp_path / "b.tsv", sep="\t")
    houses.rename(columns=str.upper).to_excel(tmp_path / "c.xlsx")
    for name in ("a.csv", "b.tsv", "c.xlsx"):
        assert rc.assess(tmp_path / name, hazard, curves).losses.to_dict("list") == LOSSES


def test_every_shape_of_curve_table(houses, hazard, curves, tmp_path):
    long = curves.melt("depth_m", var_name="curve", value_name="damage")
    indexed = curves.set_index("depth_m")
    long.to_csv(tmp_path / "long.csv", index=False)
    curves.rename(columns=str.title).to_csv(tmp_path / "wide.csv", index=False)
    for table in (
        *(long, long[::-1], long.set_index("curve"), long.rename(columns={"curve": "material"})),
        *(indexed, indexed.rename_axis(None).set_axis([0.0, 2, 4]), curves[::-1]),
        curves.assign(timber=[0, 1, None], remark="from a survey"),
        *(tmp_path / "long.csv", tmp_path / "wide.csv"),
    ):
        assert rc.assess(houses, hazard, table).losses.to_dict("list") == LOSSES


def test_curves_named_by_number(houses, hazard, tmp_path):
    (tmp_path / "curves.csv").write_text("depth,101,102\n0,0,0\n2,1,.5\n4,1,1\n", "utf-8")
    numbered = houses.assign(curve=[101.0, 101, 101, 102])
    assert rc.assess(numbered, hazard, tmp_path / "curves.csv").losses.to_dict("list") == LOSSES


def test_a_single_curve_needs_no_column(houses, hazard, curves):
    result = rc.assess(houses.drop(columns="curve"), hazard, curves[["depth_m", "brick"]])
    assert result.losses[100].tolist() == [0, 50, 150, 300]


def test_the_ends_of_a_curve(houses, hazard):
    """Dry is no loss, a late start is joined to (0, 0), and the last point holds."""
    curves = pd.DataFrame({"depth": [0, 2, 2.5], "timber": [0.2, 1, 1], "brick": [None, 0.4, 0.5]})
    losses = rc.assess(houses, hazard, curves).losses
    assert losses[100].tolist() == pytest.approx([0, 120, 300, 200])
    assert losses[10]["d"] == pytest.approx(80)


def test_scaled_bands_in_any_order(houses, raster, curves):
    stored = [[[100, 200, 300, 400]], [[100, 65535, 200, 200]]]
    labels = {"scales": (0.01, 0.01), "offsets": (-1, -1)}
    path = raster(stored, dtype="uint16", bands=("rp100", "RP 10"), labels=labels, nodata=65535)
    for hazard in (path, {10: path, 100: path}):
        assert rc.assess(houses, hazard, curves).losses.to_dict("list") == LOSSES


@pytest.mark.parametrize(("driver", "name"), [("AAIGrid", "map.asc"), ("ILWIS", "map.mpr")])
def test_other_raster_formats(houses, raster, curves, driver, name):
    path = raster([0, 1, 2, 3], name, driver=driver)
    assert rc.assess(as_layer(houses), {100: path}, curves).losses[100].tolist() == LOSSES[100]


def test_maps_on_different_grids(houses, hazard, raster, curves):
    coarse = raster([0, 1], transform=Affine(20, 0, WEST, 0, -20, NORTH))
    turned = raster([[0], [1], [2], [3]], "t.tif", transform=Affine(0, 10, WEST, -10, 0, NORTH))
    assert rc.assess(houses, {10: coarse, 100: turned}, curves).losses.to_dict("list") == LOSSES


def test_longitudes_from_0_to_360(raster, curves):
    path = raster([0, 0, 1, 0], crs="EPSG:4326", transform=Affine(90, 0, 0, 0, -90, 90))
    house = pd.DataFrame({"lon": [-100], "lat": 40, "value": 10, "curve": "timber"})
    assert rc.assess(house, {10: path}, curves).curve.losses.tolist() == [5]


def test_a_point_on_a_line_belongs_to_the_cell_east_of_it(raster, curves):
    path = raster([0, 1, 2, 3], crs="EPSG:4326", transform=Affine(0.1, 0, 0, 0, -0.1, 50))
    house = pd.DataFrame({"lon": [0.3], "lat": 50, "value": 1, "curve": "brick"})  # 0.3 / 0.1 < 3
    assert rc.assess(house, {10: path}, curves).intensities[10].tolist() == [3]


def test_a_footprint_averages_damage_and_not_depth(hazard, curves):
    across = shapely.box(0, -10, 40, 0)  # damage 0, 0.5, 1 and 1; its mean depth would give 0.75
    holed = across.difference(shapely.box(20, -7.5, 30, -2.5))
    apart = shapely.MultiPolygon([shapely.box(1, -2, 4, -1), shapely.box(31, -2, 32, -1)])
    shapes = footprints(across, holed, apart, shapely.box(11, -2, 12, -1), shapely.Point(15, -5))
    result = rc.assess(shapes, hazard, curves)
    assert result.losses[100].tolist() == pytest.approx([62.5, 200 / 3.5, 25, 50, 50])
    assert result.intensities[100][0] == pytest.approx(1.5)
    degrees = rc.assess(shapes[2:].to_crs(4326), hazard, curves)
    assert degrees.losses[100].tolist() == pytest.approx([25, 50, 50])


@quick
@given(st.integers(0, 2**32 - 1))
def test_footprints_agree_with_cutting_by_shapely(raster, curves, seed):
    random = np.random.default_rng(seed)
    depths = random.uniform(-1, 4, (6, 7)).clip(0).astype("float32")
    shapes = shapely.convex_hull(shapely.multipoints(random.uniform(0, 60, (4, 3, 2)) * (1, -1)))
    rows, columns = np.indices(depths.shape).reshape(2, -1) * 10
    cells = shapely.box(columns, -rows - 10, columns + 10, -rows)
    areas = shapely.area(shapely.intersection(shapes[:, None], cells))
    expected = 100 * areas @ np.minimum(depths.ravel() / 2, 1) / shapely.area(shapes)
    result = rc.assess(footprints(*shapes), {10: raster(depths)}, curves)
    assert result.losses[10].tolist() == pytest.approx(expected, rel=1e-5, abs=1e-5)


@quick
@given(st.integers(0, 2**32 - 1))
def test_order_does_not_matter_and_no_loss_exceeds_its_value(raster, curves, seed):
    random = np.random.default_rng(seed)
    depths = random.uniform(0, 5, (5, 5))
    hazard = {10: raster(depths / 2, "a.tif"), 50: raster(depths, "b.tif")}
    east, south, values = random.uniform(0, 50, (3, 30))
    kinds = random.choice(["timber", "brick"], 30)
    houses = pd.DataFrame({"x": WEST + east, "y": NORTH - south, "value": values, "curve": kinds})
    losses = rc.assess(houses, hazard, curves).losses
    shuffled = rc.assess(houses.sample(frac=1, random_state=seed), hazard, curves).losses
    assert shuffled.sort_index().equals(losses)
    assert ((losses[10] >= 0) & (losses[10] <= losses[50]) & (losses[50] <= values)).all()


@given(st.lists(st.tuples(st.integers(0, 10**5), st.integers(0, 10**5)), min_size=1, max_size=40))
def test_little_of_a_large_map_is_read(cells):
    rows, columns = np.array(cells).T
    found, area = np.full((len(cells), 2), -1), 0
    for window, samples, places in rasters.pieces(rows, columns):
        down, across = np.divmod(places, window.width)
        found[samples] = np.column_stack([window.row_off + down, window.col_off + across])
        area += window.width * window.height
    assert found.tolist() == list(map(list, cells))
    assert area < 100_000 * len(cells)


def test_lessons_without_maps_leave_the_geospatial_libraries_alone():
    code = (
        "import sys, riskcity as rc, riskcity.cli; rc.lesson(12), rc.read_table;"
        "assert not {'rasterio', 'geopandas', 'shapely', 'pyproj'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
