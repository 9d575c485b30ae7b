import csv
import io
import json
import os
import shutil
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

import riskcity as rc
from riskcity.cli import main
from riskcity.course import catalogue
from riskcity.course.checking import records
from riskcity.course.grading import submissions

# Two saved notebooks in format 1. Every release must read them, so they are never edited.
RELEASED = Path(__file__).parents[2] / "released"
ANSWERS = (RELEASED / "format_1.json").read_bytes()  # 4 right, 1 wrong
SELF_TEST = (RELEASED / "self_test_1.json").read_bytes()  # 2 right of 4


def packed(files):
    file = io.BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


@pytest.fixture
def graded(tmp_path):
    def grade(files, *options):
        for name, content in files.items():
            (tmp_path / "class" / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "class" / name).write_bytes(content)
        out = tmp_path / "marks.csv"
        assert main(["grade", str(tmp_path / "class"), "--out", str(out), *options]) == 0
        rows = csv.DictReader(out.read_text(encoding="utf-8-sig").splitlines())
        return {row["student"]: row for row in rows}, out.with_suffix(".html").read_text("utf-8")

    return grade


def test_the_same_work_in_any_wrapping_gets_the_same_marks(graded):
    shuffled = json.loads(ANSWERS)
    shuffled["cells"] = shuffled["cells"][::-1] * 2
    marks, report = graded(
        {
            "folder/deep/down/Final (2).IPYNB": ANSWERS,
            "zip.zip": packed({"work/a.ipynb": ANSWERS, "__MACOSX/work/._a.ipynb": b"\0"}),
            "nested/upload.zip": packed({"inner.zip": packed({"a.ipynb": ANSWERS})}),
            "moved/a.ipynb": json.dumps(shuffled).encode(),
            "moved/a-Copy1.ipynb": b"\xef\xbb\xbf" + ANSWERS,
        },
        "--lessons",
        "0",
        "3-4",
    )
    assert len(marks) == 4
    columns = ["correct", "lesson_00", "not_yet", "open_answered", "quiz_correct", "quiz_total"]
    for row in marks.values():
        assert [row[name] for name in columns] == ["4", "2", "1", "1", "1", "9"]
        assert row["problems"] == ""
    assert "exercise 2 (first-loss)</td><td>4</td><td>4</td><td>100<" in report
    assert rc.lesson(0).questions["quiz-larger-flood"].key.options["A"].reply[:20] in report


def test_hidden_files_stay_hidden_in_a_zip_whose_names_begin_with_a_dot_and_a_slash(graded):
    hidden = {"./._a.ipynb": b"\0", "./.ipynb_checkpoints/a-checkpoint.ipynb": ANSWERS}
    marks, _ = graded(
        {
            "plain.zip": packed({"a.ipynb": ANSWERS}),
            "dotted.zip": packed({"./a.ipynb": ANSWERS, "./._a.ipynb": b"\0"}),
            "hidden.zip": packed(hidden),
        }
    )
    assert marks["dotted"]["problems"] == marks["plain"]["problems"]
    assert marks["dotted"]["correct"] == marks["plain"]["correct"] != "0"
    assert marks["hidden"]["correct"] == "0"


def test_the_worked_notebooks_get_full_marks(graded, tmp_path):
    shutil.copytree(catalogue.entries()[0].path.parent, tmp_path / "class" / "author")
    row = graded({"absent/notes.txt": b""})[0]
    assert int(row["author"]["correct"]) == int(row["author"]["total"]) > 100
    assert (row["absent"]["correct"], row["absent"]["total"]) == ("0", row["author"]["total"])
    assert "No answers were found" in row["absent"]["problems"]


