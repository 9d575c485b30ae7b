import re
from html import escape

import nbformat
import pytest

import riskcity as rc
from riskcity.cli import main
from riskcity.course import catalogue, editions
from riskcity.course.editions.exhibits import BESIDE, requests
from riskcity.course.editions.handout import handout
from riskcity.course.editions.slides import NEW_SLIDE, slides

every_lesson = pytest.mark.parametrize("entry", catalogue.entries(), ids=lambda entry: entry.name)


@every_lesson
def test_slides_hold_the_whole_lesson_and_keep_each_exercise_with_its_box(entry):
    def words(notebook):
        text = "\n".join(cell.source for cell in notebook.cells)
        return re.sub(r"(?m)^\|.*\n\|[ :|-]+$", "", text).split()  # a cut table repeats its header

    deck = slides(entry)
    nbformat.validate(deck)
    assert words(deck) == words(editions.presenter(entry))
    cut = "".join("\f" * (NEW_SLIDE in c.metadata.get("tags", [])) + c.source for c in deck.cells)
    opening = re.compile(r"### (Exercise|Step \d+ ·|Your recommendation)")
    counts = [(len(opening.findall(s)), s.count("answer_box(")) for s in cut.split("\f")]
    halved = [i for i, count in enumerate(counts) if count == (1, 0)]
    assert [counts[i + 1] for i in halved] == [(0, 1)] * len(halved)
    assert len(halved) == {"14b": 1, "15b": 3, "31": 1}.get(entry.number, 0)  # too long for one
    assert set(counts) - {(1, 0), (0, 1)} == {(0, 0), (1, 1)}


@every_lesson
def test_every_exhibit_that_a_slide_asks_for_is_found(entry):
    assert [words for _, words, found in requests(slides(entry).cells) if not found] == []


def shown_beside(lesson, heading):
    cells = slides(catalogue.find(lesson)).cells
    at = next(i for i, cell in enumerate(cells) if heading in cell.source)
    first = next(c for c in cells[at::-1] if NEW_SLIDE in c.metadata.get("tags", []))
    return [c.source for c in cells if c.id in first.metadata.get(BESIDE, [])]


def test_a_slide_shows_the_table_that_it_needs_and_not_merely_the_last():
    (table,) = shown_beside(27, "Leave the lives out")
    assert "lombardy_work_costs" in table
    assert len(shown_beside(10, "One cell")) == 3
    assert shown_beside(1, "A fourth house") == []


def test_a_folded_picture_is_never_shown_beside_a_question():
    figure = nbformat.v4.new_code_cell('lesson.figure("answer")')
    question = nbformat.v4.new_markdown_cell("Why? <!-- beside: answer -->")
    assert list(requests([figure, question])) == [(question, "answer", figure)]
    figure.metadata.tags = ["folded"]
    assert list(requests([figure, question])) == [(question, "answer", None)]


@every_lesson
@pytest.mark.sweep("0")
def test_a_handout_is_self_contained_and_has_answers_only_on_request(entry):
    bare, worked = handout(entry, answers=False), handout(entry, answers=True)
    lesson = rc.lesson(entry.name)
    asked = [*map(lesson.exercise, entry.solutions), *lesson.questions.values()]
    for exercise in asked:
        assert exercise.solution_note().html in worked
        assert not exercise.because or escape(exercise.because) not in bare
    assert 'class="rc-note"' not in bare
    assert bare.count('class="answer"') == len(asked)
    for text in (bare, worked):
        assert re.findall(r'src="(?!data:)|<script|<link|\.ipynb"|import riskcity', text) == []
        prose = re.sub(r"<code>.*?</code>", "", text)  # a spreadsheet's formula may have a $
        assert re.findall(r"(?<!<span>)\$|\\[a-z]{2,}", prose) == []  # every formula is typeset


def test_folded_explanations_count_as_answers():
    entry = catalogue.find(3)
    assert "Roads lead by far" in handout(entry, answers=True)
    assert "Roads lead by far" not in handout(entry, answers=False)


def test_the_command_overwrites_nothing(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["handout", "1"]) == main(["handout", "1", "--answers"]) == 0
    mine = tmp_path / "01_basic_risk.html"
    assert "<math" in mine.read_text(encoding="utf-8")
    mine.write_text("my notes", encoding="utf-8")
    assert main(["handout", "1"]) == main(["handout", "1", "--out", "one.pdf"]) == 2
    assert "must end in .html" in capsys.readouterr().err
    assert mine.read_text(encoding="utf-8") == "my notes"
    assert {path.name for path in tmp_path.iterdir()} == {mine.name, "01_basic_risk_answers.html"}


@pytest.mark.parametrize(
    ("lesson", "words"),
    [(10, "Clay carries a third"), (7, "where $\\sum$ means"), (29, "Look up:")],
)
def test_the_last_line_of_a_section_gets_no_slide_of_its_own(lesson, words):
    (cell,) = [c for c in slides(catalogue.find(lesson)).cells if c.source.startswith(words)]
    assert NEW_SLIDE not in cell.metadata.get("tags", [])
