"""Put the lecture slides in the site, and link them. Run as a script, it makes the slides alone."""

import sys
from html import escape
from pathlib import Path

from book_execution import run_all
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import SphinxError

from slides import decks, sources
from svglab.classroom._book import Book

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = sorted((ROOT / "book").glob("*.ipynb"))


def write_slides(site: Path) -> None:
    """Write the decks from the outputs that the site's build keeps, running any that are stale."""
    try:
        lectures = sources.lectures()
        results = {
            path.stem: file for path, file in run_all(NOTEBOOKS, "html", site.parent).items()
        }
        decks.write(site / "slides", lectures, Book(ROOT / "book"), results)
    except sources.SlideError as error:
        raise SphinxError(f"The slides could not be made. {error}") from error


def is_whole_site(app: Sphinx) -> bool:
    """A build of a few pages has no slides, which would need every chapter."""
    pages = {f"book/{path.stem}" for path in NOTEBOOKS}
    return app.builder.format == "html" and pages <= app.env.found_docs


def check_sources(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    """Name a fault in the slides' sources now, and not after the notebooks have run."""
    if is_whole_site(app):
        try:
            sources.lectures()
        except sources.SlideError as error:
            raise SphinxError(f"The slides could not be made. {error}") from error


def offer_slides(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Link the guide to every deck, and a chapter to its own lectures in the first plan."""
    if not is_whole_site(app):
        return
    lectures, page = sources.lectures(), docname.removeprefix("book/")
    links = {
        lecture.file: f"Slides: {lecture.name.lower()}"
        for lecture in lectures
        if lecture.plan == lectures[0].plan and page in [slide.page for slide in lecture.slides]
    }
    if page == "teaching":
        links = {"index": "Slides for every lecture"}
    if links:
        tags = [f'<a href="../slides/{file}.html">{escape(links[file])}</a>' for file in links]
        html = f'<p class="book-download">{" ".join(tags)}</p>'
        title = next(doctree.findall(nodes.title))
        title.parent.insert(title.parent.index(title) + 1, nodes.raw("", html, format="html"))


def finish(app: Sphinx, exception: Exception | None) -> None:
    if not exception and is_whole_site(app):
        write_slides(Path(app.outdir))


def setup(app: Sphinx) -> None:
    app.connect("env-before-read-docs", check_sources, priority=400)
    app.connect("doctree-resolved", offer_slides, priority=400)  # so the notebook's link is first
    app.connect("build-finished", finish)


if __name__ == "__main__":
    try:
        write_slides(ROOT / "_build" / "html")
    except SphinxError as error:
        sys.exit(str(error))
    print(f"The slides are in {ROOT / '_build' / 'html' / 'slides'}. Open index.html there.")
