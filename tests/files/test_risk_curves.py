import pytest
from pytest import approx

import riskcity as rc


@pytest.mark.parametrize(
    "content",
    [
        "return_period,loss\n10,25\n50,50\n100,75\n",
        "Damage;RP\n75;100\n25;10\n50;50\n",
        "Return period (years),Loss,Note\n1 in 10,25,a\n50 years,50,b\nRP100,75,c\nTotal,150,\n",
        "Annual exceedance probability,Loss\n0.1,25\n0.02,50\n0.01,75\n",
        "AEP (%),Loss\n10,25\n2,50\n1,75\n",
        "Probability;Loss\n10 %;25\n2 %;50\n1 %;75\n",
        "T,probability,loss\n10,0.1,25\n50,0.02,50\n100,0.01,75\n",
        [["Study"], ["Return Period", "Loss"], [10, 25], [50, 50], [100, 75]],
    ],
)
def test_one_curve_in_many_forms(saved, content):
    curve = rc.read_risk_curve(saved(content))
    assert curve.return_periods == approx([10, 50, 100])
    assert curve.aal() == approx(4.375)


def test_columns_can_be_named(saved):
    path = saved("Jahre,Schaden A,Schaden B\n10,1,25\n100,2,75\n")
    curve = rc.read_risk_curve(path, return_period="Jahre", loss="Schaden B")
    assert curve.losses.tolist() == [25, 75]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("rp,loss\n10,1\n10,2\n", "more than once"),
        ("rp,loss\n10,1\n50,\n", "row 3, column 'loss' has no value"),
        ("rp,loss\n10,1\n50,-9999\n", "row 3.*cannot be -9999"),
        ("rp,loss\n0.1,1\n0.01,2\n", "probability="),
        ("probability,loss\n10,1\n1,2\n", "per cent"),
        ("rp,loss_a,loss_b\n10,1,1\n50,2,2\n", 'loss="loss_a"'),
        ("a,loss\n10,1\n50,2\n", "return_period="),
        ("event,frequency,loss\na,0.1,1\nb,0.01,2\n", "list of events"),
        ([["rp", "loss"], [10, 1], [50, "=B2*2"]], "formula without its result"),
    ],
)
def test_bad_tables_name_their_cause(saved, content, cause):
    with pytest.raises(rc.InputError, match=cause):
        rc.read_risk_curve(saved(content))


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        ("rp,loss\n100,1\n10,2\n", "not reversed"),
        ("frequency,loss\n0.1,1\n0.01,2\n", "exceedance frequencies"),
        ("rp,probability,loss\n10,0.5,1\n100,0.01,2\n", "is not 1 / 10"),
    ],
)
def test_doubtful_tables_are_read_with_a_warning(saved, content, doubt):
    with pytest.warns(rc.InputWarning, match=doubt):
        assert rc.read_risk_curve(saved(content)).return_periods == approx([10, 100])
