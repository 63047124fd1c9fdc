"""Turn one slide into HTML."""

import json
import re
from html import escape
from itertools import groupby

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from svglab.explorers._definition import find

from .borrowing import Chapters
from .sources import CHOICE, COMMAND, Slide, SlideError, file_of

#: In characters: the width of a slide, and that of the letter and the box round a choice.
_LINE, _CHOICE_MARGIN = 76, 7


def _formula(tex: str, options: dict) -> str:
    tex = re.sub(r"\\\\\s*&\s*\\q?quad", " ", tex)  # a line that the book broke to fit a phone
    return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"


_MARKDOWN = (
    MarkdownIt("commonmark", {"html": False, "typographer": True})
    .enable(["table", "smartquotes"])
    .use(dollarmath_plugin, renderer=_formula, allow_labels=False)
)
inline = _MARKDOWN.renderInline


def markdown(text: str) -> str:
    """Return HTML in which a line cannot break between a formula and its punctuation."""
    punctuated = r'<span class="math inline">[^<]*</span>[.,;:?)]+'
    return re.sub(punctuated, r'<span class="unbroken">\g<0></span>', _MARKDOWN.render(text))


def _lower_part(svg: str, share: float) -> str:
    """Cut the top off one of Matplotlib's pictures, leaving this share of its height."""

    def cut(size: re.Match[str]) -> str:
        width, height = size[1], float(size[2])
        kept = share * height
        return f'height="{kept}pt" viewBox="0 {height - kept} {width} {kept}"'

    return re.sub(r'height="[\d.]+pt" viewBox="0 0 ([\d.]+) ([\d.]+)"', cut, svg, count=1)


def _choices(source: str) -> str:
    """A vote. The right choice is marked at the first step."""
    choices = CHOICE.findall(source)
    if [mark for mark, _ in choices].count("x") != 1:
        raise SlideError("a vote needs exactly one choice marked [x]")
    right = ' class="fragment custom right" data-fragment-index="0"'
    items = [f"<li{right if mark == 'x' else ''}>{inline(text)}</li>" for mark, text in choices]
    widths = [len(re.sub(r"\\[a-z]+|[${}]", "", text)) + _CHOICE_MARGIN for _, text in choices]
    fits_a_line = sum(widths) <= _LINE
    return f'<ol class="choices{"" if fits_a_line else " long"}">{"".join(items)}</ol>'


def _text(source: str) -> str:
    source = re.sub(r"^\$\$.*\$\$$", r"\n\g<0>\n", source, flags=re.MULTILINE)  # its own paragraph
    parts = []
    for is_vote, lines in groupby(source.split("\n"), lambda line: bool(CHOICE.match(line))):
        write = _choices if is_vote else markdown
        parts.append(write("\n".join(lines)))
    return "".join(parts)


class Renderer:
    """Writes slides, and collects in `files` the figures and explorers that they share."""

    def __init__(self, chapters: Chapters) -> None:
        self._chapters = chapters
        self.files: dict[str, str] = {}

    def slide(self, slide: Slide) -> dict[str, str]:
        """Return the parts of a slide, for the deck's template."""
        try:
            places = [self._chapters.place(slide.page, slide.section)]
            places += [self._chapters.figure(label)[2] for label in slide.named("figure")]
            body = self._body(slide)
        except ValueError as error:
            raise SlideError(f"{file_of(slide.page)}, {slide.title!r}: {error}.") from error
        is_vote = CHOICE.search(slide.body) or slide.named("explorer")
        activity = "Vote" if is_vote else "In pairs" if slide.named("check") else ""
        activity = "At the keyboard" if slide.named("exercise") else activity
        return {
            "title": inline(slide.title),
            "activity": activity,
            "body": body,
            "place": " · ".join(places),
            "notes": markdown(slide.notes),
        }

    def _body(self, slide: Slide) -> str:
        first, *rest = COMMAND.split(slide.body)
        steps = [_text(first)]
        for command, name, text in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            if command == "step":
                steps.append("")
            else:
                steps[-1] += self._borrow(slide, command, name)
            steps[-1] += _text(text)
        for label in slide.named("check"):
            answer = self._chapters.quick_check(label)[1]
            steps.insert(1, f'<div class="answer">{markdown(answer)}</div>')
        return steps[0] + "".join(
            f'<div class="fragment" data-fragment-index="{index}">{step}</div>'
            for index, step in enumerate(steps[1:])
        )

    def _borrow(self, slide: Slide, command: str, name: str) -> str:
        chapters, page = self._chapters, slide.page
        match command:
            case "figure":
                svg, alt, _ = chapters.figure(name)
                for percent in slide.named("lower"):
                    name, svg = f"{name}-{percent}", _lower_part(svg, int(percent) / 100)
                file = f"figures/{name}.svg"
                self.files[file] = svg
                return f'<img class="figure" src="{file}" alt="{escape(alt)}">'
            case "statement" | "exercise":
                title, text = chapters.statement(name)
                return f'<div class="statement"><h3>{inline(title)}</h3>{markdown(text)}</div>'
            case "equation":
                return markdown(chapters.equation(name))
            case "check":
                return markdown(chapters.quick_check(name)[0])
            case "output":
                return f"<pre>{escape(chapters.output(page, name))}</pre>"
            case "explorer":
                # A script, since a page that was opened from a disk may not fetch a file.
                file, html = f"explorers/{name}.js", chapters.explorer(page, name)
                self.files[file] = f"placeExplorer({json.dumps(html)});\n"
                answer = escape(find(name).answer)
                cover = '<span class="fragment cover"></span>' if slide.named("covered") else ""
                return (
                    f'<div class="explorer" data-prevent-swipe><script src="{file}"></script>'
                    f'{cover}<p class="fragment answer">{answer}</p></div>'
                )
            case "numbers":
                chapters.book.find(name)  # which refuses a wrong label
                return ""
            case "covered" | "lower" | "minutes":
                return ""
        raise SlideError(f"there is no command @{command}. docs/slides.md lists them")
