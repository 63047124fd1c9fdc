"""Working copies of the small book of conftest.py."""

import re
import subprocess
import sys

import nbformat
import pytest
from bs4 import BeautifulSoup

from svglab.classroom import write_notebooks


def sources(book, name, solutions=False):
    write_notebooks(book.parent / "out", solutions=solutions)
    return [cell.source for cell in nbformat.read(book.parent / "out" / name, 4).cells]


@pytest.mark.parametrize(
    "expected",
    [
        "# 1. First\n",
        "## 1.1. The idea\n",
        "$$x = 1$$\n\n$$y = 2 \\tag{1.1}$$\n",
        "> **Lemma 1.1**\n>\n> Small.\n",
        "> **Theorem 1.1 (Big $a$)**\n>\n> For $a > 0$,\n",
        r"> $$\begin{aligned} z &= 3 \\ &= 4 \end{aligned} \tag{1.2}$$",
        "> Why?\n>\n> <details>\n> <summary>Answer</summary>\n>\n> By (1.1).\n>\n> </details>",
        "   > **Note**\n   >\n   > Indented.\n\n```python\n# {ref}`untouched` $$\n```",
        "Gödel (1931) and (Ash and van Birch, 2002; Cedar et al., 2003, p. 4)",
        r"a moment, `$$` and \$5.",
    ],
)
def test_myst_becomes_plain_markdown(book, expected):
    assert expected in sources(book, "01_first.ipynb")[1]


def test_students_get_captions_and_room_to_answer_but_no_solutions(book):
    assert sources(book, "01_first.ipynb")[2:] == [
        "draw()",
        "**Figure 1.1.** A line, $y$.",
        "> **Exercise 1.1 (Add)**\n>\n> Do it.",
        "answer = ...\ncheck(\n    'add', answer\n)",
        "*Write your working here, and any parts that the check does not cover.*",
        "> **Exercise 1.2 (Sum)**\n>\n> Do it.",
        "*Write your answer here.*",
        "draw_again()",
        "**Figure 1.3.** A line, $y$.",
        "## References\n\n- Ann Ash and Bo van Birch. Second. 2002.\n"
        "- Cy Cedar, Di Dogwood, and Ed Elm. Third. 2003.\n- Kurt Gödel. First. Press, 1931.",
    ]
    assert "Online only." not in sources(book, "intro.ipynb")
    assert "<svg" not in (book.parent / "out/01_first.ipynb").read_text(encoding="utf-8")


def test_teachers_get_solutions_beside_the_students_copies(book):
    write_notebooks(book.parent / "out")
    cells = sources(book, "01_first_solutions.ipynb", solutions=True)
    assert cells[5] == "answer = ...\n# check(\n#     'add', answer\n# )"
    assert cells[6:9] == ["**Solution to Exercise 1.1**", "Secret.", "secret()"]
    assert "Flo Fir" in cells[-1]
    assert "(01_first_solutions.ipynb)" in sources(book, "02_second_solutions.ipynb")[1]


