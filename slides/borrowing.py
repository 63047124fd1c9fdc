"""Find in the book the figures, theorems, questions and results that a slide names."""

import json
from collections.abc import Mapping
from pathlib import Path

from nbformat import NotebookNode

from svglab.classroom._book import Book, Target
from svglab.classroom._markdown import Writer

from .sources import SlideError


def printed(cell: NotebookNode) -> str:
    """Return the text that is stored under a cell. The tests compare it with a new run."""
    outputs = cell.get("outputs", [])
    texts = [out.get("text") or out.get("data", {}).get("text/plain", "") for out in outputs]
    return "".join(text for text in texts if not text.startswith("<")).rstrip()


class Chapters:
    """The book, and for each page the file of its outputs from the site's build."""

    def __init__(self, book: Book, results: Mapping[str, Path]) -> None:
        self.book = book
        self._outputs = {
            page: json.loads(path.read_text("utf-8")) for page, path in results.items()
        }

    def _shown(self, page: str, cell: NotebookNode, form: str) -> str:
        code = [id(other) for other, _ in self.book.notebooks[page] if other.cell_type == "code"]
        position = code.index(id(cell))
        outputs = self._outputs[page][position]
        found = [out["data"][form] for out in outputs if form in out.get("data", {})]
        if len(found) != 1:
            raise SlideError(f"its cell shows {len(found)} outputs as {form}, and must show one")
        return found[0]

    def _labelled(self, label: str, *kinds: str) -> Target:
        target = self.book.find(label)
        if not target.block.kind.startswith(kinds):
            raise SlideError(f"{label!r} is a {target.block.kind}, and not a {kinds[0].strip(':')}")
        return target

    def place(self, page: str, section: str) -> str:
        """Return where the section with this label is, in words such as "Section 2.3"."""
        heading = self._labelled(section, "heading")
        if heading.page != page:
            raise SlideError(f"the section {section!r} is in {heading.page}, and not in {page}")
        if not heading.number:
            return "Introduction"
        return f"{'Section' if '.' in heading.number else 'Chapter'} {heading.number}"

    def figure(self, label: str) -> tuple[str, str, str]:
        """Return a figure's SVG, its description, and its name, such as "Figure 2.1"."""
        target = self._labelled(label, "figure")
        svg = self._shown(target.page, target.cell, "image/svg+xml")
        return svg, target.cell.metadata.mystnb.image.alt, f"Figure {target.number}"

    def statement(self, label: str) -> tuple[str, str]:
        """Return the title and the Markdown of a theorem, an exercise or their like."""
        target = self._labelled(label, "prf:", "exercise")
        title = f"{target.kind} {target.number}" + (f" ({target.title})" if target.title else "")
        return title, Writer(self.book, target.page).write(target.block.children)

    def equation(self, label: str) -> str:
        """Return a displayed formula with its number, as Markdown."""
        target = self._labelled(label, "math")
        return Writer(self.book, target.page).write([target.block])

    def quick_check(self, label: str) -> tuple[str, str]:
        """Return the Markdown of a quick check's question, and of its answer."""
        target = self.book.find(label)
        if "quick-check" not in target.block.classes:
            raise SlideError(f"{label!r} is a {target.block.kind}, and not a quick check")
        *question, answer = target.block.children
        writer = Writer(self.book, target.page)
        return writer.write(question), writer.write(answer.children)

    def output(self, page: str, name: str) -> str:
        """Return what is printed by the cell that has this name in its metadata."""
        cells = [cell for cell, _ in self.book.notebooks[page] if cell.metadata.get("name") == name]
        if len(cells) != 1:
            raise SlideError(f"{page}.ipynb has {len(cells)} cells called {name!r}, and needs one")
        if not printed(cells[0]):
            raise SlideError(f"the cell called {name!r} prints nothing")
        return printed(cells[0])

    def explorer(self, page: str, name: str) -> str:
        """Return an explorer's HTML, with all its frames."""
        for cell, _ in self.book.notebooks[page]:
            if cell.cell_type == "code" and f'explorer("{name}")' in cell.source:
                return self._shown(page, cell, "text/html")
        raise SlideError(f"{page}.ipynb shows no explorer called {name!r}")
