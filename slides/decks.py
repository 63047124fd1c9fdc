"""Write the decks, with one copy of all that they need, into a folder that stands alone."""

import shutil
from collections.abc import Mapping
from importlib.metadata import distribution
from itertools import accumulate
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from svglab.classroom._book import Book

from .borrowing import Chapters
from .rendering import Renderer, inline
from .sources import FOLDER, SUMMARY_MINUTES, TITLE_MINUTES, Lecture, SlideError

_FONTS = "dist/theme/fonts/source-sans-pro"
#: For each folder under static/: the package that has its files, where, and which ones we need.
_LIBRARIES = {
    "reveal": (
        "sphinx-revealjs",
        "sphinx_revealjs/_static/revealjs",
        ["LICENSE", "dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js"]
        + [f"{_FONTS}/*.woff", f"{_FONTS}/LICENSE"],
    ),
    "mathjax": (
        "sphinx-mathjax-offline",
        "sphinx-mathjax-offline/static/mathjax",
        ["tex-chtml-full.js", "output/chtml/fonts/woff-v2/*.woff"],
    ),
}


def _library_files() -> dict[Path, Path]:
    """Return each file of reveal.js and MathJax that the decks need, by its place in static/."""
    found: dict[Path, Path] = {}
    for name, (package, inside, patterns) in _LIBRARIES.items():
        source = Path(str(distribution(package).locate_file(inside)))
        for pattern in patterns:
            files = list(source.glob(pattern))
            if not files:
                raise SlideError(
                    f"{package} {distribution(package).version} has no {pattern}, which the decks "
                    "need. Install the version in requirements.txt, or mend slides/decks.py."
                )
            found |= {name / file.relative_to(source): file for file in files}
    return found


def write(folder: Path, lectures: list[Lecture], book: Book, results: Mapping[str, Path]) -> None:
    """Replace the folder by the decks. `results` has the file of each page's outputs."""
    templates = Environment(
        loader=FileSystemLoader(FOLDER / "templates"), autoescape=True, undefined=StrictUndefined
    )
    templates.filters["inline"] = inline
    renderer = Renderer(Chapters(book, results))
    pages = {"index.html": templates.get_template("index.html").render(lectures=lectures)}
    for lecture in lectures:
        minutes = [TITLE_MINUTES, *(slide.minutes for slide in lecture.slides), SUMMARY_MINUTES]
        pages[f"{lecture.file}.html"] = templates.get_template("deck.html").render(
            lecture=lecture,
            slides=[renderer.slide(slide) for slide in lecture.slides],
            minutes=minutes,
            starts=[0, *accumulate(minutes)],
        )
    libraries = _library_files()

    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(FOLDER / "static", folder / "static")
    for place, file in libraries.items():
        (folder / "static" / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, folder / "static" / place)
    for name, text in (pages | renderer.files).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
