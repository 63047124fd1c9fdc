"""Read the slides of each chapter, and the lectures that are put together from them."""

import re
from dataclasses import dataclass
from pathlib import Path

import yaml

FOLDER = Path(__file__).parent
ROOT = FOLDER.parent
#: A line such as "@figure fig-1-gamma" or "@step".
COMMAND = re.compile(r"^@(\w+) ?(.*)$", re.MULTILINE)
CHOICE = re.compile(r"^- \[([ x])\] (.+)$", re.MULTILINE)
TITLE_MINUTES, SUMMARY_MINUTES = 2, 2


class SlideError(ValueError):
    """A fault in the slides' sources, or something that they ask for and the book lacks."""


@dataclass(frozen=True)
class Slide:
    """One slide, which teaches a part of one section of one page of the book."""

    page: str
    section: str  # its label
    title: str
    body: str
    notes: str

    def named(self, command: str) -> list[str]:
        """Return what follows the command, for each line that starts with it."""
        return [name for word, name in COMMAND.findall(self.body) if word == command]

    @property
    def minutes(self) -> int:
        """An estimate of the time that it takes."""
        if given := self.named("minutes"):
            return int(given[0])
        if self.named("explorer"):
            return 5
        return 3 if CHOICE.search(self.body) or self.named("check") or self.named("step") else 2


@dataclass(frozen=True)
class Lecture:
    """One deck. Its name is the teaching guide's, such as "Lecture 3"."""

    file: str
    plan: str
    name: str
    title: str
    question: str
    opening: str
    slides: list[Slide]
    remember: list[str]
    closing: str

    @property
    def minutes(self) -> int:
        return TITLE_MINUTES + sum(slide.minutes for slide in self.slides) + SUMMARY_MINUTES


def file_of(page: str) -> str:
    """Where the slides of a page are, from the top of the repository."""
    return f"book/{page}/slides.md"


def _split(text: str, marks: str) -> list[tuple[str, str]]:
    """Return each heading of one level, with the text under it."""
    _, *parts = re.split(rf"^{marks} (.+)\n", text, flags=re.MULTILINE)
    return list(zip(parts[::2], parts[1::2], strict=True))


def chapter(path: Path) -> list[Slide]:
    """Read a file in which "#" gives a section's label, and "##" starts a slide."""
    page = path.parent.name
    slides: list[Slide] = []
    for section, text in _split(path.read_text(encoding="utf-8"), "#"):
        for title, content in _split(text, "##"):
            body, _, notes = content.partition("\nNotes:")
            if not notes.strip():
                raise SlideError(f"{file_of(page)}, {title!r}: end the slide with 'Notes: ...'.")
            if "$" in notes:
                raise SlideError(
                    f"{file_of(page)}, {title!r}: the speaker's window cannot typeset formulas. "
                    "Write the notes in plain text."
                )
            if title in [slide.title for slide in slides]:
                raise SlideError(f"{file_of(page)} has two slides called {title!r}. Rename one.")
            slides.append(Slide(page, section, title, body.strip(), notes.strip()))
    return slides


def _choose(page: str, slides: list[Slide], names: list[str] | str) -> list[Slide]:
    """Take every slide, or the named sections and slides, less those named after "not"."""

    def called(name: str) -> list[Slide]:
        found = [slide for slide in slides if slide.section == name]
        found = found or [slide for slide in slides if slide.title == name]
        if not found:
            raise SlideError(
                f"slides/lectures.yml asks for {name!r}, but {file_of(page)} has no section with "
                "that label and no slide with that title."
            )
        return found

    chosen: list[Slide] = []
    for name in [names] if isinstance(names, str) else names:
        if name == "all":
            chosen += slides
        elif name.startswith("not "):
            unwanted = called(name.removeprefix("not "))
            chosen = [slide for slide in chosen if slide not in unwanted]
        else:
            chosen += called(name)
    return chosen


def lectures(root: Path = ROOT) -> list[Lecture]:
    """Return the lectures of every plan, in order."""
    chapters = {path.parent.name: chapter(path) for path in root.glob(file_of("*"))}
    found = []
    for plan, decks in yaml.safe_load((root / "slides/lectures.yml").read_text("utf-8")).items():
        for file, deck in decks.items():
            slides = []
            for page, names in deck.pop("slides").items():
                slides += _choose(page, chapters.get(page, []), names)
            found.append(Lecture(file=file, plan=plan, slides=slides, **deck))
    return found
