"""Laying out a course, which must never cost a teacher any work."""

import shutil

import pytest

from homework import layout
from homework.__main__ import main
from homework.assignments import ASSIGNMENTS


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}


def test_a_second_run_adds_what_is_missing_and_changes_nothing(tmp_path, capsys):
    main(tmp_path, "spring")
    assert {path.name for path in (tmp_path / "source").iterdir()} == set(ASSIGNMENTS)
    for name in ("nbgrader_config.py", "model_report.ipynb", "source/week1/week1.ipynb"):
        (tmp_path / name).write_text("the teacher's own")
    before = contents(tmp_path)
    shutil.rmtree(tmp_path / "source/week2")
    main(tmp_path)
    assert contents(tmp_path) == before
    assert "Added: source/week2." in capsys.readouterr().out


@pytest.mark.slow
def test_the_seed_settles_the_course(tmp_path):
    def exam(name, seed):
        layout.lay_out(tmp_path / name, seed)
        return contents(tmp_path / name / "source/exam")

    assert exam("one", "spring") == exam("two", "spring") != exam("three", "autumn")
    assert exam("four", None) != exam("five", None)


@pytest.mark.parametrize(
    ("existing", "seed", "message"),
    [
        ("seed.txt", "autumn", "another seed"),
        ("nbgrader_config.py", "autumn", "new or empty folder"),
        ("seed.txt", " ", "seed is empty"),
    ],
)
def test_a_refusal_leaves_the_folder_alone(tmp_path, existing, seed, message):
    (tmp_path / existing).write_text("spring")
    with pytest.raises(SystemExit, match=message):
        main(tmp_path, seed)
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [(existing, "spring")]


@pytest.mark.parametrize(("inside", "message"), [("", "is in use"), ("course", "Cannot write")])
def test_a_file_in_the_way_is_named(tmp_path, inside, message):
    (tmp_path / "file").write_text("")
    with pytest.raises(SystemExit, match=message):
        main(tmp_path / "file" / inside)


def test_an_interrupted_run_leaves_no_half_written_assignment(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(layout, "hidden_tests", interrupt)
        layout.lay_out(tmp_path)
    assert list((tmp_path / "source").iterdir()) == []
    layout.lay_out(tmp_path)
    assert (tmp_path / "source/week1/hidden_tests.py").exists()


def test_a_course_inside_the_repository_is_kept_out_of_git(tmp_path, monkeypatch):
    shutil.copytree(layout.HERE / "course_files", tmp_path / "clone/homework/course_files")
    monkeypatch.setattr(layout, "HERE", tmp_path / "clone/homework")
    layout.lay_out(tmp_path / "clone/marks")
    layout.lay_out(tmp_path / "elsewhere")
    assert (tmp_path / "clone/marks/.gitignore").read_text().splitlines()[-1] == "*"
    assert not (tmp_path / "elsewhere/.gitignore").exists()
