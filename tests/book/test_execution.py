"""Which notebooks run again after a change."""

import book_execution
import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook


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
    ],
    ids=["code", "checks", "explorers", "prose", "slides", "claims"],
)
def test_a_change_to_one_chapter_reruns_at_most_that_one(tmp_path, monkeypatch, change, expected):
    ran, notebooks = [], [tmp_path / "01_one.ipynb", tmp_path / "02_two.ipynb"]

    def run(path, target, result):
        ran.append(path.stem)
        result.touch()

    monkeypatch.setattr(book_execution, "run", run)
    for path in notebooks:
        write(path)
        path.with_suffix("").mkdir()
        (path.with_suffix("") / "checks.py").write_text("hint = 'Old'")
    book_execution.run_all(notebooks, "html", tmp_path / "_build")
    assert sorted(ran) == ["01_one", "02_two"]

    ran.clear()
    change(tmp_path / "01_one")
    book_execution.run_all(notebooks, "html", tmp_path / "_build")
    assert ran == expected
