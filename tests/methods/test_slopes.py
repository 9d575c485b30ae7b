import numpy as np
import pandas as pd
import pytest
import rasterio
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from pytest import approx
from scipy.stats import mannwhitneyu

import riskcity as rc
from riskcity.cases import slopes

rough = arrays(float, (6, 7), elements=st.integers(0, 40))
STRAIGHT = (1, 0, 0, 0)


def ramp(*tangents):
    """Rows of 10 m, falling southwards at each of the tangents in turn."""
    return np.repeat(900 - 10 * np.cumsum([0, *tangents])[:, None], 41, axis=1)


def from_the_top(z):
    sources = np.zeros(z.shape)
    sources[0, 20] = 1
    return sources


def test_the_thesis_values():
    soil = rc.Soil(45, 3)
    assert soil.safety_factor(40, [0, 1]) == approx([1.530, 0.881], abs=5e-4)
    assert rc.rockfall_vulnerability([0, 100, 300]) == approx([0, 0.2398, 0.736], abs=2e-4)
    falls = slopes.block_classes()["falls_a_year"].to_numpy()
    assert falls[:-1] / falls[1:] == approx(282.2 / 109.8, rel=1e-3)


@given(st.floats(1, 80), st.floats(20, 50), st.floats(0, 10), st.floats(1, 500))
def test_critical_rain_is_the_thesis_equation_23(slope, friction, cohesion, upslope):
    soil, angle, tan = rc.Soil(friction, cohesion), np.radians(slope), np.tan(np.radians(friction))
    wetness = cohesion / (9.81 * np.cos(angle) ** 2 * tan) + 18 / 9.81 * (1 - np.tan(angle) / tan)
    expected = np.inf if wetness > 1 else max(0, wetness) * 4320 * np.sin(angle) / upslope
    rain = soil.critical_rain(slope, upslope)
    assert rain == approx(expected, abs=1e-6)
    if 0 < rain < np.inf:
        assert soil.safety_factor(slope, soil.wetness(slope, upslope, rain)) == approx(1)


def test_slope_and_area_on_a_plane():
    z = ramp(*[0.5] * 9)
    assert rc.slope_angle(z, 10) == approx(np.degrees(np.arctan(0.5)))
    assert rc.contributing_area(z, 10)[:, 20] == approx(100 * np.arange(1, 11))


@given(rough)
def test_all_the_rain_ends_in_cells_without_a_way_down(z):
    around = np.lib.stride_tricks.sliding_window_view(np.pad(z, 1, "edge"), (3, 3))
    assert rc.contributing_area(z, 10)[z == around.min(axis=(2, 3))].sum() == approx(100 * z.size)


@given(rough, st.floats(0, 40), st.floats(1, 20), st.floats(1, 30))
def test_all_that_starts_also_stops(z, friction, exponent, top_speed):
    flow = rc.runout(z, 10, z > 20, friction, exponent, top_speed)
    assert flow.stopped.sum() == approx((z > 20).sum())
    assert (flow.stopped <= flow.passing + 1e-9).all() and flow.speed.max() <= top_speed + 1e-9


def test_a_flow_on_a_plane_follows_the_energy_line():
    z = ramp(*[0.6] * 10, *[0.05] * 40)
    friction = np.degrees(np.arctan(0.27))
    free, capped = (rc.runout(z, 10, from_the_top(z), friction, 10, v, STRAIGHT) for v in (99, 10))
    assert free.speed[:11, 20] == approx(np.sqrt(2 * 9.81 * 0.33 * 10 * np.arange(11)))
    assert free.stopped[:, 20].argmax() in (24, 25)  # 33 m of head, used up at 0.22 m a metre
    assert capped.stopped[:, 20].argmax() == 10 + int(10**2 / (2 * 9.81) / 0.22 / 10)


def test_spreading_on_a_plane():
    z = ramp(*[0.6] * 12)
    wide, narrow, persistent = (
        rc.runout(z, 10, from_the_top(z), 0, x, 30, weights).passing
        for x, weights in [(1, (1, 1, 1, 1)), (10, (1, 1, 1, 1)), (1, (1, 0.5, 0, 0))]
    )
    side = 2**-0.5
    assert wide[1, 19:22] == approx(np.array([side, 1, side]) / (1 + 2 * side))
    assert wide.sum(axis=1) == approx(1, abs=0.01) and wide == approx(wide[:, ::-1])
    assert narrow[-1, 20] > wide[-1, 20]
    assert persistent[2, 22] == approx(side / (1 + 2 * side) * side / (side + 0.5))


def test_the_shadow_of_a_pillar_is_a_circle():
    z = np.zeros((41, 41))
    z[20, 20] = 100
    shadow = rc.rockfall_shadow(z, 10, z > 0, angle=33)
    distance = 10 * np.hypot(*np.ogrid[-20:21, -20:21])
    head = np.where(distance > 0, 100 - distance * np.tan(np.radians(33)), 0).clip(0)
    assert shadow.speed == approx(np.sqrt(2 * 9.81 * head))
    assert shadow.passing[(distance / 10).round() == 7].sum() == approx(1)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: rc.slope_angle([[1, -9999], [1, 1]], 10), "-9999"),
        (lambda: rc.slope_angle([[1, 2], [1, 1]], 0.0003), "not in degrees"),
        (lambda: rc.runout([[1, 2], [1, 1]], 10, [1, 0], 15), "grid like elevation"),
        (lambda: rc.Soil(0.6), "in degrees"),
        (lambda: rc.Soil(35, 3000), "kPa"),
        (lambda: rc.Soil(35).safety_factor(30, wetness=80), "wetness"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(rc.InputError, match=cause):
        call()


def test_ecuador_gives_the_figures_of_lesson_24(outside):
    points = pd.read_csv(outside / "terrain" / "ecuador_landslide_points.csv")
    with rasterio.open(outside / "terrain" / "ecuador_dem_10m.tif") as file:
        z = file.read(1, masked=True).filled(np.nan)
        at = tuple(np.array(rasterio.transform.rowcol(file.transform, points.x, points.y)))
    slope, slid = rc.slope_angle(z, 10), points["landslide"] == 1
    assert slope[at] == approx(points["slope"], abs=0.5)  # as the data's authors found it
    rain = slopes.SOIL.critical_rain(slope, rc.contributing_area(z, 10) / 10)[at]
    scores = [mannwhitneyu(x[slid], x[~slid]).statistic / 175**2 for x in (-rain, slope[at])]
    marked = [(rain[group] < 100).mean() for group in (slid, ~slid)]
    assert np.round([*scores, *marked], 2).tolist() == [0.69, 0.71, 0.96, 0.81]


def test_the_name_of_a_file_is_no_grid():
    with pytest.raises(rc.InputError, match="elevation must be numbers"):
        rc.slope_angle("terrain.tif", 10)
    with pytest.raises(rc.InputError, match="sources must be numbers"):
        rc.runout([[2, 2], [1, 1]], 10, "sources.tif", friction=20)
    with pytest.raises(rc.InputError, match="slope must be numbers"):
        rc.Soil(35).safety_factor("slope.tif")
