"""Tables of separate events: what is read, doubted and refused."""

import pandas as pd
import pytest
from pytest import approx

import riskcity as rc

PLAIN = "event_id,loss\n1,10\n2,30\n"
SPLIT = "event_id,district,loss\n1,a,10\n1,b,30\n2,a,20\n"
KINDS = "event_id,loss_type,loss\n1,structural,10\n1,contents,30\n"
TEN = {"years": 10}


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "a.csv").write_text(text)
        return rc.read_event_losses(tmp_path / "a.csv", **options)

    return read


def test_cali_as_openquake_has_it(outside):
    folder = outside / "practice" / "openquake_cali_events"
    events = rc.read_event_losses(folder / "risk_by_event_46690.csv", years=50000)
    curve = pd.read_csv(folder / "aggcurves-_46690.csv", skiprows=1)
    assert events.aal() == approx(74_158_506, abs=1)
    assert events.loss_at(curve["return_period"]) == approx(curve["losses_value"], rel=1e-5)
    with pytest.raises(rc.InputError, match="effective_time"):
        rc.read_event_losses(folder / "risk_by_event_46690.csv")
    with pytest.raises(rc.InputError, match="risk curve"):
        rc.read_event_losses(folder / "aggcurves-_46690.csv", 50000, loss="losses_value")


@pytest.mark.parametrize(
    ("text", "options", "aal", "largest"),
    [
        (PLAIN, TEN, 4, 30),
        ("EventId,Rate,Loss\n1,0.1,10\n2,0.01,30\n", {}, 1.3, 30),
        ("Frequency (1/yr);Damage\n0,1;10\n0,01;30\n", {}, 1.3, 30),
        ("Times a year,Loss\n0.1,10\n0.01,30\n", {}, 1.3, 30),
        ("Frequency (%),loss\n10,10\n1,30\n", {}, 1.3, 30),
        ("Frequency (%),loss\n10%,10\n1%,30\n", {}, 1.3, 30),
        ("p,bill\n0.1,10\n0.01,30\n", {"loss": "Bill", "frequency": "P"}, 1.3, 30),
        (SPLIT, TEN | {"group_by": "event_id"}, 6, 40),
        (SPLIT, TEN | {"group_by": False}, 6, 30),
        ("id,rate,loss\n7,0.1,1\n3,0.01,30\n7,0.1,9\n", {"group_by": "id"}, 1.3, 30),
        ("year,loss\n2001,10\n2010,30\n", TEN, 4, 30),
        ("year,loss\n1,10\n1500,10\n2000,30\n", {"years": 2000}, 0.025, 30),
    ],
)
def test_read_without_a_doubt(read, text, options, aal, largest):
    events = read(text, **options)
    assert (events.aal(), events.losses.max()) == approx((aal, largest))


def test_a_long_plain_file(read):
    rows = "".join(f"{i},{i % 900 + 1},{i}.5\n" for i in range(20_000))
    assert read(f"event_id,year,loss\n{rows}", years=1000).loss_at(100) == 19_990.5


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (PLAIN, {}, "Give years="),
        ("year,loss\n1990,1\n2020,3\n", {}, "Give years="),
        ("discount_rate,loss\n0.04,1\n0.04,3\n", {}, "Give years="),
        (PLAIN, {"years": 0}, "above 0"),
        (PLAIN, {"frequency": "loss"}, "holds the losses"),
        ("rate,loss\n0.1,1\n", TEN, "Only one can hold"),
        (SPLIT, TEN, "row 3, column 'event_id' repeats"),
        (KINDS, TEN, "structural, contents"),
        ("id,rate,loss\n1,0.1,1\n1,0.2,3\n", {"group_by": "id"}, "another frequency"),
        ("id,loss\n1,5\n2,-999\n", TEN, "row 3.*cannot be -999"),
        ("id,loss,note\n1,5,a\n2,,b\n3,4,c\n", TEN, "row 3.*no value"),
        ("rate,loss\n-0.1,5\n", {}, "frequency cannot be"),
        ("loss_a,loss_b\n1,2\n", TEN, "several columns"),
        ("id,size\n1,2\n", TEN, "no column called loss"),
        ("return_period,loss\n10,1\n100,3\n", TEN, "risk curve"),
        ("exceedance_frequency,loss\n0.1,1\n0.01,3\n", {}, "risk curve"),
        ("aep,loss\n0.1,1\n0.01,3\n", {"frequency": "aep"}, "risk curve"),
        ("per_100_years,loss\n1,1\n", {"frequency": "per_100_years"}, "events a year"),
    ],
)
def test_refused(read, text, options, message):
    with pytest.raises(rc.InputError, match=message):
        read(text, **options)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("date,loss\n1990-01-02,1\n2020-05-06,3\n", TEN, "1990 to 2020"),
        ("year,loss\n1995,1\n2018,3\n", {"years": 10_000}, "only from 1995 to 2018"),
        ("year,loss\n3,1\n9500,3\n", {"years": 1000}, "runs to 9500"),
        ("id,frequency,loss\n1,10,1\n2,0.5,3\n", {}, "per cent"),
        ("frequency,loss\n0.1,25\n0.02,50\n0.01,75\n", {}, "as on a risk curve"),
        ("probability,loss\n0.1,1\n0.01,3\n", TEN, "'probability' was not used"),
        (KINDS, TEN | {"group_by": "event_id"}, "one unit"),
    ],
)
def test_doubted(read, text, options, message):
    with pytest.warns(rc.InputWarning, match=message):
        read(text, **options)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("häufigkeit", "0,1 0,02 0,004"),
        ("frecuencia_anual", "2 0,2 0,01"),
        ("nu", "1e-4 1e-4 1e-4"),
        ("per_year", "0,01 0,03 0"),
        ("jaarlijks_%", "10 2 1"),
        ("events_per_annum", "5 3 2"),
    ],
)
def test_frequencies_under_an_unknown_name_are_not_passed_over(read, header, cells):
    rows = [f"{cell};{loss}" for cell, loss in zip(cells.split(), (10, 30, 80), strict=True)]
    with pytest.warns(rc.InputWarning, match=f"'{header}' was not used.*frequency="):
        assert read("\n".join([f"{header};loss", *rows]), **TEN).aal() == approx(12)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("magnitude", "6.5 5.1 7.2"),
        ("deaths", "0 0 3"),
        ("coastal", "0 1 0"),
        ("cause", "rain surge rain"),
        ("problem", "rain surge rain"),
        ("exchange_rate", "1.1 1.2 0.9"),
        ("inflation", "0.04 0.02 0.01"),
        ("insured (%)", "20 10 5"),
        ("latitude", "0.2 0.1 0.05"),
        ("surge (m)", "0.2 0.1 0.05"),
        ("residual", "0.1 0.02 -0.3"),
        ("schadengrad", "0.01 0.03 0.08"),  # it rises with the loss
    ],
)
def test_other_columns_raise_no_alarm(read, header, cells):
    rows = [f"{cell},{loss}" for cell, loss in zip(cells.split(), (10, 30, 80), strict=True)]
    assert read("\n".join([f"{header},loss", *rows]), **TEN).aal() == approx(12)


def test_frequencies_are_noticed_in_a_long_plain_file(read):
    rows = "".join(f"{i},flood,0.000{i % 7 + 1},{i}.5\n" for i in range(20_000))
    with pytest.warns(rc.InputWarning, match="'nu' was not used"):
        read(f"event_id,cause,nu,loss\n{rows}", years=1000)
