"""The numbers and claims in the prose of lessons 10 and 13 to 17, worked out again here."""

import pytest
from pytest import approx

import riskcity as rc
from riskcity.cases import plant_risk
from tests.lessons.page import keys, reading, text_of

seismic_risk, flood, slide, quake, multi_hazard = map(keys, (10, 13, 14, 15, 17))
CITY = rc.city()
BUILDINGS, CENTURY = CITY.buildings, CITY.scenario("flood", 100)["loss_eur"]
HIGH = CITY.at_buildings("landslide_susceptibility") >= 60
OR_WORSE = rc.Fragility.lognormal([0.14, 0.2, 0.32, 0.46], 0.64).exceedance(0.3)

QUOTED = [
    (10, f"town of {seismic_risk.COUNTS.sum().sum()} buildings"),
    (10, f"0.3 × 80 = {0.3 * seismic_risk.COUNTS.loc['clay', 'adobe']:g} buildings"),
    (13, f"one of {len(CITY.layer('units')):,} **mapping units**"),
    (13, f"€{BUILDINGS.loc[5904, 'value_eur']:,} = €{CENTURY[5904]:,.0f}"),
    (13, f"€{BUILDINGS.loc[11271, 'value_eur']:,} / 2 = €{CENTURY[11271]:,.0f}"),
    (14, f"annual probability of {CITY.annual('landslide').loc[HIGH, 'buildings'].mean():.4f}"),
    ("14b", f"lesson 14's €{CITY.annual('landslide')['loss_eur'].sum():,.0f} a year"),
    (15, f"1 − {OR_WORSE[0]:.3f} = {1 - OR_WORSE[0]:.3f}"),
    (15, f"{OR_WORSE[0]:.3f} − {OR_WORSE[1]:.3f} = {OR_WORSE[0] - OR_WORSE[1]:.3f}"),
    (15, f"**{100 * quake.COLLAPSES:g} %** collapse"),
]


@pytest.mark.parametrize(("lesson", "words"), QUOTED)
def test_quoted_numbers(lesson, words):
    assert words in text_of(lesson, "markdown")


def test_10_adobe_on_clay():
    losses = seismic_risk.losses(seismic_risk.MMI[100])
    assert losses["clay"] / losses.sum() == approx(4 / 5, abs=0.01)
    best = reading(10, "retrofit", kind="adobe", zone="clay").cells["saved"].astype(float)
    mayors = reading(10, "retrofit", kind="brick", zone="gravel").cells["saved"].astype(float)
    assert (best / mayors).tolist() == approx([10, 3.75, 1.5])


def test_13_floods():
    flooded = [(CITY.at_buildings("flood_depth", t) > 0).sum() for t in (10, 100)]
    assert flooded[1] / flooded[0] == approx(2, abs=0.2)
    assert flood.CURVE.loss_at(100) / flood.CURVE.loss_at(10) == approx(4, abs=0.2)
    assert CITY.at_buildings("flood_depth", 100).max() < 2.5  # no upper floor is reached
    assert 0.4 < flood.RARE.aal() / flood.CURVE.aal() < 0.5
    deaths = CITY.curve("flood", "deaths")
    assert rc.RiskCurve([25, 50, 100], deaths.losses[2:]).aal() > deaths.aal() / 2
    assert flood.BY_DISTRICT.idxmax().tolist() == ["Old Town", "Works"]
    assert len(flood.BY_DISTRICT) == 10
    by_use = flood.ANNUAL.groupby("land_use")["deaths"].sum()
    assert by_use["informal housing"] > 0.95 * by_use.sum()
    assert flood.LOSS[flood.USES].idxmin() == "informal housing"


def test_14_landslides():
    assert CITY.curve("landslide").aal() < flood.CURVE.aal() / 100
    assert 3.5 < slide.DENSITY["high"] / float(slide.one_density) < 4
    assert round(float(slide.one_density) / slide.DENSITY["low"]) == 5
    assert float(slide.one_density) * (slide.CLASS > 0).sum() > float(slide.lost)
    by_class = CITY.annual("landslide").groupby(slide.CLASS)[["buildings", "deaths"]].sum()
    assert (by_class.loc[2] > by_class.sum() / 2).all()
    assert by_class.loc[3, "deaths"] < 0.75 * by_class["deaths"].sum()
    assert HIGH.sum() < 1000


def test_15_earthquakes():
    pga = {t: CITY.at_buildings("shaking", t) for t in (100, 200, 500)}
    assert sorted(set(pga[500] / pga[500].min())) == approx([1, 1.4, 1.9])
    assert pga[100].max() > pga[200].min()
    assert pga[500].max() == approx(0.3, abs=0.01)
    assert (quake.REPAIR - float(quake.repairs.sum())).abs().idxmin() == "extensive"
    assert 180 < quake.DEATHS / (2000 * quake.DEATH_RATE["extensive"]) < 200
    deaths = quake.INJURED.loc["level_4"]
    assert deaths["commute"] < deaths["day"] == approx(deaths["night"], rel=0.1)
    by_use = CITY.scenario("earthquake", 500).groupby("land_use")["deaths_day"].sum()
    assert set(by_use.nlargest(2).index) == {"commercial", "school"}


def test_16_moving_the_plant_and_backup_power():
    def figures(**controls):
        words = reading(16, "move", **controls).replace(",", "").split()
        return float(words[2]), 1 / float(words[-3])

    (deaths, at_200), away, backed = figures(), figures(east=1000, north=800), figures(backup=True)
    assert away[0] < deaths / 10
    assert away[1] == at_200
    assert backed[0] < deaths / 2
    assert backed[1] < at_200 / 2
    assert (plant_risk.EFFECTS["deaths_day"] > 5 * plant_risk.EFFECTS["deaths_night"]).all()


def test_17_who_dominates():
    totals = multi_hazard.TOTALS
    assert set(totals.idxmax()) == {"flood"}
    assert totals.loc["flood", "loss_eur"] / totals.loc["earthquake", "loss_eur"] == approx(
        2, abs=0.1
    )
    assert totals.loc[["landslide", "plant"], "deaths"].sum() > totals.loc["earthquake", "deaths"]
    singly = [curve.loss_at(100) for curve in multi_hazard.CURVES]
    assert max(singly) < multi_hazard.ALL.loss_at(100) < sum(singly)
    assert multi_hazard.CURVES[0].aal() == approx(flood.CURVE.aal(), rel=0.05)
    worst_quake = CITY.curve("earthquake", "deaths_night").losses[-1]
    assert plant_risk.EFFECTS["deaths_day"].max() > worst_quake
    assert multi_hazard.BY_USE.loc["informal housing", "deaths"] > totals["deaths"].sum() / 2

    def units(**controls):
        row = reading(17, "dominant", **controls).cells.iloc[0, 1:]
        return row.str.replace(",", "").astype(int)

    money, lives, worst = units(), units(measure="deaths"), units(hidden=75)
    assert money.idxmax() == lives.idxmax() == "earthquake"
    assert worst["earthquake"] < money["earthquake"] / 4
    assert (lives[["landslide", "plant"]] > 5 * money[["landslide", "plant"]]).all()
    assert lives["flood"] < money["flood"] / 2
