"""One sentence to a line, and the text that git compares."""

import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from tools.sentences import one_sentence_per_line

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "One runs\non. Is it two? *Three.* $x$ too.",
            "One runs on.\nIs it two?\n*Three.*\n$x$ too.",
        ),
        ("- One. Two\n  more.\n- Three.", "- One.\n  Two more.\n- Three."),
        ("> 1. One. Two.", "> 1. One.\n>    Two."),
        (":::{note}\n:name: a. B\nOne. Two.\n:::", ":::{note}\n:name: a. B\nOne.\nTwo.\n:::"),
        ("- A.\n\n  ```{tip}\n  One! Two.\n  ```", "- A.\n\n  ```{tip}\n  One!\n  Two.\n  ```"),
    ],
)
def test_each_sentence_gets_a_line(before, after):
    assert one_sentence_per_line(before) == one_sentence_per_line(after) == after


@pytest.mark.parametrize(
    "text",
    [
        "Robert E. Gaunt et al. (2022) and i.i.d. $X$.",
        "Both `a. B` and $1. X$ and [a. B](link) stay whole.",
        "It ends. 1. would start a list.",
        "# A heading. Two parts",
        "| One. Two. |\n|---|\n| Three. Four. |",
        "```python\nOne. Two.\n```",
        "```{math}\nx. Y\n```",
        "$$\nx. Y\n$$",
        "A forced break. Here  \nit is.",
        ":::{solution-end}\n:::",
    ],
)
def test_other_full_stops_and_other_blocks_are_left_alone(text):
    assert one_sentence_per_line(text) == text


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_git_shows_a_changed_sentence_and_a_changed_output_and_nothing_else(tmp_path):
    for name, number in [("old", 1), ("new", 2)]:
        output = new_output("stream", text=f"{number}\n")
        cells = [new_markdown_cell(f"The same.\nIt is $\\alpha = {number}$.")]
        cells += [new_code_cell("print(x)", execution_count=number, outputs=[output])]
        nbformat.write(new_notebook(cells=cells), tmp_path / f"{name}.ipynb")
    converter = f'"{Path(sys.executable).as_posix()}" "{ROOT.as_posix()}/tools/notebook_text.py"'
    git = ["git", "-c", f"diff.notebook.textconv={converter}"]
    git += ["-c", f"core.attributesFile={ROOT / '.gitattributes'}"]
    diff = [*git, "diff", "--no-index", "--unified=0", "old.ipynb", "new.ipynb"]
    lines = subprocess.run(diff, cwd=tmp_path, capture_output=True, text=True).stdout.splitlines()
    changed = [line for line in lines[4:] if not line.startswith("@@")]
    assert changed == [r"-It is $\alpha = 1$.", r"+It is $\alpha = 2$.", "->>> 1", "+>>> 2"]
