"""Every notebook is one that nbval really checks, and every chapter has all its parts."""

import re
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_output
from nbval.plugin import comment_markers, metadata_tags

from svglab import explorers
from svglab.explorers._definition import find
from tools.sentences import one_sentence_per_line

ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted((ROOT / "book").glob("*.ipynb"))
CHAPTERS = [path for path in NOTEBOOKS if path.name[0].isdigit()]
every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
every_chapter = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)


def cells(path, kind=None):
    found = nbformat.read(path, as_version=4).cells
    return [cell for cell in found if kind in (None, cell.cell_type)]


def text(path, kind=None):
    return "\n\n".join(cell.source for cell in cells(path, kind))


def escapes_nbval(cell):
    """Whether nbval would skip this cell, ignore its output or excuse its failure."""
    tags = set(cell.metadata.get("tags", ()))
    return (
        cell.execution_count is None
        or any(marker in cell.source for marker in comment_markers)
        or bool(tags & {*metadata_tags, "skip-execution"})
    )


def figures(path):
    """The cells whose stored output shows that they drew a figure."""
    return [
        cell
        for cell in cells(path, "code")
        if any("<Figure" in out.get("data", {}).get("text/plain", "") for out in cell.outputs)
    ]


@pytest.mark.chapter
def test_the_contents_list_every_page_and_no_other():
    listed = re.findall(r"book/(\w+)", (ROOT / "_toc.yml").read_text())
    present = [path.stem for path in [*NOTEBOOKS, *(ROOT / "book").glob("*.md")]]
    assert sorted(listed) == sorted(present)


@pytest.mark.parametrize(
    "change",
    [
        {"execution_count": None},
        {"source": "# NBVAL_SKIP\n1"},
        {"source": "# NBVAL_IGNORE_OUTPUT\n1"},
        {"source": "# PYTEST_VALIDATE_IGNORE_OUTPUT\n1"},
        {"metadata": {"tags": ["nbval-skip"]}},
        {"metadata": {"tags": ["nbval-ignore-output"]}},
        {"metadata": {"tags": ["raises-exception"]}},
    ],
)
def test_the_guard_knows_each_way_round_nbval(change):
    cell = new_code_cell("print(1)", execution_count=1, outputs=[new_output("stream", text="1")])
    assert not escapes_nbval(cell)
    cell.update(change)
    assert escapes_nbval(cell)


@every_notebook
def test_nbval_compares_every_cell(path):
    assert [cell.source for cell in cells(path, "code") if escapes_nbval(cell)] == []


@every_notebook
def test_the_outputs_are_those_of_one_clean_refresh(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    assert "widgets" not in notebook.metadata
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        for output in cell.outputs:
            assert output.output_type != "error", cell.source
            assert output.get("name") != "stderr", cell.source
            assert all(kind.startswith("text/") for kind in output.get("data", ())), cell.source


@every_notebook
def test_every_figure_has_a_caption_a_name_and_alt_text(path):
    for cell in figures(path):
        options = cell.metadata.get("mystnb", {})
        assert options.get("figure", {}).get("caption"), cell.source
        assert options["figure"].get("name", "").startswith("fig-"), cell.source
        assert options.get("image", {}).get("alt"), cell.source


@every_chapter
def test_a_chapter_has_all_its_parts(path):
    prose = text(path, "markdown")
    assert len(figures(path)) >= 6
    assert re.search(r'^explorer\("', text(path, "code"), re.M)
    assert prose.count("{exercise}") >= 5
    assert prose.count(":class: quick-check") >= 2
    assert prose.count("{dropdown} Answer") >= prose.count(":class: quick-check")
    assert re.search(r"^\(sec-\d+-summary\)=$", prose, re.M)


@every_notebook
def test_every_section_has_a_label(path):
    assert re.findall(r"(?<!\)=\n)^##? .*", text(path, "markdown"), re.M) == []


@every_notebook
def test_the_prose_has_one_sentence_on_each_line(path):
    for cell in cells(path, "markdown"):
        advice = f"Run: python course.py refresh book/{path.name}"
        assert cell.source == one_sentence_per_line(cell.source), advice


@every_notebook
def test_a_notebook_shows_only_the_explorers_in_its_own_folder(path):
    """The build would not rerun it after a change in another chapter's folder."""
    for name in re.findall(r'explorer\("([^"]+)"\)', text(path, "code")):
        assert Path(find(name).draw.__code__.co_filename).parent.name == path.stem, name


@every_notebook
def test_every_exercise_is_followed_by_its_solution(path):
    for exercise in text(path).split("{exercise}")[1:]:
        label = re.search(r":label: (ex-\S+)", exercise)[1]
        solution = rf"\{{solution-start\}} {label}\n:class: dropdown\n(.*)\{{solution-end\}}"
        found = re.search(solution, exercise, re.S)
        assert found, f"{label} has no solution before the next exercise"
        assert re.search(r"\w", found[1]), f"the solution to {label} is empty"


@every_notebook
def test_every_starter_is_checked_and_so_is_its_solution(path):
    code = text(path, "code")
    for cell in cells(path, "code"):
        if "starter" in cell.metadata.get("tags", ()):
            name = re.search(r'check\(\s*("[^"]+")', cell.source)
            assert name, cell.source
            assert len(re.findall(rf"check\(\s*{name[1]}", code)) >= 2, name[1]


@pytest.mark.chapter
def test_every_explorer_is_in_the_book():
    code = "\n".join(text(path, "code") for path in NOTEBOOKS)
    assert set(re.findall(r'explorer\("([^"]+)"\)', code)) == set(explorers.names())
