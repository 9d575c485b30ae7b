import pytest

import riskcity as rc


@pytest.fixture
def read(tmp_path):
    def reader(text, years=10, **options):
        (tmp_path / "events.csv").write_text(text, encoding="utf-8")
        return rc.read_events(tmp_path / "events.csv", years, **options)

    return reader


@pytest.mark.parametrize(
    "text",
    [
        "Event;Total Deaths\n7;1\n8;1\n9;0\n10;5\n",
        "events,death_count\nA,1\nB,1\nC,5\n",
        "Fatalities,Number of events\n1,2\n5,1\nTotal,3\n",
        "killed\n1\n5\n1\n",
    ],
)
def test_rows_and_counts_give_one_curve(read, text):
    curve = read(text)
    assert curve.frequency([1, 2, 5, 6]) == pytest.approx([0.3, 0.1, 0.1, 0])
    assert curve.expected_deaths == pytest.approx(0.7)


def test_columns_can_be_named_or_ruled_out(read):
    assert read("a,b\n1,2\n5,1\n", fatalities="A", events="B").expected_deaths == pytest.approx(0.7)
    assert read("deaths,count\n1,2\n5,1\n", events=False).expected_deaths == pytest.approx(0.6)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,deaths\na,1\nb,\nc,2\n", "row 3, column 'deaths' has no value"),
        ("id,deaths\na,1\nb,-99\n", "row 3, column 'deaths': -99 is no count"),
        ("deaths,events\n1,0.25\n2,0.5\n", "0.25 is no count of events"),
        ("deaths_direct,deaths_indirect\n1,2\n3,4\n", "several columns"),
        ("id,injured\n1,2\n3,4\n", "no column called deaths"),
    ],
)
def test_errors_name_their_cause(read, text, message):
    with pytest.raises(rc.InputError, match=message):
        read(text)


@pytest.mark.parametrize("dates", ["1990 2020", "1990-03-01 2020-01-05", "1.3.1990 5.1.2020"])
def test_a_record_cannot_be_shorter_than_its_dates(read, dates):
    text = "date,deaths\n" + "".join(f"{date},1\n" for date in dates.split())
    read(text, years=30)
    with pytest.warns(rc.InputWarning, match="from 1990 to 2020"):
        read(text, years=29)


def test_a_column_that_may_count_events_is_questioned(read):
    with pytest.warns(rc.InputWarning, match="events='frequency'"):
        read("deaths,frequency\n1,20\n5,1\n")
