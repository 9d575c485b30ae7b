"""What users have from a release still works.

0ad0d3d.zip holds that release's worked notebooks (only the bytes of their pictures are cut out), a
workbook that it wrote, its question files, and the names that its modules defined.
keys.jsonl has the values of its numeric keys and of their mistakes. Neither is ever edited.
"""

import csv
import json
import re
from importlib import import_module
from pathlib import Path
from zipfile import ZipFile

import numpy as np
import pytest

import riskcity as rc
from riskcity.cli import main
from riskcity.course.bank.reading import read_bank
from riskcity.course.solutions import exercise_id

RELEASE = ZipFile(Path(__file__).with_name("0ad0d3d.zip"))
KEYS = list(map(json.loads, Path(__file__).with_name("keys.jsonl").read_bytes().splitlines()))
LESSONS = [name for name in RELEASE.namelist() if re.match(r"notebooks/\d", name)]


@pytest.fixture
def release(tmp_path, monkeypatch):
    RELEASE.extractall(tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("name", LESSONS)
def test_its_notebooks_run_and_their_solutions_pass(name, tmp_path, monkeypatch, capsys):
    """Without a kernel. nbval draws the same figures and explorers in today's notebooks."""
    monkeypatch.chdir(tmp_path)
    names = {}
    for cell in json.loads(RELEASE.read(name))["cells"]:
        source = "".join(cell["source"])
        if shown := re.fullmatch(r'lesson\.(figure|explore)\("([\w-]+)"\)', source):
            lesson = names["lesson"]
            assert shown[2] in (lesson.figures if shown[1] == "figure" else lesson.explorers)
        elif cell["cell_type"] == "code":
            exec(source, names)
            passed = capsys.readouterr().out.startswith(("Correct.", "Noted."))
            assert passed == bool(exercise_id(source)), source


def test_its_saved_answers_get_full_marks(release):
    (release / "class").mkdir()
    (release / "notebooks").rename(release / "class" / "ann")
    assert main(["grade", "class", "--questions", "questions"]) == 0
    (row,) = csv.DictReader(Path("marks.csv").read_text(encoding="utf-8-sig").splitlines())
    assert int(row["correct"]) + int(row["open_answered"]) == 191
    assert (row["not_yet"], row["problems"]) == ("0", "")


def test_its_workbook_opens_and_is_left_as_it_is(release, monkeypatch):
    monkeypatch.chdir("workbook")
    (release / "notebooks" / "01_basic_risk.ipynb").replace("01_basic_risk.ipynb")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert main(["start", "--no-launch"]) == 0
    assert {path: path.read_bytes() for path in before} == before
    assert not Path("workbook").exists() and not Path("_course").exists()
    assert rc.progress().lessons["01_basic_risk"].done == 7


def test_its_question_files_are_read_whole(release):
    old, text = read_bank(Path("questions")), map(Path.read_bytes, Path("questions").iterdir())
    assert len(old) == b"".join(text).count(b"\nquestion:") > 150
    assert all(
        question.lesson == read_bank()[id].lesson for id, question in list(old.items())[::60]
    )


def test_its_import_paths_still_lead_to_their_names():
    modules = json.loads(RELEASE.read("imports.json"))
    lost = [
        (m, n) for m, names in modules.items() for n in names if not hasattr(import_module(m), n)
    ]
    assert lost == []
    assert import_module("riskcity.course.lessons.fn_curves").LESSON is rc.lesson(3)
    with pytest.raises(ImportError):
        from riskcity.course.lessons import no_such_lesson  # noqa: F401


@pytest.mark.parametrize("line", KEYS, ids=lambda line: line["id"])
def test_a_working_gives_its_answer_and_still_explains_its_mistakes(line):
    """That release worked these out another way: through `methods`, and mistake by mistake."""
    lesson = rc.lesson(line["lesson"])
    exercise = (lesson.exercises | lesson.questions)[line["id"]]
    key = getattr(exercise.key, "results", exercise.key)
    assert list(key.working.value.ravel()) == pytest.approx(list(np.ravel(line["answer"])))
    for value in line["mistakes"]:
        verdict = exercise.judge(value)
        assert verdict.diagnosed or verdict.reply.startswith("More than one slip"), value


def test_its_steps_of_an_assessment_still_work_together():
    import rasterio

    from riskcity.files import assets, damage_curves, hazard_maps
    from riskcity.spatial import assumptions, intensities, losses, overlay

    town = rc.city()
    houses = assets.read_assets(town.buildings, "value_eur", "flood_curve", crs=town.crs)
    table = rc.dataset("jrc_flood_curves").reset_index()
    curves = damage_curves.read_curves(table, "flood_curve", houses.curve_names)
    flood = hazard_maps.find_maps(town.file("flood_depth"))[-1]
    parts = overlay.overlay(houses.locations, flood.frame)
    with rasterio.open(flood.path) as raster:
        reading = intensities.Reading(curves, None, None)
        depths, _ = intensities.read_intensities(
            raster, flood, parts.plan, len(parts.owners), reading
        )
    assert parts.mean(depths) == pytest.approx(town.at_buildings("flood_depth", 100).to_numpy())
    assert houses.values.sum() == houses.attributes["value_eur"].sum()
    assert houses.values.sum() == town.buildings["value_eur"].sum()
    outcome = losses.scenario_losses(houses, [flood], reading)
    expected = town.scenario("flood", 100)["loss_eur"] * town.buildings["floors"]
    assert outcome.losses.sum() == pytest.approx(expected.sum())
    assert "100 years" in " ".join(assumptions.assumptions(houses, [flood], reading, outcome))
    assert (intensities.metres_in("Depth (cm)"), intensities.metres_in("pga_g")) == (0.01, None)


def test_its_way_to_find_the_students_still_works(tmp_path):
    from riskcity.course.grading.submissions import find_students, read_submission

    (tmp_path / "ana").mkdir()
    with ZipFile(tmp_path / "bo.zip", "w") as archive:
        archive.writestr("a.ipynb", RELEASE.read(LESSONS[1]))
    students, _ = find_students(tmp_path)
    assert students == {"ana": [tmp_path / "ana"], "bo": [tmp_path / "bo.zip"]}
    assert read_submission(students["bo"]).answers
