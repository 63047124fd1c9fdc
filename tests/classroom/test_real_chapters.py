"""Working copies of the book itself."""

import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from svglab.classroom import write_notebooks
from svglab.classroom._book import Book
from svglab.classroom._markdown import Writer
from svglab.classroom._notebook import LEFT_OUT, working_copy

ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted(path.stem for path in ROOT.glob("book/*.ipynb"))
APPENDICES = sorted(path.stem for path in ROOT.glob("book/*.md"))
every_page = pytest.mark.parametrize("page", NOTEBOOKS)


@pytest.fixture(scope="module")
def book():
    return Book(ROOT / "book")


@pytest.mark.parametrize("page", NOTEBOOKS + APPENDICES)
def test_every_label_that_a_page_refers_to_exists(book, page):
    """The site's build checks this too, but takes minutes to say so."""
    for cell, blocks in (book.notebooks | book.appendices)[page]:
        if "site-only" in cell.metadata.get("tags", []):
            continue
        try:
            Writer(book, page).write(blocks)
        except ValueError as error:
            file = f"book/{page}.ipynb" if page in NOTEBOOKS else f"book/{page}.md"
            pytest.fail(f"In {file}, {error}.", pytrace=False)


@pytest.mark.parametrize("page", NOTEBOOKS + APPENDICES)
@pytest.mark.parametrize("solutions", [False, True])
def test_no_myst_shows_when_plain_markdown_is_rendered(book, page, solutions):
    notebook = working_copy(book, page, solutions)
    nbformat.validate(notebook)
    renderer = MarkdownIt().enable("table").use(dollarmath_plugin, double_inline=True)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            assert LEFT_OUT not in cell.source
            html = renderer.render(cell.source)
            assert "language-{" not in html
            prose = re.sub(r'<(code|\w+ class="math).*?</\w+>', "", html, flags=re.DOTALL)
            raw = r"\{[\w:-]+\}|:::|\)=$|^(<p>)?:\w*:? |\*\*|\$\$|\\[a-z]+"
            assert not re.search(raw, prose, re.MULTILINE), cell.source


@every_page
def test_no_cell_needs_a_name_from_a_solution(book, page):
    notebook = working_copy(book, page, solutions=False)
    del notebook.cells[0]  # Its trial imports must not stand in for the chapter's own.
    ruff = [sys.executable, "-m", "ruff", "check", "--isolated", "--select", "F821"]
    run = subprocess.run(
        [*ruff, "--stdin-filename", f"{page}.ipynb"],
        input=nbformat.writes(notebook),
        capture_output=True,
        encoding="utf-8",
    )
    assert run.returncode == 0, run.stdout + run.stderr


@every_page
def test_a_teachers_starter_does_not_call_its_check(book, page):
    for cell in working_copy(book, page, solutions=True).cells:
        if "starter" in cell.metadata.get("tags", []):
            assert not re.search(r"^[^#\n]*\bcheck\(", cell.source, re.MULTILINE), cell.source


@pytest.mark.slow
@pytest.mark.chapter
def test_every_link_leads_to_a_notebook_in_the_folder(tmp_path):
    write_notebooks(tmp_path)
    notebooks = {path: nbformat.read(path, 4) for path in tmp_path.rglob("*.ipynb")}
    links = [
        (path.parent / name, anchor)
        for path, notebook in notebooks.items()
        for cell in notebook.cells
        for name, anchor in re.findall(r"\]\(([^\s:()]+\.ipynb)(?:#cell-id=([\w-]+))?", cell.source)
    ]
    assert any(anchor for _, anchor in links)
    for path, anchor in links:
        assert anchor in ["", *(cell.id for cell in notebooks[path.resolve()].cells)]


@pytest.mark.chapter
def test_a_chapter_has_the_number_in_its_name(book):
    numbers = {page: book.pages[page].number for page in book.notebooks if page != "intro"}
    assert numbers == {page: str(int(page[:2])) for page in numbers}
