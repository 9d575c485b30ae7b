import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import riskcity as rc


@pytest.mark.parametrize(
    ("depth", "velocity", "years", "intensity", "risk", "zone"),
    [(2, 1.5, 100, 4.35, 0.04328, 3), (0.5, 0.3, 20, 0.975, 0.04755, 2), (0, 2, 5, 0, 0, 0)],
)
def test_reference_values(depth, velocity, years, intensity, risk, zone):
    assert rc.flood_intensity(depth, velocity) == approx(intensity)
    assert intensity * rc.poisson_probability(years) == approx(risk, abs=5e-6)
    assert rc.flood_zones([intensity], [years]) == zone


def test_the_branches_meet_at_one_metre_a_second():
    assert rc.flood_intensity(2, [0.999999, 1, 1.000001]) == approx(3, rel=1e-5)


@given(st.lists(st.floats(0, 5), min_size=3, max_size=3))
def test_the_maximum_is_never_the_milder(intensities):
    zone = rc.flood_zones(intensities, [5, 20, 100])
    assert zone >= rc.flood_zones(intensities, [5, 20, 100], "average")
    assert zone >= rc.flood_zones(intensities[1:], [20, 100])


def test_the_printed_rows_of_litomerice():
    printed = [68, 27, 9, 76, 158, 44, 19, 91, 5, 1, 2, 1]
    assert rc.fmeca(rc.dataset("litomerice_fmeca")).round().tolist() == printed


@pytest.mark.parametrize(
    ("change", "cause"), [({"weight": 85}, "per cent"), ({"probability": 0.01}, "It is a score")]
)
def test_bad_scores_name_their_cause(change, cause):
    with pytest.raises(rc.InputError, match=cause):
        rc.fmeca(rc.dataset("litomerice_fmeca").assign(**change))
