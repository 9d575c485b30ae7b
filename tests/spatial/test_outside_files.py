import geopandas as gpd
import numpy as np
import pandas as pd
import pytest

import riskcity as rc

RAMP = pd.DataFrame({"intensity": [0, 3000], "damage": [0, 1]})


def intensities(path, x, y, crs, **options):
    assets = gpd.GeoDataFrame(
        {"value": np.ones(len(x))}, geometry=gpd.points_from_xy(x, y), crs=crs
    )
    result = rc.assess(assets.to_crs(4326), {10: path}, RAMP, hazard_factor=1, **options)
    assert not any("no data for" in sentence for sentence in result.assumptions)
    return result.intensities[10].tolist()


@pytest.mark.parametrize("names", [{}, {"value": "value_usd", "curve": "curve_id"}])
def test_san_salvador(outside, names):
    files = ("houses.csv", "flood_depth_2015.tif", "depth_damage_curves.csv")
    result = rc.assess(*(outside / "san_salvador" / name for name in files), **names)
    expected = [514_764, 3_186_576, 7_384_394, 18_729_708, 35_138_960, 49_119_262]
    assert result.curve.losses == pytest.approx(expected, abs=0.5)
    assert (result.intensities > 0).sum().tolist() == [109, 585, 1503, 2898, 4829, 5782]
    assert result.curve.aal() == pytest.approx(3_318_343, abs=0.5)
    assert result.asset_aal(beyond="drop").sum() == pytest.approx(2_827_150, abs=0.5)


@pytest.mark.parametrize(
    ("name", "offset", "step"), [("slope_mamase", -1, 1), ("RBC_200603", 0, 0.01)]
)
def test_ilwis_maps_against_their_raw_numbers(outside, name, offset, step):
    """The projection is UTM 36S, whatever GDAL calls it, and a slope of 0 is data."""
    folder = outside / "formats" / "ilwis_native"
    raw = np.fromfile(folder / f"{name}.mp#", "<i4").reshape(351, 470)
    rows, columns = np.argwhere((raw > 0) & (raw < 2**31 - 1))[::50].T
    x, y = 696_275.4 + 250 * (columns + 0.5), 9_885_123.37 - 250 * (rows + 0.5)
    expected = (raw[rows, columns] + offset) * step
    assert intensities(folder / f"{name}.mpr", x, y, 32736) == pytest.approx(expected)


def test_an_ilwis_map_of_classes_is_questioned(outside):
    with pytest.warns(rc.InputWarning, match="map of classes"):
        intensities(outside / "formats/ilwis_native/soils.mpr", [750_000], [9_840_000], 32736)


@pytest.mark.parametrize("name", ["dem.asc", "dem.mpr"])
def test_maps_written_by_gdal(outside, name):
    folder = outside / "formats" / "gdal_written"
    expected = np.fromfile(folder / "dem.mp#", "<f4").reshape(60, 80)[2, 3]
    assert intensities(folder / name, [713_497], [9_559_187], 32717) == [expected]


def test_an_ascii_grid_without_a_projection(outside):
    path = outside / "formats" / "esri_ascii" / "west_bijou_gully.asc"
    cells = np.loadtxt(path, skiprows=6)
    row, column = np.argwhere(cells > 0)[100]
    x, y = [559_705 + 3 * column + 1.5], [4_380_487 - 3 * row - 1.5]
    assert intensities(path, x, y, 32613, hazard_crs=32613) == pytest.approx([cells[row, column]])
