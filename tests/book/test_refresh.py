"""Refreshing a notebook is repeatable and safe, and what it stores is what nbval checks."""

import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parents[2]
CELLS = [
    "print(f'{2 / 3:.4f}')\nobject()",
    "import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.show()",
    "import pandas as pd\npd.DataFrame({'a': [1.5]}).style",
    "import ipywidgets\nipywidgets.IntSlider()",
]


def python(*arguments):
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")


def write(path, sources):
    nbformat.write(new_notebook(cells=[new_code_cell(source) for source in sources]), path)
    return path


def nbval(path):
    """Check a notebook with the project's own pytest settings."""
    return python("-m", "pytest", "-c", "pyproject.toml", "-p", "no:cacheprovider", path)


@pytest.fixture(scope="module")
def refreshed(tmp_path_factory):
    path = write(tmp_path_factory.mktemp("refresh") / "sample.ipynb", CELLS)
    assert python("tools/refresh.py", path).returncode == 0
    return path


def test_text_is_stored_without_pictures_widgets_or_timings(refreshed):
    stored = refreshed.read_text(encoding="utf-8")
    assert "0.6667" in stored
    for unwanted in ("image/png", "vnd.jupyter.widget", "iopub"):
        assert unwanted not in stored


def test_a_second_refresh_changes_nothing(refreshed):
    before = refreshed.read_bytes()
    assert "unchanged" in python("tools/refresh.py", refreshed).stdout
    assert refreshed.read_bytes() == before


def test_nbval_fails_on_a_changed_digit_and_on_nothing_else(refreshed, tmp_path):
    changed = tmp_path / "changed.ipynb"
    changed.write_bytes(refreshed.read_bytes().replace(b"0.6667", b"0.6668"))
    result = nbval(changed)
    assert "1 failed, 3 passed" in result.stdout
    assert "0.6668" in result.stdout


def test_a_notebook_that_fails_is_left_alone(tmp_path):
    path = write(tmp_path / "broken.ipynb", ["print(1)", "1 / 0"])
    before = path.read_bytes()
    result = python("tools/refresh.py", path)
    assert result.returncode == 1
    assert "ZeroDivisionError" in result.stderr
    assert path.read_bytes() == before
