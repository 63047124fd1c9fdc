"""`--quick` and `--chapter` choose the tests that they promise."""

import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parents[1]


def chosen(*options):
    command = [sys.executable, "-m", "pytest", "--collect-only", "--quiet", *options]
    listed = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=True)
    return [line for line in listed.stdout.splitlines() if "::" in line]


def test_a_chapter_has_its_own_tests_from_every_folder_and_no_other_chapters():
    tests = "\n".join(chosen("--chapter", "1"))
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


def test_the_quick_loop_has_no_notebook_and_no_browser_and_old_notebooks_wait_to_be_asked_for():
    tests = "\n".join(chosen("--quick"))
    assert "tests/reader" in tests and "test_a_released_solution_is_still_right" in tests
    for slow in [".ipynb::", "tests/browser", "test_site.py", "test_selection.py"]:
        assert slow not in tests
    old = chosen("--old-notebooks", "tests/promises/test_stored_notebooks.py")
    assert sum("runs_unchanged" in test for test in old) >= 22
