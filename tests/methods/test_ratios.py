from dataclasses import astuple

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import contingency

import riskcity as rc

count = st.integers(1, 5000)


@pytest.mark.parametrize(
    ("ratio", "counts", "expected"),
    [
        (rc.relative_risk, (300, 1000, 3, 1000), (77.154, 24.82, 239.86)),  # Table 6.4
        (rc.odds_ratio, (300, 1000, 3, 1000), (100, 31.96, 312.87)),
        (rc.relative_risk, (16, 112, 24, 232), (1.3333, 0.73473, 2.41963)),  # R's epitools
    ],
)
def test_reference_values(ratio, counts, expected):
    assert astuple(ratio(*counts)) == approx(expected, rel=2e-4)


@given(count, count, count, count)
def test_both_agree_with_scipy(a, b, c, d):
    risk = contingency.relative_risk(a, a + b, c, c + d)
    odds = contingency.odds_ratio([[a, b], [c, d]], kind="sample")
    expected = (risk.relative_risk, *risk.confidence_interval())
    assert astuple(rc.relative_risk(a, b, c, d)) == approx(expected)
    assert astuple(rc.odds_ratio(a, b, c, d)) == approx(
        (odds.statistic, *odds.confidence_interval())
    )


@given(count, count, count, count)
def test_the_odds_ratio_lies_further_from_one(a, b, c, d):
    risk, odds = rc.relative_risk(a, b, c, d).value, rc.odds_ratio(a, b, c, d).value
    assert min(1, odds) - 1e-9 <= risk <= max(1, odds) + 1e-9


def test_an_empty_cell_is_refused_with_advice():
    with pytest.raises(rc.InputError, match=r"control_cases is 0.*add 0\.5"):
        rc.relative_risk(5, 5, 0, 10)
