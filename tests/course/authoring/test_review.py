"""A fault in a course gets one message, with the file and the place in it."""

from pathlib import Path

import pytest

KEYS = "support/dikes/keys.py"


def message(own, capsys, *command):
    assert own.run(*command or ("start", "workbook", "--no-launch")) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert not Path("workbook").exists()
    return line


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("0.02 * 500", "1 / 0", "ZeroDivisionError"),
        ("0.02 * 500", "0.02 ** * 500", "SyntaxError"),
        ("0.02 * 500", "loss", "NameError: name 'loss'"),
        ("0.02 * 500", '"ten"', "ValueError"),
        ("0.02 * 500", "9,000", "A comma splits a number"),
        ("0.02 * 500", "float('nan')", "in the key of “dike”"),
        ('Mistake(500, "That is one flood.")', "500", "Write each mistake as"),
        ('"dike", Number(', '"dike", max(', "TypeError"),
        ("\n]", ' Exercise("dike", Number(1))\n]', "Another exercise has the id “dike”"),
        ("EXERCISES = [", "EXERCISES = [3,", "must be a list"),
        ("EXERCISES", "from ..basic_risk import keys\nEXERCISES", "ImportError"),
        ("EXERCISES", "raise SystemExit\nEXERCISES", "SystemExit"),
    ],
)
def test_in_the_keys(own, capsys, old, new, cause):
    line = own.change(KEYS, old, new)
    found = message(own, capsys)
    assert f"{own.folder / KEYS}, line {line}: " in found and cause in found


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("'dike'", "'dyke'", "has no key with the id “dyke”"),
        ("03b_dikes", "01_basic_risk", 'Write rc.lesson("03b_dikes")'),
        ("### END SOLUTION", "", "between the two lines"),
        ("### BEGIN SOLUTION", "", "Students would get the solution"),
        ("risk = float", "risk == = float", "is not Python"),
        ('"cells"', "cells", "cannot be read as a notebook"),
    ],
)
def test_in_a_notebook(own, capsys, old, new, cause):
    own.change("03b_dikes.ipynb", old, new)
    found = message(own, capsys)
    assert str(own.folder / "03b_dikes.ipynb") in found and cause in found


def test_in_the_questions(own, capsys):
    own.write("support/dikes/questions.txt", "\nquestion: specific-risk\nask: 1?\nanswer: 1\n")
    assert f"{Path('dikes', 'questions.txt')}, line 2" in message(own, capsys)


@pytest.mark.parametrize("command", ["present", "handout 1", "grade .", "questions", "refresh"])
def test_every_command_says_so(own, capsys, command):
    (own.folder / "03_fn_curves.ipynb").unlink()
    assert "There is no 03_fn_curves.ipynb" in message(own, capsys, *command.split())


@pytest.mark.parametrize(
    ("file", "old", "new", "remark"),
    [
        ("01_basic_risk.ipynb", "0.9 ** 10", "0.8 ** 10", "01_basic_risk.ipynb or its keys have"),
        (
            "support/basic_risk/keys.py",
            "150_000",
            "160_000",
            "01_basic_risk.ipynb or its keys have",
        ),
        ("03b_dikes.ipynb", "A 50-year", "![](files/mpa.png)", "will not have files/mpa.png"),
        ("03b_dikes.ipynb", "files/loss.txt", "course.toml", "will not have course.toml"),
        ("01_basic_risk.ipynb", "lesson.quiz()", "at_least_once / 2", "uses `at_least_once`"),
        ("01_basic_risk.ipynb", "beside: house by house; V", "beside: huts; V", "asks for “huts”"),
    ],
)
def test_what_would_go_wrong_for_students_is_remarked(own, capsys, file, old, new, remark):
    own.run("questions")
    assert remark not in capsys.readouterr().err
    own.change(file, old, new)
    assert own.run("questions") == 0
    assert remark in capsys.readouterr().err
