"""Read the book, and number its theorems, exercises, equations and figures as the site does."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from string import ascii_uppercase

import nbformat
import yaml
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell
from pybtex.database import parse_file

from ._myst import Block, parse, walk

_STATEMENTS = ["theorem", "lemma", "proposition", "corollary", "definition", "remark", "example"]
_STATEMENTS += ["algorithm", "assumption", "conjecture", "criterion", "observation", "property"]
#: What the reader calls each kind of numbered block. Each name has its own counter.
NUMBERED = {f"prf:{name}": name.title() for name in _STATEMENTS} | {
    "exercise": "Exercise",
    "figure": "Figure",
    "table": "Table",
    "math": "Equation",
}

#: The cells of a page, each with its parsed text or caption.
Cells = list[tuple[NotebookNode, list[Block]]]


@dataclass(frozen=True)
class Target:
    """Something that can be referred to: a page, a section or a numbered block."""

    page: str
    kind: str
    block: Block
    cell: NotebookNode  # of a figure, the code that draws it

    @property
    def number(self) -> str:
        return self.block.number

    @property
    def title(self) -> str:
        return self.block.text


class Book:
    """The pages that _toc.yml lists, by the stems of their files, and all their labels."""

    def __init__(self, folder: Path) -> None:
        self.bibliography = parse_file(folder / "references.bib", "bibtex", encoding="utf-8")
        self.notebooks: dict[str, Cells] = {}
        self.appendices: dict[str, Cells] = {}  # the pages in Markdown, each as one cell
        self.pages: dict[str, Target] = {}
        self.labels: dict[str, Target] = {}
        for page, number in _contents(folder):
            notebook, text = folder / f"{page}.ipynb", folder / f"{page}.md"
            if notebook.exists():
                pages, cells = self.notebooks, nbformat.read(notebook, as_version=4).cells
            elif text.exists():
                pages, cells = self.appendices, [new_markdown_cell(text.read_text("utf-8"))]
            else:
                raise FileNotFoundError(f"_toc.yml lists {page}, which is not in {folder}.")
            try:
                pages[page] = [(cell, _blocks(cell)) for cell in cells]
            except ValueError as error:
                raise ValueError(f"Cannot read the page {page}: {error}.") from error
            self._number(page, number, pages[page])

    def find(self, label: str) -> Target:
        """Return the theorem, figure, section or other block that has this label."""
        if label.lower() not in self.labels:
            raise ValueError(f"nothing in the book is called {label!r}")
        return self.labels[label.lower()]

    def _number(self, page: str, chapter: str, cells: Cells) -> None:
        counts: Counter[str] = Counter()

        def next_number(kind: str) -> str:
            counts[kind] += 1
            return f"{chapter}.{counts[kind]}".lstrip(".")

        labels = []  # those that wait for the next block
        for cell, blocks in cells:
            for block in walk(blocks):
                if block.kind == "myst_target":
                    labels.append(block.text)
                    continue
                target = Target(page, NUMBERED.get(block.kind, "Section"), block, cell)
                if block.kind == "heading" and any(block is outer for outer in blocks):
                    self.pages.setdefault(page, target)
                    if block.options["level"] == "1":
                        block.number = chapter
                    elif block.options["level"] == "2" and chapter.isdigit():
                        block.number = next_number("Section")
                elif _has_number(block):
                    block.number = next_number(target.kind)
                self.labels |= {name.lower(): target for name in [*labels, block.label] if name}
                labels.clear()


def _contents(folder: Path) -> Iterator[tuple[str, str]]:
    """Yield each page in the order of the site, with its number or letter, if it has one."""
    # The wheel keeps the table of contents among the pages, and a checkout above them.
    found = [path for path in [folder / "_toc.yml", folder.parent / "_toc.yml"] if path.exists()]
    if not found:
        raise FileNotFoundError(f"{folder} has no table of contents. Install svglab-course again.")
    toc = yaml.safe_load(found[0].read_text(encoding="utf-8"))
    yield PurePosixPath(toc["root"]).stem, ""
    counts: Counter[str] = Counter()
    for part in toc["parts"]:
        style = part.get("style", "numerical")
        for chapter in part["chapters"]:
            number = ""
            if part.get("numbered"):
                counts[style] += 1
                count = counts[style]
                number = ascii_uppercase[count - 1] if style == "alphaupper" else str(count)
            yield PurePosixPath(chapter["file"]).stem, number


def _has_number(block: Block) -> bool:
    if block.kind == "math":
        return bool(block.label)
    if block.kind == "table":
        return bool(block.text)
    return block.kind in NUMBERED and "nonumber" not in block.options


def _blocks(cell: NotebookNode) -> list[Block]:
    if cell.cell_type == "markdown":
        return parse(cell.source)
    figure = cell.metadata.get("mystnb", {}).get("figure", {})
    if "caption" not in figure:
        return []
    options = {"name": figure.get("name", ""), "from a cell": ""}
    return [Block("figure", figure["caption"].strip(), options)]
