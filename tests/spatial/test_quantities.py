"""Values per building, per metre and per m², other tools' curves, and what is passed over."""

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx
from rasterio.transform import from_origin

import riskcity as rc
from tests.spatial.conftest import NORTH, WEST
from tests.spatial.outcomes import refused, totals, warned

RAMP = pd.DataFrame({"depth_m": [0, 4], "damage": [0, 1]})


@pytest.fixture
def flood(raster):
    return {100: raster([0, 1, 2, 3])}


def layer(*shapes, **columns):
    """Shapes in metres east and south of the map's corner."""
    placed = shapely.transform(shapes, lambda points: points * (1, -1) + (WEST, NORTH))
    return gpd.GeoDataFrame(columns, index=range(len(shapes)), geometry=placed, crs=32616)


def test_counts_and_areas_in_columns(houses, flood, curves):
    assert totals(houses.assign(n=[9, 2, 1, 1]), flood, curves, quantity="n") == [800]
    assert totals(houses, flood, curves, value=10) == [5 + 10 + 7.5]
    priced = houses.rename(columns={"value": "cost_per_m2"}).assign(area_sqft=100)
    assert totals(priced, flood, curves, quantity="area_sqft") == approx([700 * 9.290304])
    refused("per m².*in km", priced.assign(road_km=1), flood, curves, quantity="road_km")
    refused("cannot be -1", houses.assign(n=-1), flood, curves, quantity="n")
    refused("index a has no length", houses, flood, curves, quantity="length")
    refused("with quantity=", houses, flood, curves, quantity="rooms")


@pytest.mark.parametrize("crs", [32616, 4326, 3857, "+proj=utm +zone=16 +datum=WGS84 +units=ft"])
def test_lengths_and_areas_are_in_metres_in_any_system(flood, crs):
    road = layer(shapely.MultiLineString([[(5, 5), (25, 5)], [(35, 2), (35, 8)]]), eur_per_km=4000)
    found = totals(road.to_crs(crs), flood, RAMP, "eur_per_km", quantity="length")
    assert found == approx([10 * 1 + 5 * 2 + 6 * 3], rel=1e-3)
    hall = layer(shapely.box(15, 1, 30, 9), value=4)
    assert totals(hall.to_crs(crs), flood, RAMP, quantity="area") == approx([200], rel=1e-3)


def test_a_bent_road_on_a_map_in_degrees(raster):
    """At 60° north, a degree to the east is 55,800 m, and one to the north 111,412 m."""
    hazard = {100: raster([[4], [0]], crs=4326, transform=from_origin(9.995, 60.01, 0.02, 0.0099))}
    bend = shapely.LineString([(10.01, 60), (10, 60), (10, 60.01)])
    road = gpd.GeoDataFrame({"value": [1]}, geometry=[bend], crs=4326)
    assert totals(road, hazard, RAMP, quantity="length") == approx([0.99 * 1114.12], rel=1e-4)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=40)
@given(st.lists(st.tuples(*[st.integers(0, 39)] * 2), min_size=2, max_size=5, unique=True))
def test_a_line_is_cut_as_shapely_cuts_it(raster, corners):
    depths = np.arange(16).reshape(4, 4) / 4
    points = np.array(corners) + 0.37
    stretches = shapely.linestrings(np.stack([points[:-1], points[1:]], axis=1))
    expected = sum(
        depth
        / 4
        * shapely.length(stretches & shapely.box(x * 10, y * 10, x * 10 + 10, y * 10 + 10))
        for (y, x), depth in np.ndenumerate(depths + 0.125)
    ).sum()
    road, hazard = layer(shapely.LineString(points), value=1), {100: raster(depths + 0.125)}
    assert totals(road, hazard, RAMP, quantity="length") == approx([expected], rel=1e-6)


def test_a_line_on_an_edge_counts_once_and_one_beyond_the_map_is_told(flood, tmp_path):
    edge = layer(shapely.LineString([(20, 0), (20, 10)]), value=4)
    result = rc.assess(edge, flood, RAMP, quantity="length")
    assert result.curve.losses == approx([20])
    result.save(tmp_path / "out")
    assert gpd.read_file(tmp_path / "out/asset_losses.gpkg").length.tolist() == [10]
    long = layer(shapely.LineString([(30, 5), (1030, 5)]), value=4)
    assert warned("cuts through 1", long, flood, RAMP, quantity="length") == approx([30])


def test_climada_curves_by_id_and_peril(houses, flood):
    table = pd.DataFrame(
        {
            "impact_fun_id": 1,
            "intensity": [0, 400, 0, 50],
            "mdd": [0, 1, 0, 1],
            "paa": [0, 1, 1, 1],
            "peril_id": ["FL", "FL", "TC", "TC"],
            "intensity_unit": ["m", "m", "m/s", "m/s"],
            "name": "default",
        }
    ).replace({400: 4})
    houses = houses.drop(columns="curve")
    expected = 200 / 16 + 300 * 4 / 16 + 400 * 9 / 16  # each factor is read off by itself
    assert totals(houses.assign(impf_FL=1), flood, table) == [expected]
    assert totals(houses, flood, table[:2][["intensity", "mdd", "paa"]]) == [expected]
    refused("perils FL, TC.*impf_FL", houses.assign(curve=1), flood, table)
    refused("perils FL", houses.assign(impf_EQ=1), flood, table[:2])


