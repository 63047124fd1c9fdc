"""`--quick` and `--chapter` choose the tests that they promise."""

import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parents[1]
#: Enough of the tests to hold each kind. Collecting them all is slow.
SOME = [
    "book/01_distribution.ipynb",
    "book/11_skewed_law.ipynb",
    "tests/book/test_site.py",
    "tests/claims/test_teaching.py",
    "tests/explorers/test_every_explorer.py",
    "tests/promises/test_stored_notebooks.py",
    "tests/slides/test_lectures.py",
    "tests/test_files.py",
]


def chosen(*options):
    command = [sys.executable, "-m", "pytest", "--collect-only", "--quiet", *options, *SOME]
    listed = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=True)
    return listed.stdout


def test_a_chapter_has_its_own_tests_from_every_folder_and_no_other_chapters():
    tests = chosen("--chapter", "1", "book/01_distribution/test_claims.py")
    for own in [
        "book/01_distribution.ipynb::Cell 0",
        "book/01_distribution/test_claims.py::",
        "test_axes_stay_still[density]",
        "test_a_deck_fills_its_time_and_asks_the_class[lecture-01]",
        "test_a_chapter_offers_its_student_notebook[01_distribution.ipynb]",
        "test_a_released_solution_is_still_right[solutions-0.1.0/1-even]",
        "test_quoted_titles_are_exactly_the_explorers",
    ]:
        assert own in tests
    for other in ["11_skewed_law", "/11-", "lecture-15", "test_files.py", "runs_unchanged"]:
        assert other not in tests


def test_the_quick_loop_has_no_notebook_site_or_slow_test_unless_old_notebooks_are_asked_for():
    tests = chosen("--quick", "--old-notebooks")
    for quick in ["test_files.py", "solution_is_still_right", "runs_unchanged[notebooks-0.2.0"]:
        assert quick in tests
    for slow in [".ipynb::", "test_site.py", "test_every_explorer.py"]:
        assert slow not in tests
