import nbformat
from nbformat.v4 import new_code_cell, new_notebook

from riskcity.cli import main


def written(path, source):
    nbformat.write(new_notebook(cells=[new_code_cell(source)]), path)
    return path.read_bytes()


def test_a_second_run_changes_nothing(tmp_path, capsys):
    path = tmp_path / "lesson.ipynb"
    written(
        path, "import riskcity as rc\ndisplay(rc.lesson(0).quiz(), rc.lesson(0).explore('history'))"
    )
    assert main(["refresh", str(path)]) == 0
    first = path.read_bytes()
    assert b"Floods in this history" in first
    main(["refresh", str(path)])
    assert path.read_bytes() == first
    assert capsys.readouterr().out.split()[-1] == "unchanged"


def test_a_failing_cell_leaves_the_file_alone(tmp_path, capsys):
    before = written(tmp_path / "lesson.ipynb", "1 / 0")
    assert main(["refresh", str(tmp_path / "lesson.ipynb")]) == 2
    assert "ZeroDivisionError" in capsys.readouterr().err
    assert (tmp_path / "lesson.ipynb").read_bytes() == before


def test_a_students_copy_is_refused(tmp_path, capsys):
    main(["start", str(tmp_path), "--no-launch"])
    assert main(["refresh", str(tmp_path / "00_welcome.ipynb")]) == 2
    assert "own copy" in capsys.readouterr().err
