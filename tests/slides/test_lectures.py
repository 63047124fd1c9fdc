"""The decks against the teaching guide and the chapters. Nothing here needs a build."""

import re
from dataclasses import replace
from functools import cache

import pytest

from slides.borrowing import printed
from slides.sources import COMMAND, ROOT, Slide, chapter, file_of, lectures
from svglab.classroom._book import Book
from svglab.explorers._definition import find

BOOK = Book(ROOT / "book")
GUIDE = (ROOT / "book" / "teaching.md").read_text(encoding="utf-8")
LECTURES = lectures()
SOURCES = sorted(ROOT.glob(file_of("*")))
each_lecture = pytest.mark.parametrize("lecture", LECTURES, ids=lambda lecture: lecture.file)


def planned():
    """The guide's entry for each lecture, by the name of its deck."""
    short, long = GUIDE.split("(teaching-six)=")
    entry = r"^- \*\*Lecture (\d+)\.\*\*(.*(?:\n  .*)*)"
    entries = {f"short-{n}": text for n, text in re.findall(entry, short, re.MULTILINE)}
    return entries | {f"lecture-{n:0>2}": text for n, text in re.findall(entry, long, re.MULTILINE)}


@pytest.mark.chapter
def test_every_lecture_of_the_guide_has_a_deck_with_its_sections_and_explorers():
    decks = {lecture.file: lecture.slides for lecture in LECTURES}
    assert len(planned()) >= 18
    for file, entry in planned().items():
        entry = " ".join(entry.split())
        explorers = {find(name).title for slide in decks[file] for name in slide.named("explorer")}
        assert set(re.findall(r'"([A-Z][^"]+)"', entry)) <= explorers, file
        named = set(re.findall(r"\{section\}`(.+?)`", entry))
        taught = {slide.section for slide in decks[file]}
        assert not (lacking := named - taught), f"teaching.md gives {file} the sections {lacking}"


@each_lecture
def test_a_deck_fills_its_time_and_asks_the_class(lecture):
    allowed = 110 if lecture.file == "lab" else 50
    assert 0.85 * allowed <= lecture.minutes <= allowed
    questions = [s for s in lecture.slides if re.search(r"\[x\]|@check|@explorer", s.body)]
    assert len(questions) >= 2


@pytest.mark.chapter
def test_every_slide_is_in_some_lecture():
    written = {slide for path in SOURCES for slide in chapter(path)}
    assert written == {slide for lecture in LECTURES for slide in lecture.slides}


@cache
def sections(page):
    """All that each section of a chapter says and prints, by label. The opening comes first."""
    text = "\n"
    for cell, blocks in BOOK.notebooks[page]:
        captions = [block.text for block in blocks if block.kind == "figure"]
        source = cell.source if cell.cell_type == "markdown" else re.sub("#", "", cell.source)
        text += "\n".join([source, *captions, printed(cell), ""])
    _, *parts = re.split(r"\n\((\S+)\)=\n##? ", text)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def numbers(text):
    """The numbers in a text, but for whole ones up to ten and those of sections and the like."""
    text = re.sub(r"\b[a-z]+-\d+-[\w-]+", "", text)  # labels
    text = re.sub(r"(Sections?|Chapters?|Figure) [\d.]+( to [\d.]+)?|\\frac\d\d?", "", text)
    text = re.sub(r"(?<=\d)(,|\{,\})(?=\d{3})|(?<=\d)_", "", text)
    found = {float(number) for number in re.findall(r"\d+(?:\.\d+)?", text)}
    return found - set(range(11))


def own_words(slide):
    """What the slide says for itself. A wrong choice in a vote may be any number."""
    body = re.sub(r"^- \[ \].*", "", COMMAND.sub("", slide.body), flags=re.MULTILINE)
    return "\n".join([slide.title, body, slide.notes])


def source_of(slide):
    """Its section, its chapter's opening, its explorer, and any section named by @numbers."""
    own = sections(slide.page)
    for label in [slide.section, *slide.named("numbers")]:
        is_known = label in BOOK.labels and label in sections(BOOK.find(label).page)
        assert is_known, f"{file_of(slide.page)} names {label!r}, which is no section of the book"
    texts = [own[slide.section], next(iter(own.values()))]
    texts += [find(name).predict for name in slide.named("explorer")]
    texts += [sections(BOOK.find(label).page)[label] for label in slide.named("numbers")]
    return "\n".join(texts)


def strays(slide):
    return numbers(own_words(slide)) - numbers(source_of(slide))


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.parent.name)
def test_every_number_on_a_slide_is_in_its_section_of_the_book(path):
    assert {slide.title: strays(slide) for slide in chapter(path) if strays(slide)} == {}


@each_lecture
def test_every_number_in_an_opening_or_a_summary_is_in_the_lectures_sections(lecture):
    words = " ".join([lecture.question, lecture.opening, *lecture.remember, lecture.closing])
    assert numbers(words) <= numbers(" ".join(map(source_of, lecture.slides)))


def test_a_number_that_has_drifted_is_noticed():
    slide = Slide("intro", "sec-intro-normal", "Title", "", "")
    stated = max(numbers(source_of(slide)))
    assert strays(replace(slide, body=f"It is {stated}.")) == set()
    assert strays(replace(slide, body=f"It is {stated + 0.5}.")) == {stated + 0.5}


@pytest.mark.chapter
def test_the_notes_blame_only_wrong_choices():
    for slide in {slide for lecture in LECTURES for slide in lecture.slides}:
        marks = dict(zip("ABCD", re.findall(r"^- \[(.)\]", slide.body, re.MULTILINE), strict=False))
        named = re.findall(r"(?:^|\. |choose )([B-D])\b", slide.notes) if marks else []
        assert [letter for letter in named if marks.get(letter) != " "] == [], slide.title
