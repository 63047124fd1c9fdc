"""Which notebooks run again after a change."""

import json

import book_execution
import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from sphinx.errors import SphinxError


def write(path, code="1 + 1", prose="Words."):
    nbformat.write(new_notebook(cells=[new_markdown_cell(prose), new_code_cell(code)]), path)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda one: write(one.with_suffix(".ipynb"), code="2 + 2"), ["01_one"]),
        (lambda one: (one / "checks.py").write_text("hint = 'New'"), ["01_one"]),
        (lambda one: (one / "explorers.py").write_text("title = 'New'"), ["01_one"]),
        (lambda one: write(one.with_suffix(".ipynb"), prose="Other words."), []),
        (lambda one: (one / "slides.md").write_text("## New"), []),
        (lambda one: (one / "test_claims.py").write_text("assert 1"), []),
        (lambda one: (one.parent / "svglab/deep/file.csv").write_text("2"), ["01_one", "02_two"]),
    ],
    ids=["code", "checks", "explorers", "prose", "slides", "claims", "library"],
)
def test_a_change_reruns_only_what_it_can_affect(tmp_path, monkeypatch, change, expected):
    ran, notebooks = [], [tmp_path / "01_one.ipynb", tmp_path / "02_two.ipynb"]

    def run(path, target, result):
        ran.append(path.stem)
        result.touch()

    monkeypatch.setattr(book_execution, "run", run)
    monkeypatch.setattr("svglab.__file__", str(tmp_path / "svglab" / "__init__.py"))
    (tmp_path / "svglab/deep").mkdir(parents=True)
    (tmp_path / "svglab/deep/file.csv").write_text("1")
    for path in notebooks:
        write(path)
        path.with_suffix("").mkdir()
        (path.with_suffix("") / "checks.py").write_text("hint = 'Old'")
    book_execution.run_all(notebooks, "html", tmp_path / "_build")
    assert sorted(ran) == ["01_one", "02_two"]

    ran.clear()
    change(tmp_path / "01_one")
    book_execution.run_all(notebooks, "html", tmp_path / "_build")
    assert sorted(ran) == expected


@pytest.mark.slow
def test_an_error_in_a_cell_stops_the_build_and_the_mended_cell_runs(tmp_path):
    path = tmp_path / "01_one.ipynb"
    write(path, code="1 / 0")
    with pytest.raises(SphinxError, match="(?s)01_one.ipynb did not run.*ZeroDivisionError"):
        book_execution.run_all([path], "html", tmp_path)
    write(path, code="print(6 * 7)")
    result = book_execution.run_all([path], "html", tmp_path)[path]
    assert json.loads(result.read_text())[0][0]["text"] == "42\n"