@pytest.mark.parametrize("name", [{}, {"id": "all"}])
@pytest.mark.parametrize(
    "damages", [{"mdd": 0.5, "paa": 0.5}, {"mdd": 0.5, "paa (%)": 50}, {"mdr": 0.25, "paa": 0.5}]
)
def test_the_share_affected_counts_once(houses, flood, damages, name):
    table = pd.DataFrame({"intensity": [0, 4]} | damages | name)
    assert totals(houses.drop(columns="curve"), flood, table) == [(200 + 300 + 400) / 4]


@pytest.mark.parametrize(
    ("headers", "scale"),
    [("m1,p0,p2,p4", 100), ("ft01m,ft00,ft02,ft04", 100), ("-1,0,2,4", 1), ("-1 m,0 m,2 m,4 m", 1)],
)
def test_a_row_for_each_curve(houses, flood, tmp_path, headers, scale):
    rows = [f"timber,x,0,0,{scale},{scale}", f"brick,x,0,0,{scale / 2},{scale}"]
    (tmp_path / "c.csv").write_text("\n".join([f"id,source,{headers}", *rows]), "utf-8")
    assert totals(houses, flood, tmp_path / "c.csv") == [700]
    assert totals(houses, flood, pd.read_csv(tmp_path / "c.csv", index_col="id")) == [700]


def test_curves_named_by_numbers_are_not_levels(houses, flood):
    wide = pd.DataFrame({"water": [0, 2, 4], "1": [0, 1, 1], "2": [0, 0.5, 1]})
    assert totals(houses.assign(curve=[1, 1, 1, 2]), flood, wide) == [700]


def test_curves_in_money(houses, flood, curves):
    sized = houses.rename(columns={"value": "floor_m2"})
    wide = (curves * [1, 50, 50]).set_axis(["depth_m", "timber (EUR/m2)", "brick (EUR/m2)"], axis=1)
    assert totals(sized, flood, wide, quantity="floor_m2") == [35_000]
    refused("per m².*quantity=", sized, flood, wide)
    refused("need no value", sized.assign(cost=1), flood, wide, "cost", quantity="floor_m2")
    warned("If it is money, the result is wrong", houses, flood, wide)
    long = (curves * [1, 8000, 8000]).melt("depth_m", var_name="curve", value_name="damage_eur")
    assert totals(houses, flood, long) == [4000 + 8000 + 6000]
    refused("If it is money", houses, flood, long.rename(columns={"damage_eur": "damage"}))


@pytest.mark.parametrize(
    ("column", "number", "mend", "dismissal"),
    [
        *[(name, 0.6, "floor_height", 0) for name in ("FirstFloorHt", "found_ht", "FFH (m)")],
        ("Ground Floor Height", 0.3, "floor_height", 0),
        *[(name, 2, "ground", 0) for name in ("ground_elv", "Elevation (m)", "dtm")],
        *[(name, 12, "quantity", 1) for name in ("number", "n_buildings", "floor_area_m2")],
        ("unit_cost", 900, "quantity", 1),
    ],
)
def test_a_column_that_was_passed_over(houses, flood, curves, column, number, mend, dismissal):
    houses[column] = number
    assert warned(f"was not used.*{mend}=", houses, flood, curves) == [700]
    assert totals(houses, flood, curves, **{mend: dismissal}) == [700]


def test_ordinary_columns_raise_no_alarm(houses, flood, curves):
    houses = houses.assign(
        value=houses["value"] * 1000,
        floors=2,
        storey_height=3,
        floor_area_m2=houses["value"],
        cost_per_m2=1000,
        number=1,
        first_floor_height=0,
        elevation=900,
        district_id=7,
        people=4,
        house_number="12a",
    )
    assert totals(pd.concat([houses, houses]), flood, curves) == [1_400_000]
    shaking = curves.rename(columns={"depth_m": "pga_g"})
    assert totals(houses.assign(first_floor_height=1, elevation=2), flood, shaking) == [700_000]


def test_riskcity_raises_no_alarm():
    town = rc.city()
    given = town.file("flood_depth"), rc.dataset("jrc_flood_curves"), "value_eur", "flood_curve"
    assert rc.assess(town.buildings.reset_index(), *given, crs=town.crs).warnings == []


def test_unit_costs_taken_for_values(houses, flood, curves):
    priced = houses.rename(columns={"value": "cost_per_m2"}).assign(area=90)
    warned('unit cost.*quantity="area"', priced, flood, curves)
    roads = layer(*shapely.linestrings([[(0, 5), (15, 5)], [(0, 6), (35, 6)]]), value=100)
    warned('quantity="length"', roads, flood, RAMP)
    assert totals(roads.assign(value=[60, 140]), flood, RAMP) == approx([5 + 45])
    warned("column 'length'", roads.assign(length=1), flood, RAMP, quantity="length")


def test_rows_that_a_join_doubled(houses, flood, curves):
    twice = houses.assign(building_id=list("pqrs")).iloc[[0, 1, 2, 3, 3]]
    assert warned("1 of the rows repeat the 'building_id'", twice, flood, curves) == [1000]
    assert totals(houses.assign(id=1), flood, curves) == [700]
