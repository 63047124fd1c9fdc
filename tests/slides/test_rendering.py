"""What a slide takes from the book, and what an author is told when that fails."""

import json

import pytest
from bs4 import BeautifulSoup

from slides import decks
from slides.borrowing import Chapters
from slides.rendering import Renderer
from slides.sources import ROOT, Slide, SlideError, chapter, file_of, lectures
from svglab.classroom._book import Book

BOOK = Book(ROOT / "book")
SOURCES = sorted(ROOT.glob(file_of("*")))
PAGE, SECTION = "02_classic_moments", "sec-2-consistency"
SLIDES = f"# {SECTION}\n## One\nFirst\nNotes: Go.\n## Two\nSecond\nNotes: Stop.\n"


def render(body, section=SECTION, renderer=None):
    renderer = renderer or Renderer(Chapters(BOOK, {}))
    parts = renderer.slide(Slide(PAGE, section, "Title", body, "Notes"))
    return BeautifulSoup(parts["body"], "html.parser"), parts


def read(folder, names, slides=SLIDES):
    deck = dict.fromkeys(["name", "title", "question", "opening", "closing"], "A < B")
    deck |= {"remember": [], "slides": {PAGE: names}}
    (folder / "book" / PAGE).mkdir(parents=True)
    (folder / "book" / PAGE / "slides.md").write_text(slides)
    (folder / "slides").mkdir()
    (folder / "slides" / "lectures.yml").write_text(json.dumps({"Plan": {"deck": deck}}))
    return lectures(folder)


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.parent.name)
def test_everything_that_the_real_slides_name_is_in_the_book(tmp_path, path):
    """The build checks this too, but takes minutes to say so after a chapter has changed."""
    outputs = tmp_path / "outputs.json"
    outputs.write_text(json.dumps([[{"data": {"image/svg+xml": "", "text/html": ""}}]] * 200))
    renderer = Renderer(Chapters(BOOK, dict.fromkeys(BOOK.notebooks, outputs)))
    for slide in chapter(path):
        assert renderer.slide(slide)["body"]


def test_a_theorem_has_the_books_number_and_words():
    body, parts = render("@statement thm-classic-consistent")
    theorem = BOOK.find("thm-classic-consistent")
    assert body.h3.text == f"Theorem {theorem.number} ({theorem.title})"
    assert r"\(\mathrm{SVG}(a,b,m)\)" in body.text
    assert parts["place"] == f"Section {BOOK.find(SECTION).number}"


def test_an_output_is_found_by_its_cells_name_whatever_it_prints(monkeypatch):
    (cell,) = (c for c, _ in BOOK.notebooks[PAGE] if c.metadata.get("name") == "out-2-units")
    monkeypatch.setitem(cell, "outputs", [{"text": "1 < 2"}])
    assert render("@output out-2-units")[0].pre.text == "1 < 2"


def test_a_figure_is_the_output_of_its_own_cell(tmp_path):
    cells = [cell for cell, _ in BOOK.notebooks[PAGE] if cell.cell_type == "code"]
    outputs = [[{"data": {"image/svg+xml": cell.source}}] for cell in cells]
    (tmp_path / "outputs.json").write_text(json.dumps(outputs))
    renderer = Renderer(Chapters(BOOK, {PAGE: tmp_path / "outputs.json"}))
    body, _ = render("@figure fig-2-paths", renderer=renderer)
    cell = BOOK.find("fig-2-paths").cell
    assert renderer.files == {body.img["src"]: cell.source}
    assert body.img["alt"] == cell.metadata.mystnb.image.alt


def test_a_quick_checks_answer_comes_with_the_right_choice_and_before_later_steps():
    body, _ = render("@check quick-2-consistent\n- [ ] No\n- [x] Yes\n@step\nLater")
    choice, answer, later = body.select(".fragment")
    assert [tag["data-fragment-index"] for tag in (choice, answer, later)] == ["0", "0", "1"]
    assert (choice.text, later.text.strip()) == ("Yes", "Later")
    words = Chapters(BOOK, {}).quick_check("quick-2-consistent")[1]
    assert answer.text.split()[:2] == words.split()[:2]


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ("@figure fig-2-gone", "nothing in the book is called 'fig-2-gone'"),
        ("@figure thm-delta", "is a prf:theorem, and not a figure"),
        ("@statement thm-gone", "nothing in the book is called"),
        ("@equation fig-2-paths", "is a figure"),
        ("@check quick-2-gone", "nothing in the book is called 'quick-2-gone'"),
        ("@check fig-2-paths", "is a figure, and not a quick check"),
        ("@output out-2-gone", "0 cells called 'out-2-gone'"),
        ("@explorer cloud", "no explorer called 'cloud'"),
        ("@numbers sec-2-gone", "nothing in the book is called 'sec-2-gone'"),
        ("@picture fig-2-paths", "no command @picture"),
        ("- [ ] Yes\n- [ ] No", "exactly one choice"),
    ],
)
def test_a_name_that_is_missing_or_unclear_fails_and_says_where(body, reason):
    with pytest.raises(SlideError, match=f"book/{PAGE}/slides.md, 'Title': .*{reason}"):
        render(body)


@pytest.mark.parametrize("label", ["sec-2-gone", "sec-3-delta", "fig-2-paths"])
def test_a_wrong_label_for_a_section_is_named_with_its_file(label):
    with pytest.raises(SlideError, match=f"book/{PAGE}/slides.md.*'{label}'"):
        render("Text", section=label)


@pytest.mark.parametrize(
    ("names", "titles"),
    [
        ("all", "One Two"),
        (SECTION, "One Two"),
        (["Two", "One"], "Two One"),
        (["all", "not One"], "Two"),
    ],
)
def test_a_lecture_chooses_its_slides(tmp_path, names, titles):
    assert [slide.title for slide in read(tmp_path, names)[0].slides] == titles.split()


@pytest.mark.parametrize(
    ("names", "slides", "reason"),
    [
        ("sec-2-gone", SLIDES, "slides/lectures.yml asks for 'sec-2-gone'"),
        ("all", SLIDES.replace("Notes: Go.", ""), "'One': end the slide with"),
        ("all", SLIDES.replace("Go.", "$a$"), "cannot typeset"),
        ("all", SLIDES.replace("Two", "One"), "two slides called 'One'"),
    ],
)
def test_a_fault_in_the_sources_is_named(tmp_path, names, slides, reason):
    with pytest.raises(SlideError, match=reason):
        read(tmp_path, names, slides)


def test_a_failed_build_leaves_the_last_decks(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "deck.html").write_text("last week's")
    spoilt = read(tmp_path, "all", SLIDES.replace("First", "@figure fig-gone"))
    with pytest.raises(SlideError):
        decks.write(tmp_path / "out", spoilt, BOOK, {})
    assert (tmp_path / "out" / "deck.html").read_text() == "last week's"


def test_a_file_that_reveal_js_has_moved_stops_the_build(tmp_path, monkeypatch):
    package, inside, _ = decks._LIBRARIES["reveal"]
    monkeypatch.setitem(decks._LIBRARIES, "reveal", (package, inside, ["plugin/moved.js"]))
    with pytest.raises(SlideError, match="sphinx-revealjs .* has no plugin/moved.js"):
        decks.write(tmp_path / "out", read(tmp_path, "all"), BOOK, {})
    assert not (tmp_path / "out").exists()