@pytest.mark.slow
def test_references_read_as_they_do_when_sphinx_builds_the_book(book):
    (book / "conf.py").write_text(
        "extensions = ['myst_nb', 'sphinx_proof', 'sphinx_exercise', 'sphinx_external_toc']\n"
        "myst_enable_extensions = ['colon_fence', 'dollarmath']\n"
        "nb_execution_mode = 'off'\n"
        "numfig_format = {'figure': 'Figure %s'}\n"
    )
    site = book.parent / "site"
    subprocess.run([sys.executable, "-m", "sphinx", book, site], check=True, capture_output=True)
    page = BeautifulSoup((site / "02_second.html").read_bytes(), "html.parser")
    ours = sources(book, "02_second.ipynb")[1].partition("\n\n")[2]
    assert "[Theorem 1.1](01_first.ipynb)" in ours
    assert '[Proofs](appendices/proofs.ipynb "Appendix A of the book")' in ours
    ours = re.sub(r"\[|\]\(.*?\)", "", ours)
    assert ours.split() == page.select_one("#second > p").text.split()


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("```{margin}\nText.\n```", "{margin}"),
        ("```{margin}\n:class: dropdown\nText.\n```", "{margin}"),
        ("::::{note}\n:::{solution} ex-1-add\nText.\n:::\n::::", "inside another block"),
        (":::{note}\n:class:dropdown\nText.\n:::", "a colon and a space"),
        ("{doc}`nowhere`", "no page 'nowhere'"),
        (":::{note}\n{kbd}`x`\n:::", "{kbd}"),
        ("{eq}`nowhere`", "'nowhere'"),
        ("{cite:p}`nobody`", "'nobody'"),
        ("```{solution-start} ex-1-add\n```", "no {solution-end}"),
        ("```{solution-end}\n```", "out of turn"),
    ],
)
def test_what_cannot_be_converted_is_an_error_and_nothing_is_written(book, append, source, cause):
    append(source)
    with pytest.raises(ValueError, match=f"02_second.*{re.escape(cause)}"):
        write_notebooks(book.parent / "out")
    assert not (book.parent / "out").exists()


def test_an_appendix_has_a_cell_for_each_section_and_links_back(book):
    with (book / "proofs.md").open("a") as page:
        page.write("\n```{margin}\nAn aside.\n```")
    assert "(appendices/proofs.ipynb#cell-id=proof-far " in sources(book, "02_second.ipynb")[1]
    first, second = nbformat.read(book.parent / "out/appendices/proofs.ipynb", 4).cells
    assert first.source.startswith("# A. Proofs\n")
    assert second.id == "proof-far"
    assert "[Theorem 1.1](../01_first.ipynb)" in second.source
    assert second.source.endswith("It is in the book.*")


def test_numbers_and_letters_follow_the_table_of_contents(book):
    for number in range(3, 12):
        text = f"# More\n\n## Part\n\n$$ x $$ (eq-{number})"
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(text)])
        nbformat.write(notebook, book / f"{number:02}_more.ipynb")
    (book / "extra.md").write_text("# Extra\n\n{eq}`eq-10`, {eq}`eq-11`, {eq}`eq-far`")
    more = "".join(f", {{file: {number:02}_more}}" for number in range(3, 12))
    toc = (book / "_toc.yml").read_text().replace("02_second}", "02_second}" + more)
    (book / "_toc.yml").write_text(toc.replace("{file: proofs}", "{file: extra}, {file: proofs}"))
    assert sources(book, "11_more.ipynb")[1].startswith("# 11. More\n\n## 11.1. Part")
    assert sources(book, "appendices/extra.ipynb") == ["# A. Extra\n\n(10.1), (11.1), (B.1)"]


def test_work_is_never_overwritten(book, tmp_path):
    (intro, first, second), kept = write_notebooks(tmp_path / "new" / "földer")
    assert kept == []
    fresh = second.read_bytes()
    first.write_text("my work")
    second.unlink()
    assert write_notebooks(str(first.parent)) == ([second], [intro, first])
    assert first.read_text() == "my work"
    assert second.read_bytes() == fresh
    with pytest.raises(NotADirectoryError, match="Name a folder"):
        write_notebooks(first)


@pytest.mark.parametrize("library", [None, "class Svg: ..."], ids=["missing", "unrelated"])
def test_the_first_cell_says_how_to_get_the_library(book, tmp_path, library):
    first_cell = sources(book, "intro.ipynb")[0]
    exec(first_cell, {})
    if library:
        (tmp_path / "svglab.py").write_text(library)
    command = [sys.executable, "-S", "-E", "-c", first_cell]  # Without the installed packages.
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode
    assert re.search(r"%pip install \./svglab_course-[\d.]+-py3-none-any.whl$", run.stderr)
