"""Write the text of a block as plain Markdown, with its references and citations spelt out."""

import re
from collections.abc import Mapping
from pathlib import PurePosixPath
from urllib.parse import unquote, urlsplit

from markdown_it.tree import SyntaxTreeNode

from ._book import Book, Target
from ._citations import Citations
from ._myst import Block, parse_inline

_CODE_ROLES = {"func", "class", "meth", "attr", "mod", "data", "exc", "obj", "code", "file"}


class InlineWriter:
    """Converts the text of one page. `files` has the address of each page that it can link to."""

    def __init__(self, book: Book, page: str, files: Mapping[str, str]) -> None:
        self._book = book
        self._page = page
        self._files = files
        self.citations = Citations(book.bibliography)

    def write(self, text: str) -> str:
        return "".join(map(self._span, parse_inline(text)))

    def _span(self, node: SyntaxTreeNode) -> str:
        inner = "".join(map(self._span, node.children))
        match node.type:
            case "text_special":
                return node.markup
            case "softbreak":
                return "\n"
            case "hardbreak":
                return "  \n"
            case "em" | "strong":
                return node.markup + inner + node.markup
            case "code_inline":
                space = " " if "`" in node.content else ""
                return node.markup + space + node.content + space + node.markup
            case "math_inline":
                return f"${one_line(node.content)}$"
            case "math_inline_double":
                return display(node.content)
            case "footnote_ref":
                return f"<sup>{node.meta['label']}</sup>"
            case "myst_role":
                return self.role(node.meta["name"], one_line(node.content))
            case "image":
                return f"![{inner}]({node.attrs['src']})"
            case "link":
                return self._markdown_link(node, inner)
        return node.content

    def _markdown_link(self, node: SyntaxTreeNode, text: str) -> str:
        href = str(node.attrs["href"])
        address = urlsplit(href)
        path, label = unquote(address.path), unquote(address.fragment)
        is_automatic = node.markup == "autolink"
        if address.scheme in {"", "project"}:
            text = "" if is_automatic else text
            if path.endswith((".md", ".ipynb")) and label.lower() not in self._book.labels:
                return self._reference("doc", text, path)
            if label or path.lower() in self._book.labels:
                return self._reference("ref", text, label or path)
        if is_automatic:
            return f"<{text}>"
        title = str(node.attrs.get("title", "")).replace('"', r"\"")
        return f'[{text}]({href} "{title}")' if title else f"[{text}]({href})"

    def role(self, role: str, content: str) -> str:
        """Return the plain form of ``{role}`content```."""
        if role in {"cite", "cite:p", "cite:t"}:
            return self.citations.cite(content, textual=role == "cite:t")
        if role == "math":
            return f"${content}$"
        if role in {"sub", "sup"}:
            return f"<{role}>{content}</{role}>"
        explicit = re.fullmatch(r"(.*?) ?<([^<>]+)>", content)
        text, key = explicit.groups() if explicit else ("", content)
        if role == "term":
            return text or key
        if role.removeprefix("py:") in _CODE_ROLES:
            return f"`{text or (key.rpartition('.')[2] if key.startswith('~') else key)}`"
        if role == "section":
            return self._reference("numref", "*{number} {name}*", key)
        if role in {"doc", "eq", "ref", "numref", "prf:ref"}:
            return self._reference(role, self.write(text), key)
        raise ValueError(f"the role {{{role}}} has no plain form")

    def _reference(self, role: str, text: str, key: str) -> str:
        if role != "doc":
            target = self._book.find(key)
        elif (page := PurePosixPath(key).stem) in self._book.pages:
            target = self._book.pages[page]
        else:
            raise ValueError(f"the book has no page {key!r}")
        if role == "eq":
            return f"({target.number})"
        if role == "numref":
            text = text.replace("%s", target.number).replace("{number}", target.number)
            if "{name}" in text:
                text = text.replace("{name}", self.write(target.title))
        elif not text and role != "prf:ref" and target.kind in {"Section", "Figure"}:
            text = self.write(target.title)
            if target.page == self._page:
                return f"“{text}”"
        return self._link(text or f"{target.kind} {target.number}".strip(), target)

    def _link(self, text: str, target: Target) -> str:
        if target.page == self._page or target.page not in self._files:
            return f"“{text}”" if text == target.title else text
        address = self._files[target.page]
        if target.page in self._book.appendices:
            if target.block.kind == "heading" and target.block.options["level"] != "1":
                address += f"#cell-id={section_id(self._book, target.block)}"
            # For a notebook that has travelled alone, as it does to Colab.
            address += f' "Appendix {self._book.pages[target.page].number} of the book"'
        return f"[{text}]({address})"


def section_id(book: Book, heading: Block) -> str:
    """Name the cell that a labelled heading starts, so that JupyterLab can scroll to it."""
    label = next((name for name, target in book.labels.items() if target.block is heading), "")
    return re.sub(r"[^a-z0-9_-]", "-", label)[:64]  # all that a cell's id may hold


def one_line(text: str) -> str:
    """Join lines: Jupyter would take the ">" that starts a quoted line for a part of a formula."""
    return re.sub(r"\s*\n\s*", " ", text)


def display(tex: str, number: str = "") -> str:
    """Return a displayed formula on one line."""
    tex = one_line(re.sub(r"(?<!\\)%.*", "", tex)).strip()  # A comment would swallow the rest.
    if r"\\" in re.sub(r"\\begin\{.*\\end\{|\\substack\{.*\}", "", tex):
        tex = rf"\begin{{aligned}} {tex} \end{{aligned}}"  # Sphinx does the like by itself.
    return rf"$${tex} \tag{{{number}}}$$" if number else f"$${tex}$$"
