"""Parse MyST Markdown into a tree of blocks, with the plugins that the site's build uses."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import takewhile

import yaml
from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.colon_fence import colon_fence_plugin
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.myst_blocks import myst_block_plugin
from mdit_py_plugins.myst_role import myst_role_plugin

# myst-parser would set this up, but it brings Sphinx, which a student does not need.
PARSER = (
    MarkdownIt("commonmark", {"inline_definitions": True})
    .enable("table")
    .use(colon_fence_plugin)
    .use(deflist_plugin)
    .use(dollarmath_plugin, double_inline=True)
    .use(footnote_plugin, always_match_refs=True)
    .use(myst_block_plugin)
    .use(myst_role_plugin)
    .disable(["footnote_inline", "footnote_tail"])
    .disable("text_join")  # It would forget which characters were escaped.
)

#: Whether a quoted formula keeps its ">" marks, as it does in Colab's mdit-py-plugins 0.6.
_MARKS_REMAIN = ">" in PARSER.parse("> $$\n> x\n> $$")[1].content

#: Directives whose body is not Markdown.
LITERAL = {"math", "code", "code-block", "eval-rst", "glossary", "raw"}
#: Directives that take no title, so that their text may start on the first line.
UNTITLED = {"note", "tip", "warning", "important", "hint", "seealso", "prf:proof"}
UNTITLED |= {"attention", "caution", "danger", "error"}


@dataclass
class Block:
    """A directive, or a piece of ordinary Markdown.

    Its kind is a directive's name, such as ``prf:theorem``, or markdown-it's name for the piece,
    such as ``paragraph``. Displayed mathematics is ``math``, and a table is ``pipe_table``.
    """

    kind: str
    text: str = ""  # a directive's title, or the words of a paragraph, heading or cell, in MyST
    options: dict[str, str] = field(default_factory=dict)
    children: list["Block"] = field(default_factory=list)
    body: str = ""  # what stands inside a fence, less the options; a formula's TeX
    number: str = ""  # as on the site; the book fills it in

    @property
    def label(self) -> str:
        return self.options.get("label") or self.options.get("name", "")

    @property
    def classes(self) -> list[str]:
        return re.findall(r"[\w-]+", self.options.get("class", "").lower())


def parse(source: str) -> list[Block]:
    """Return the blocks in order. Comments are left out."""
    return _blocks(SyntaxTreeNode(PARSER.parse(source + "\n")))


def parse_inline(text: str) -> list[SyntaxTreeNode]:
    """Return the words, formulas, roles and links of a block's text."""
    (line,) = SyntaxTreeNode(PARSER.parseInline(text)).children
    return line.children


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    """Yield each block, and then those inside it."""
    for block in blocks:
        yield block
        yield from walk(block.children)


def _blocks(parent: SyntaxTreeNode) -> list[Block]:
    unseen = {"myst_line_comment", "myst_block_break"}
    return [_block(node) for node in parent.children if node.type not in unseen]


def _block(node: SyntaxTreeNode) -> Block:
    match node.type:
        case "fence" | "colon_fence":
            return _fenced(node)
        case "code_block":
            return Block("code", body=node.content)
        case "math_block" | "math_block_label":
            return Block("math", options={"label": node.info}, body=_tex(node))
        case "myst_target" | "html_block":
            return Block(node.type, node.content.strip("\n"))
        case "heading":
            return Block("heading", node.children[0].content, {"level": node.tag[1:]})
        case "paragraph":
            tight = {"tight": ""} if node.hidden else {}  # in a list without blank lines
            return Block("paragraph", node.children[0].content, tight)
        case "th" | "td" | "dt":
            return Block(node.type, node.children[0].content, _strings(node.attrs))
        case "table":
            rows = [row for part in node.children for row in _blocks(part)]
            return Block("pipe_table", children=rows)
        case "list_item":
            return Block("list_item", node.info + node.markup, children=_blocks(node))
    return Block(node.type, options=_strings(node.meta), children=_blocks(node))


def _tex(formula: SyntaxTreeNode) -> str:
    tex, outer = formula.content, formula.parent
    while _MARKS_REMAIN and outer is not None:
        if outer.type == "blockquote":
            tex = re.sub(r"\n *>", "\n", tex)
        outer = outer.parent
    return tex


def _fenced(node: SyntaxTreeNode) -> Block:
    word, title = [*node.info.split(maxsplit=1), "", ""][:2]
    if not (word.startswith("{") and word.endswith("}")):
        if node.type == "fence":
            return Block("code", word, body=node.content)
        return Block("div", options={"class": word}, children=parse(node.content))
    kind, title = word[1:-1].lower(), title.strip()
    options, body = _split_options(node.content)
    if title and (kind in UNTITLED or kind == "math"):
        title, body = "", f"{title}\n{body}"
    children = [] if kind in LITERAL else parse(body)
    return Block(kind, title, options, children, body)


def _split_options(content: str) -> tuple[dict[str, str], str]:
    """Separate a directive's options, in either of MyST's two styles, from its body."""
    lines = content.split("\n")
    if content.startswith("---"):
        header = list(takewhile(lambda line: not line.startswith("---"), lines[1:]))
        return _options(header), "\n".join(lines[len(header) + 2 :])
    header = list(takewhile(_is_option, lines))
    return _options([line.lstrip()[1:] for line in header]), "\n".join(lines[len(header) :])


def _is_option(line: str) -> bool:
    return line.lstrip().startswith(":") and not line.lstrip().startswith(":::")


def _options(lines: list[str]) -> dict[str, str]:
    """Read one option at a time, so that an odd value cannot take ``class: dropdown`` with it."""
    options: dict[str, str] = {}
    for entry in re.split(r"\n(?=\S)", textwrap.dedent("\n".join(lines))):
        try:
            parsed = yaml.load(entry, yaml.BaseLoader) or {}  # This loader makes only strings.
        except yaml.YAMLError:  # MyST allows more in a bare value than YAML does, such as ": ".
            name, _, value = entry.partition(":")
            parsed = {name.strip(): value.strip()}
        if not isinstance(parsed, dict):
            raise ValueError(f"the option {entry!r} needs a colon and a space after its name")
        options |= _strings(parsed)
    return options


def _strings(values: dict) -> dict[str, str]:
    return {name: str(value).strip() for name, value in values.items()}
