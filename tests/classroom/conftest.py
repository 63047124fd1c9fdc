"""A small book that uses every convention."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

BIBLIOGRAPHY = r"""
@book{one, author = {G{\"o}del, Kurt}, title = {First}, publisher = {Press}, year = {1931}}
@misc{two, author = {Ann Ash and Bo van Birch}, title = {Second}, year = {2002}}
@misc{three, author = {Cy Cedar and Di Dogwood and Ed Elm}, title = {Third}, year = {2003}}
@misc{hidden, author = {Flo Fir}, title = {Fourth}, year = {2004}}
"""

THEORY = r"""(ch-first)=
# First

(sec-idea)=
## The idea

$$
x = 1
$$

$$
y = 2
$$ (eq-y)

:::{prf:lemma}
Small.
:::

:::{prf:theorem} Big $a$
:label: thm-big

For $a >
0$,

$$
z &= 3 \\
  &= 4
$$ (eq-z)
:::

::::{admonition} Quick check
:class: quick-check
:name: quick-why
Why?
:::{dropdown} Answer
By {eq}`eq-y`.
:::
::::

1. A step.

   ```{note}
   Indented.
   ```

% A comment.
```python
# {ref}`untouched` $$
```

See {cite:t}`one` and {cite:p}`two,three{p. 4}`, a {term}`moment <Moments>`, `$$` and \$5."""

REFERENCES = """# Second

{prf:ref}`thm-big`; {eq}`eq-z`; {numref}`fig-line`; {ref}`sec-idea`; {ref}`ex-1-sum`;
{doc}`01_first`; {doc}`chapter 1 <01_first>`; {numref}`Chapter %s <ch-first>`; {numref}`sec-idea`;
{prf:ref}`lem-far`; {eq}`eq-far`; {doc}`proofs`; {numref}`fig-intro`; {eq}`eq-intro`;
{numref}`fig-late`; [proofs](proofs.md); [](#sec-idea); [it](01_first.ipynb#sec-idea);
<project:#proof-far>; {eq}`eq-after`"""

PROOFS = """# Proofs

```{prf:lemma}
:label: lem-far
$$ w $$ (eq-far)
```

(proof-far)=
## Far away

$$ u $$ (eq-between)

$$ u $$

```{math}
---
label: eq-after
---
t
```

See {prf:ref}`thm-big`.
"""


def figure(source, name):
    return new_code_cell(
        source,
        metadata={"mystnb": {"figure": {"caption": "A line, $y$.", "name": name}}},
        outputs=[new_output("display_data", {"image/svg+xml": "<svg/>"})],
        execution_count=1,
    )


def exercise(title, label, *cells):
    return [
        f"```{{exercise}} {title}\n:label: {label}\nDo it.\n```",
        *cells[:-2],
        f"```{{solution-start}} {label}\n:class: dropdown\n```",
        *cells[-2:],
        "```{solution-end}\n```",
    ]


TOC = """format: jb-book
root: intro
parts:
- {numbered: 2, chapters: [{file: 01_first}, {file: 02_second}]}
- {numbered: 1, style: alphaupper, chapters: [{file: proofs}]}
"""


@pytest.fixture
def book(tmp_path, monkeypatch):
    """The folder of the small book, which `write_notebooks` now reads in place of the real one."""
    starter = new_code_cell(
        "answer = ...\ncheck(\n    'add', answer\n)", metadata={"tags": ["starter"]}
    )
    pages = {
        "intro": [
            "# Welcome\n\n$$ v $$ (eq-intro)",
            figure("draw()", "fig-intro"),
            new_markdown_cell("Online only.", metadata={"tags": ["site-only"]}),
        ],
        "01_first": [
            THEORY,
            figure("draw()", "fig-line"),
            *exercise("Add", "ex-1-add", starter, "Secret.", figure("secret()", "fig-secret")),
            *exercise("Sum", "ex-1-sum", "Secret {cite:p}`hidden`.", "Secret too."),
            figure("draw_again()", "fig-late"),
        ],
        "02_second": [REFERENCES],
    }
    folder = tmp_path / "book"
    folder.mkdir()
    for name, cells in pages.items():
        cells = [new_markdown_cell(cell) if isinstance(cell, str) else cell for cell in cells]
        nbformat.write(new_notebook(cells=cells), folder / f"{name}.ipynb")
    (folder / "proofs.md").write_text(PROOFS)
    (folder / "references.bib").write_text(BIBLIOGRAPHY)
    (folder / "_toc.yml").write_text(TOC)
    monkeypatch.setattr("svglab.classroom.location", lambda: folder)
    monkeypatch.setattr("svglab._chapters.location", lambda: folder)
    return folder


@pytest.fixture
def append(book):
    """Add cells to the end of the second chapter, as a later release might."""

    def append(*cells):
        notebook = nbformat.read(book / "02_second.ipynb", 4)
        notebook.cells += [new_markdown_cell(c) if isinstance(c, str) else c for c in cells]
        nbformat.write(notebook, book / "02_second.ipynb")

    return append
