"""`--quick` and `--chapter` choose the tests that they promise."""

import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parents[1]

#: Enough of the tests to hold each kind. Collecting them all is slow.
SOME = ["book/01_distribution.ipynb", "book/11_skewed_law.ipynb", "tests/book/test_site.py"]
SOME += ["book/01_distribution/test_claims.py", "tests/exercises", "tests/explorers"]
SOME += ["tests/browser/test_pages.py", "tests/claims/test_teaching.py", "tests/slides"]
SOME += ["tests/reader/test_advice.py", "tests/promises/test_stored_notebooks.py"]
SOME += ["tests/test_selection.py"]


def chosen(*options):
    command = [sys.executable, "-m", "pytest", "--collect-only", "--quiet", *options]
    listed = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=True)
    return [line for line in listed.stdout.splitlines() if "::" in line]


def test_a_chapter_has_its_own_tests_from_every_folder_and_no_other_chapters():
    tests = "\n".join(chosen("--chapter", "1", *SOME))
    for own in [
        "book/01_distribution.ipynb::Cell 0",
        "book/01_distribution/test_claims.py",
        "test_recognises_each_usual_mistake[1-even]",
        "test_axes_stay_still[density]",
        "test_a_deck_fills_its_time_and_asks_the_class[lecture-01]",
        "test_on_a_phone_in_the_dark_from_a_file[01_distribution]",
        "test_a_released_solution_is_still_right[solutions-0.1.0/1-even]",
        "test_quoted_titles_are_exactly_the_explorers",
    ]:
        assert own in tests
    for other in ["11_skewed_law", "[11-", "lecture-15", "tests/reader", "runs_unchanged"]:
        assert other not in tests


def test_the_quick_loop_has_no_notebook_and_no_browser_and_old_notebooks_can_be_asked_for():
    tests = "\n".join(chosen("--quick", "--old-notebooks", *SOME))
    assert "tests/reader" in tests and "test_a_released_solution_is_still_right" in tests
    for slow in [".ipynb::", "tests/browser", "test_site.py", "test_selection.py"]:
        assert slow not in tests
    assert "runs_unchanged[notebooks-0.2.0/intro]" in tests
