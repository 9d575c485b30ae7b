import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import riskcity as rc

tolls = st.lists(st.integers(0, 60), max_size=40)


@pytest.mark.parametrize(
    ("source", "years", "expected"),
    [
        ("us_road", 3, (30_808, 0.6667, 33_576.3)),
        ("us_rail", 16, (39.6875, 0.125, 53.5)),
        ("us_aviation", 21, (275.38, 1.0, 497.86)),
        ("europe_floods", 151, (10.523, 1.6954, 127.96)),
    ],
)
def test_real_records(source, years, expected):
    rows = rc.dataset("fatal_event_counts").loc[source]
    curve = rc.FNCurve.from_events(rows["fatalities"].repeat(rows["events"]), years)
    found = (curve.frequency(1), curve.frequency(10), curve.expected_deaths)
    assert found == approx(expected, rel=1e-4)


@given(tolls, st.integers(1, 100), st.floats(0, 70))
def test_frequency_counts_n_or_more(deaths, years, n):
    counted = sum(toll >= n for toll in deaths)
    assert rc.FNCurve.from_events(deaths, years).frequency(n) == approx(counted / years)


@given(tolls)
def test_the_area_is_the_expected_deaths(deaths):
    curve = rc.FNCurve.from_events(deaths, years=7)
    assert curve.frequency(range(1, 61)).sum() == approx(sum(deaths) / 7)
    assert curve.expected_deaths == approx(sum(deaths) / 7)


@pytest.mark.parametrize(
    ("deaths", "years", "cause"),
    [([1], 0, "more than 0"), ([-1], 5, "fatalities"), ([1, None], 5, "position 2")],
)
def test_bad_input_names_its_cause(deaths, years, cause):
    with pytest.raises(rc.InputError, match=cause):
        rc.FNCurve.from_events(deaths, years)
