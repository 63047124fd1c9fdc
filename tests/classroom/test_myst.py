"""The forms that MyST allows, and the plain Markdown that each becomes."""

import subprocess
import sys

import pytest
from bs4 import BeautifulSoup
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from svglab.classroom._book import Book
from svglab.classroom._markdown import Writer
from svglab.classroom._myst import parse
from svglab.classroom._notebook import working_copy

FOLDED = [
    ":::{admonition} Answer\n:class: dropdown\nSecret\n:::",
    ":::{admonition} Answer\n---\nclass: dropdown\n---\nSecret\n:::",
    "```{admonition} Answer\n---\nname: a-name\nclass: 'tip dropdown'\n---\n\nSecret\n```",
    "~~~{admonition} Answer\n-----\n  class: >\n    tip\n    dropdown\n-----\nSecret\n~~~",
    ":::{admonition} Answer\n---\nclass: [tip, dropdown]\n---\nSecret\n:::",
    ":::{admonition} Answer\n---\nname: odd: value\nclass: dropdown\n---\nSecret\n:::",
    ':::{admonition} Answer\n  :class:   "Dropdown"\nSecret\n:::',
    "::: {admonition} Answer\n:class: toggle\nSecret\n:::::",
    ":::{hint} Secret\n:class: dropdown\n:::",
    ":::{toggle}\nSecret\n:::",
    ":::toggle\nSecret\n:::",
    ":::{dropdown} Answer\nSecret, and never closed",
    "::::{admonition} Why?\n:::{dropdown} Answer\nSecret\n:::\n::::",
    "A paragraph.\n:::{dropdown}\n---\ncolor: info\n---\nSecret\n:::",
    "> Quoted.\n>\n> ```{dropdown} Answer\n> Secret\n> ```",
    "- ```{dropdown} Answer\n  Secret\n  ```\n- Next.",
    "10. Ten.\n\n    :::{dropdown} Answer\n    Secret\n    :::",
    ":::{dropdown} Answer\r\n:color: info\r\nSecret\r\n:::",
]


@pytest.fixture
def plain(book):
    writer = Writer(Book(book), "02_second")
    return lambda source: writer.write(parse(source))


def render(markdown):
    return MarkdownIt().enable("table").use(dollarmath_plugin).render(markdown)


@pytest.mark.parametrize("source", FOLDED)
def test_a_hidden_answer_stays_folded_and_no_option_shows(plain, source):
    page = BeautifulSoup(render(plain(source)), "html.parser")
    page.summary.decompose()
    assert page.details.text.strip().startswith("Secret")
    assert page.text.count("Secret") == 1
    assert ":" not in page.text


@pytest.mark.slow
def test_the_site_folds_the_same_forms(tmp_path):
    (tmp_path / "conf.py").write_text(
        "extensions = ['myst_parser', 'sphinx_design', 'sphinx_togglebutton']\n"
        "myst_enable_extensions = ['colon_fence']\n"
    )
    (tmp_path / "index.md").write_text("# Forms")
    for number, source in enumerate(FOLDED):
        (tmp_path / f"{number}.md").write_bytes(source.encode())
    command = [sys.executable, "-m", "sphinx", tmp_path, tmp_path / "site"]
    subprocess.run(command, check=True, capture_output=True)
    for number, source in enumerate(FOLDED):
        page = BeautifulSoup((tmp_path / "site" / f"{number}.html").read_bytes(), "html.parser")
        assert "Secret" in page.select_one("details, .toggle, .admonition.dropdown").text, source


@pytest.mark.parametrize(
    "source",
    [
        r"\*not bold\*, \{ref}`x`, &amp; &lt;, `` a`b ``, <b>c</b>, __d__ and _e_",
        "A\\\nb, <https://example.org>, [a](https://example.org/a.md#b 'A \"t\"'), ![b](c.png)",
        "- a\n  1. b\n  2. c\n- d\n\n+ e\n\n+ f\n\n  g",
        "9) nine\n10) ten\n    - within",
        "> a\n>\n> > b",
        "| a | b | c |\n|:--|:-:|--:|\n| `x\\|y` | $z$ | |",
        "    indented {ref}`code`\n\n````text\n```{note}\n````\n\n***",
        "Title\n=====\n\n<div>\n*raw*\n</div>",
        "[a][b]\n\n[b]: https://example.org",
    ],
)
def test_ordinary_markdown_renders_as_it_did(plain, source):
    assert render(plain(source)) == render(source)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("```{note} First\nsecond\n```", "> **Note**\n>\n> First\n> second"),
        ("```{note}\n\n---\n```", "> **Note**\n>\n> ---"),
        ("```{code-block} python\n:linenos:\nx = {1}\n```", "```python\nx = {1}\n```"),
        ("```{math}\nx % why\n= 5\\%\n```", r"$$x = 5\%$$"),
        ("> $$\n> a\n> > b\n> $$", "> $$a > b$$"),
        (
            "```{glossary}\nA\n  One\n  *line*.\n\nB\n  Two.\n```",
            "**A**\n\nOne\n*line*.\n\n**B**\n\nTwo.",
        ),
        ("Term\n: Meaning", "**Term**\n\nMeaning"),
        ("A[^1]\n\n[^1]: Note.", "A<sup>1</sup>\n\n<sup>1</sup> Note."),
        ("a\n% unseen\n+++\nb {ref}``c <sec-idea>``", "a\n\nb c"),
    ],
)
def test_other_forms_become_plain(plain, source, expected):
    assert plain(source) == expected


def test_a_solution_in_one_directive_is_for_teachers_alone(book, append):
    append("Before.\n```{solution} ex-1-sum\n---\nclass: dropdown\n---\nSecret\n```\nAfter.")
    student, teacher = (working_copy(Book(book), "02_second", s).cells[-1] for s in (False, True))
    assert student.source == "Before.\n\n*Write your answer here.*\n\nAfter."
    assert "</summary>\n\nSecret\n\n</details>" in teacher.source


def test_a_theorem_a_figure_and_a_quick_check_can_be_fetched(book):
    book = Book(book)
    theorem, figure = book.find("thm-big"), book.find("fig-late")
    assert (theorem.kind, theorem.number, theorem.title) == ("Theorem", "1.1", "Big $a$")
    assert (figure.page, figure.number, figure.cell.source) == ("01_first", "1.3", "draw_again()")
    quick_check = book.find("quick-why").block
    assert Writer(book, "01_first").write(quick_check.children[-1].children) == "By (1.1)."
