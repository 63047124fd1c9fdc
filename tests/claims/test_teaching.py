"""The teaching guide against the book and the homework."""

import re
from pathlib import Path

import pytest

from homework.assignments import ASSIGNMENTS
from homework.notebooks import problems
from svglab.classroom._book import Book
from svglab.explorers import _definition, names

pytestmark = pytest.mark.chapter
BOOK = Path(__file__).resolve().parents[2] / "book"
GUIDE = (BOOK / "teaching.md").read_text(encoding="utf-8")
PROSE = " ".join(GUIDE.split())


def test_sections_are_named_by_label_and_never_typed():
    assert "{section}`" in GUIDE
    assert re.findall(r"\d+\.\d+ \*[^*]+\*", PROSE) == []


def test_each_week_has_an_assignment_on_chapters_that_it_has_reached():
    weeks = re.findall(r"^### (Week .+?)\n(.+?)For marks\.\*\* `(\w+)`", GUIDE, re.M | re.S)
    assert {name for _, _, name in weeks} == set(ASSIGNMENTS) - {"exam"}
    numbers = {target.number for target in Book(BOOK).labels.values() if target.kind == "Section"}
    for title, plan, name in [*weeks, (ASSIGNMENTS["exam"].title, weeks[2][1], "exam")]:
        assert ASSIGNMENTS[name].title == title
        reached = max(map(int, re.findall(r"Chapter (\d+)", plan)))
        for problem in problems(name):
            used = re.findall(r"\d+\.\d+", problem.introduction.split("*")[1])
            assert used and set(used) <= numbers
            assert max(int(number.split(".")[0]) for number in used) <= reached


def test_quoted_titles_are_exactly_the_explorers():
    titles = {_definition.find(name).title for name in names()}
    quoted = set(re.findall(r'"([A-Z][^"]+)"', PROSE))
    assert quoted == titles, "book/teaching.md must quote the title of every explorer, and no other"


def test_minutes_and_marks_add_up():
    minutes = sum(map(int, re.findall(r"^\| (\d+) \|", GUIDE, re.MULTILINE)))
    assert f"In {minutes} minutes" in PROSE
    marks = dict(re.findall(r"^\| ([^|]+) \| (\d+) \|", GUIDE, re.MULTILINE))
    assert sum(map(int, marks.values())) == 100
    assert f"mark out of {100 - int(marks['3. Simulation'])}" in PROSE
