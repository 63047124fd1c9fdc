"""Replace each starter cell, which cannot run on a page, by boxes for the answer.

A form carries its key's rules as data, and `answers.js` only looks the typed numbers up in them.
"""

import json
import re
from html import escape
from pathlib import Path

import numpy as np
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from svglab.exercises._definition import PER_CENT, Key, find
from svglab.exercises._marking import BLANK, RIGHT, WRONG
from svglab.exercises._rules import rules

# A phone's number pad may lack -, / and e, so the boxes ask for the full keyboard.
BOX = """<label><span>{label}</span><input type="text" autocomplete="off" autocapitalize="off"
autocorrect="off" spellcheck="false" enterkeyhint="go" maxlength="40"{unit}></label>"""

FORM = """<form class="book-answer" data-name="{name}" data-marking="{marking}">
<fieldset disabled><legend>{legend} <span class="book-solved" hidden>Solved</span></legend>
<div class="book-boxes">{boxes}</div><button>Check</button></fieldset>
<p class="book-verdict" role="status"></p>
<noscript><p>These boxes need JavaScript. The notebook has the same check.</p></noscript>
</form>"""

POINTER = """<p class="book-pointer">The answer is a function, so write and check it in
<a href="../downloads/{notebook}" download>the notebook</a>.</p>"""

PROGRESS = """<p class="book-progress" hidden><a href="#{first}"></a>
<button type="button">Forget my answers</button></p>"""


def marking(key: Key) -> str:
    """The key's rules as JSON, but for those that ask for a number that cannot be typed."""
    table = [
        {"low": rule.low[0].tolist(), "high": rule.high[0].tolist(), "verdict": rule.verdict}
        for rule in rules(key)
        if np.isfinite([rule.low, rule.high]).all()
    ]
    verdicts = {"right": RIGHT, "blank": BLANK, "otherwise": f"{WRONG} {key.hint}"}
    return json.dumps({"rules": table, **verdicts}, ensure_ascii=False)


def labels(key: Key) -> list[str]:
    return list(key.labels) or [f"Number {i + 1}" for i in range(np.size(key.expected))]


def form(name: str, key: Key, exercise: str) -> str:
    in_per_cent = key.numbers_in(PER_CENT)
    boxes = [
        BOX.format(label=escape(label), unit=" data-per-cent" if i in in_per_cent else "")
        for i, label in enumerate(labels(key))
    ]
    return FORM.format(
        name=escape(name),
        marking=escape(marking(key)),
        legend=escape(f"Your answer to {exercise}"),
        boxes="".join(boxes),
    )


def html(text: str) -> nodes.raw:
    return nodes.raw("", text, format="html")


class AnswerBoxes(SphinxPostTransform):
    """Numbers get boxes. A function keeps its starter code, which shows the arguments."""

    default_priority = 2  # before MyST-NB and sphinx-exercise rewrite their nodes

    def run(self, **kwargs: object) -> None:
        exercise, answerable = None, []
        for node in list(self.document.findall(nodes.Element)):
            if node.get("type") == "exercise":
                exercise = node
            elif "tag_starter" in node["classes"] and self.replace(node, exercise) and exercise:
                answerable.append(exercise)
        if answerable and self.app.builder.format == "html":
            first = next(node for node in answerable[0].parent if node.get("type") == "exercise")
            progress = PROGRESS.format(first=escape(first["label"]))
            title = next(self.document.findall(nodes.title))
            title.parent.insert(title.parent.index(title) + 1, html(progress))
            first.parent.insert(first.parent.index(first), html(progress))

    def replace(self, cell: nodes.Element, exercise: nodes.Element | None) -> bool:
        """Replace one starter cell, and say whether it asks for numbers."""
        code = next(cell.findall(nodes.literal_block))
        keys = {name: find(name) for name in re.findall(r'check\(\s*"([^"]+)"', code.astext())}
        numerical = {name: key for name, key in keys.items() if not key.inputs}
        on_site = self.app.builder.format == "html"
        parts: list[nodes.Node] = []
        if len(numerical) < len(keys):
            cell[:] = [child for child in cell.children if child is code.parent]
            parts.append(cell.deepcopy())
            notebook = Path(self.env.doc2path(self.env.docname)).name
            parts.append(html(POINTER.format(notebook=escape(notebook))))
        for name, key in numerical.items():
            if on_site:
                parts.append(html(form(name, key, self.title_of(exercise))))
            else:
                wanted = "; ".join(labels(key))
                text = f"To check on the site or in the notebook: {wanted}."
                parts.append(nodes.paragraph("", "", nodes.emphasis(text=text)))
        cell.parent.replace(cell, parts)
        return bool(numerical)

    def title_of(self, exercise: nodes.Element | None) -> str:
        numbers = self.env.toc_fignumbers.get(self.env.docname, {}).get("exercise", {})
        number = numbers.get(exercise["label"]) if exercise else None
        return f"Exercise {'.'.join(map(str, number))}" if number else "this exercise"


def setup(app: Sphinx) -> None:
    app.add_post_transform(AnswerBoxes)
    app.add_css_file("answers.css")
    app.add_js_file("answers.js")
