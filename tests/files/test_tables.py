import csv
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import riskcity as rc
from riskcity.files import cells

TOWNS = {"town": ["Malmö", "NA"], "loss_eur": [1234.5, 20.0]}
PLAIN = "Town,Loss (EUR)\nMalmö,1234.5\nNA,20\n"


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(",", "\t"),
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        PLAIN.encode("utf-16-be"),
        "Town;Loss (EUR)\nMalmö;1.234,5\nNA;20\n",
        "sep=;\nTown;Loss (EUR)\nMalmö;1 234,5\nNA;20\n",
        ' TOWN , loss  （eur）\nMalmö,"€1,234.50"\nNA, €20\n',
        "Flood losses by town\n\n" + PLAIN + "\nTotal,1254.5\nSource: the council\n",
        "Town,Loss (EUR),\n,,\nMalmö,1234.5,\n\nNA,20,\n",
        "Town,Loss\n,€\nMalmö,1234.5\nNA,20\n",
        "Town,Loss (EUR)\n,€\nMalmö,1234.5\nNA,20\n",
        [["Losses"], [], ["Town", "Loss (EUR)"], ["Malmö", 1234.5], ["NA", "20"], ["Sum", 1254.5]],
    ],
)
def test_files_as_people_save_them(saved, content):
    assert rc.read_table(saved(content)).to_dict("list") == TOWNS


def test_a_title_that_could_be_a_header_is_reported(saved):
    with pytest.warns(rc.InputWarning, match="row 3 was taken as the header"):
        assert rc.read_table(saved("Losses, by town\n\n" + PLAIN)).to_dict("list") == TOWNS


def test_a_guessed_code_page_is_reported(saved):
    with pytest.warns(rc.InputWarning, match="cp1252"):
        assert rc.read_table(saved(PLAIN, "cp1252")).to_dict("list") == TOWNS


def test_a_named_code_page_is_used(saved):
    path = saved("town,n\nLitoměřice,1\n", "cp1250")
    assert rc.read_table(path, encoding="cp1250")["town"][0] == "Litoměřice"


def test_an_ambiguous_number_names_the_argument_that_settles_it(saved):
    path = saved("town;loss\nA;1,200\nB;3,400\n")
    with pytest.raises(rc.InputError, match=r"row 2.*decimal="):
        rc.read_table(path)
    assert rc.read_table(path, decimal=",")["loss"].tolist() == [1.2, 3.4]
    assert rc.read_table(path, decimal=".")["loss"].tolist() == [1200, 3400]


def test_another_column_can_settle_the_decimal_mark(saved):
    assert rc.read_table(saved("depth;loss\n0,5;1,200\n1,5;3,400\n"))["loss"].tolist() == [1.2, 3.4]


def test_text_stays_text(saved):
    table = rc.read_table(saved("code,note,share\n00123,=1+1,12 %\n04567,<b>,5%\n"))
    expected = {"code": ["00123", "04567"], "note": ["=1+1", "<b>"], "share": [0.12, 0.05]}
    assert table.to_dict("list") == expected


def test_a_firm_called_total_is_data(saved):
    assert len(rc.read_table(saved("firm,loss\nA,1\nB,2\nTotal Oil,70\n"))) == 3


def test_a_word_among_numbers_is_reported(saved):
    with pytest.warns(rc.InputWarning, match="row 3.*'about 5'"):
        assert rc.read_table(saved("a,b\nx,1\ny,about 5\nz,3\n"))["b"][1] == "about 5"


def test_a_sheet_is_chosen_aloud(saved):
    path = saved([["a", "b"], [1, 2]])
    book = openpyxl.load_workbook(path)
    second = book.create_sheet("Later")
    second.append(["a", "b"])
    second.append([3, 4])
    book.save(path)
    with pytest.warns(rc.InputWarning, match="sheet="):
        assert rc.read_table(path)["a"][0] == 1
    assert rc.read_table(path, sheet="later")["a"][0] == 3


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("a,b\n", "no data"),
        ("a,b\n1,2\n3,1,200\n5,6\n", "row 3 has 3 values"),
        ('a,b\n1,"2\n3,4\n', "never closed"),
        ("a;b\nx;1,5\ny;2.25\n", "one way"),
        ("a,b\n1,2\n3,4\n5,6\n\nc,d\n7,8\n", "second table"),
        (b"PK\x03\x04broken", "damaged"),
        (b"\xd0\xcf\x11\xe0", r"old \.xls"),
        (b"\x89PNG" + bytes(range(30)) * 9, "not a table"),
    ],
)
def test_bad_files_name_their_cause(saved, content, cause):
    with pytest.raises(rc.InputError, match=cause):
        rc.read_table(saved(content))


def test_missing_and_oversized_files(saved, tmp_path, monkeypatch):
    with pytest.raises(rc.InputError, match="no file"):
        rc.read_table(tmp_path / "absent.csv")
    monkeypatch.setattr(cells, "MAX_BYTES", 10)
    with pytest.raises(rc.InputError, match="limit"):
        rc.read_table(saved(PLAIN))


@given(
    cents=st.lists(st.integers(-(10**10), 10**10), min_size=1, max_size=8),
    separator=st.sampled_from(",;\t"),
    marks=st.sampled_from([("", "."), (",", "."), ("", ","), (".", ","), (" ", ","), ("'", ".")]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_numbers_survive_every_way_of_writing(tmp_path_factory, cents, separator, marks, encoding):
    local = str.maketrans(dict(zip(",.", marks, strict=True)))
    text = io.StringIO()
    rows = [(f"place {i}", f"{cent / 100:,.2f}".translate(local)) for i, cent in enumerate(cents)]
    csv.writer(text, delimiter=separator).writerows([("name", "loss"), *rows])
    path = tmp_path_factory.getbasetemp() / "written.csv"
    path.write_bytes(text.getvalue().encode(encoding))
    assert rc.read_table(path)["loss"].tolist() == [cent / 100 for cent in cents]


@pytest.mark.filterwarnings("ignore::riskcity.errors.InputWarning")
@given(st.text('ab12,;."\n\t %-#', max_size=40))
def test_any_text_gives_a_table_or_an_input_error(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes(text.encode())
    try:
        assert not rc.read_table(path).empty
    except rc.InputError as error:
        assert "any.csv" in str(error)


def test_cells_may_repeat_the_unit_of_their_header_but_no_other(tmp_path):
    file = tmp_path / "curve.csv"
    file.write_text("Damage;Depth (m);Height (m)\n0;0 m;5 cm\n0,2;0,5 m;80 cm\n", encoding="utf-8")
    table = rc.read_table(file)
    assert table["depth_m"].tolist() == [0, 0.5]
    assert table["height_m"].tolist() == ["5 cm", "80 cm"]
