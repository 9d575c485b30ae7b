import numpy as np
import pandas as pd
import pytest
from pytest import approx

import riskcity as rc
from riskcity.files.countries import countries, country_code, world_table
from riskcity.files.world_grids import read_world_grid
from riskcity.spatial.hotspots import CELL
from riskcity.spatial.world import country_profile, frequency
from riskcity.views.world_maps import NO_DATA, northing


@pytest.mark.parametrize(
    ("hazard", "column", "correlation"),
    [
        ("earthquake", "exposed_earthquake_mmi6", 0.81),
        ("flood", "exposed_flood", 0.87),
        ("cyclone", "exposed_cyclone_ss1", 0.88),
    ],
)
def test_exposure_ranks_countries_much_as_inform_does(outside, hazard, column, correlation):
    inform = pd.read_csv(outside / "catalogues" / "inform_2022_exposure.csv", index_col="iso3")
    ours = rc.disaster_risk_index(hazard, "2001-2020")["exposed"]
    assert ours.corr(inform[column], method="spearman") == approx(correlation, abs=0.01)


def test_one_country_by_hand():
    cells = world_table("people").query("iso3 == 'NPL'").set_index(CELL)["share"]
    floods = rc.dataset("hazard_counts_1deg").reset_index().set_index(CELL)["floods_1985_2018"]
    totals = rc.dataset("country_death_totals").loc["NPL"].set_index("period").loc["1980-2000"]
    exposed = (cells * floods).sum() / 34 * totals["mean_population"]
    found = country_profile("nepal").set_index("hazard").loc["flood"]
    assert found["exposed"] == approx(exposed)
    assert found["relative_vulnerability"] == approx(1e6 * totals["deaths_flood"] / 21 / exposed)


def test_no_event_or_person_is_lost():
    counts = rc.dataset("hazard_counts_1deg")
    assert frequency("earthquake").sum() == approx(counts["earthquakes_1980_2016"].sum() / 37)
    assert world_table("people").groupby("iso3")["share"].sum().to_numpy() == approx(1, abs=1e-3)


def test_cyclones_keep_to_their_oceans():
    cells = world_table("cyclones")
    assert cells.query("-90 < longitude < -60 and latitude > 0").size  # the basin called NA
    assert cells.query("longitude > 179").size
    assert cells.query("10 < longitude < 30").empty  # where a track torn at 180° would run


def test_every_name_and_code_finds_its_country():
    for code, row in countries().iloc[::9].iterrows():
        assert {country_code(x) for x in (code.lower(), row["iso2"], row["name"].upper())} == {code}


@pytest.mark.parametrize(("typed", "meant"), [("Phillipines", "Philippines"), ("Korea", "Korea")])
def test_a_near_miss_gets_a_suggestion(typed, meant):
    with pytest.raises(rc.InputError, match=f"Did you mean .*{meant}"):
        country_profile(typed)


def test_no_data_is_never_zero_risk():
    profile = country_profile("Puerto Rico")
    assert set(profile["note"]) == {"no data"}
    assert profile["relative_vulnerability"].isna().all()
    armenia = country_profile("Armenia")  # 1988 is in the record of a former state
    assert armenia["deaths"].isna().all()
    assert "borders changed" in armenia["note"].iloc[0]
    assert (18.5, -66.5) not in rc.hotspots().index
    assert rc.hotspots("economic").loc[(13.5, -59.5)].isna().all()  # Barbados has no GDP here
    explorer = rc.lesson(8).explore("world")
    explorer.controls["code"].value = "PRI"
    assert "no data" in explorer.reading


def test_a_country_without_data_is_grey_even_in_its_neighbours_cells():
    assert rc.hotspots().loc[(42.5, 20.5), "cyclone"] == 0  # mostly Kosovo, with a little Albania
    figure = rc.plot_world(rc.hotspots()["cyclone"], "Kosovo").figure
    x, y = figure.axes[0].transData.transform((20.85, northing(42.6))).astype(int)
    pixel = np.asarray(figure.canvas.buffer_rgba())[::-1][y, x, :3]
    assert pixel.tobytes() == bytes.fromhex(NO_DATA[1:])


def test_deciles_are_tenths():
    counts = rc.hotspots()["flood"].value_counts().drop(0)
    assert sorted(counts.index) == list(range(1, 11))
    assert counts.max() - counts.min() <= 2


def test_the_projection_keeps_areas():
    """On a sphere, the zone from 0° to 30° has as much area as all that lies beyond it."""
    assert northing(30) - northing(0) == approx(northing(90) - northing(30))


def test_a_readers_ascii_grid_lands_in_its_place(tmp_path):
    header = "ncols 2\nnrows 2\nxllcorner 80\nyllcorner 26\ncellsize 2\nNODATA_value -9999\n"
    (tmp_path / "grid.asc").write_text(header + "10 -9999\n0 3\n", encoding="ascii")
    grid = read_world_grid(tmp_path / "grid.asc")
    found = [grid[4 * (90 - lat), 4 * (180 + lon)] for lat in (29, 27) for lon in (81, 83)]
    np.testing.assert_equal(found, [10, np.nan, 0, 3])
    assert "Nepal" in rc.plot_world(tmp_path / "grid.asc", "NP").alt
    (tmp_path / "metres.asc").write_text(header.replace("80", "80000") + "1 1\n1 1\n", "ascii")
    with pytest.raises(rc.InputError, match="not in degrees"):
        rc.plot_world(tmp_path / "metres.asc")


def test_a_real_ilwis_map_opens_in_kenya(outside):
    path = outside / "formats" / "ilwis_native" / "RBC_200603.mpr"
    rows, columns = np.nonzero(read_world_grid(path) > 0)
    assert (90 - rows.mean() / 4, columns.mean() / 4 - 180) == approx((-1.4, 35.3), abs=0.4)
    assert "Kenya" in rc.plot_world(path, "Kenya").alt