def test_self_tests_count_from_a_notebook_or_a_download(graded):
    saved = records.Saved()
    saved.read("x.ipynb", SELF_TEST)
    page = records.in_html("18_self_test", saved.self_tests).encode()
    files = {"a/x.ipynb": SELF_TEST, "b/r.html": page, "c/x.ipynb": SELF_TEST, "c/r.html": page}
    marks, report = graded(files, "--lessons", "1-3")
    assert [(r["self_test_correct"], r["self_test_total"]) for r in marks.values()] == [
        ("2", "4")
    ] * 3
    assert "That is the expected number of floods" in report


def test_running_the_self_test_again_keeps_its_saved_results(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "18.ipynb").write_bytes(SELF_TEST)
    assert [sitting["seed"] for sitting in rc.self_test().finished] == ["7"]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("cut.ipynb", ANSWERS[:300], "cut.ipynb is damaged"),
        ("cut.zip", packed({"a.ipynb": ANSWERS})[:200], "cut.zip is damaged"),
        ("later.ipynb", ANSWERS.replace(b'"format": 1', b'"format": 3'), "Upgrade"),
        ("odd.ipynb", SELF_TEST.replace(b'"T": 50', b'"T": 0'), "has no value"),
        ("odd.ipynb", SELF_TEST.replace(b'"numbers": {"T"', b'"x": {"T"'), "does not fit"),
        ("own.ipynb", SELF_TEST.replace(b"specific-risk", b"own"), "Is --questions needed?"),
        ("big.zip", packed({"a.ipynb": bytes(50_000_001)}), "larger than 50 MB"),
        ("z.zip", packed({"y.zip": packed({"x.zip": packed({})})}), "too many zip files"),
        ("many.zip", packed(dict.fromkeys(map(str, range(5001)), b"")), "5,000 files"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_reported_and_stops_nobody(graded, capsys, name, content, message):
    files = {f"ann/{name}": content, "ann/a.ipynb": ANSWERS, "bo/a.ipynb": ANSWERS}
    marks, report = graded(files, "--lessons", "0")
    assert [row["correct"] for row in marks.values()] == ["2", "2"]
    assert message in marks["ann"]["problems"] and marks["bo"]["problems"] == ""
    assert message in report and message in capsys.readouterr().err


def test_a_submission_stops_at_its_limit(graded, monkeypatch):
    monkeypatch.setattr(submissions, "LARGEST_SUBMISSION", 2 * len(ANSWERS))
    marks, _ = graded({f"ann/{i}.ipynb": ANSWERS for i in range(3)}, "--lessons", "0")
    assert "The rest was not read" in marks["ann"]["problems"]


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such names or links")
def test_names_stay_text_and_links_are_not_followed(graded, tmp_path):
    (tmp_path / "class" / "linker").mkdir(parents=True)
    (tmp_path / "class" / "linker" / "a.ipynb").symlink_to("../=1+1/a.ipynb")
    files = {"=1+1/a.ipynb": ANSWERS, "<i>Zoë/=<b>.ipynb": b"", "loose.ipynb": ANSWERS}
    marks, report = graded(files, "--lessons", "0")
    assert (marks["'=1+1"]["correct"], marks["linker"]["correct"]) == ("2", "0")
    assert marks["<i>Zoë"]["problems"].startswith("'=")
    assert "&lt;i&gt;Zoë" in report and "<i>" not in report and "<b>" not in report
    assert "loose.ipynb was not read" in report


def test_refusals(tmp_path, capsys):
    (tmp_path / "marks.csv").write_text("mine", encoding="utf-8")
    for folder, out, message in [
        (tmp_path, "marks.csv", "nothing is ever overwritten"),
        (tmp_path, "marks.xlsx", "must end in .csv"),
        (tmp_path, "new.csv", "has no submissions"),
        (tmp_path / "missing", "new.csv", "cannot be read as a folder"),
    ]:
        assert main(["grade", str(folder), "--out", str(tmp_path / out)]) == 2
        assert message in capsys.readouterr().err
    assert [path.read_text(encoding="utf-8") for path in tmp_path.iterdir()] == ["mine"]
