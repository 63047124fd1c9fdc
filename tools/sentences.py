"""Put each sentence of a notebook's prose on a line of its own, so that a diff shows the sentence.

Only line breaks within paragraphs move, and a reader sees no difference.
"""

import re

from svglab.classroom._myst import LITERAL, PARSER

#: Code, formulas and the text of links, inside which a full stop ends no sentence.
_UNBREAKABLE = r"`[^`]+`|\$[^$]+\$|\[[^\]]*\]"
_ABBREVIATION = r"\b(?:e\.g|i\.e|i\.i\.d|et al|cf|vs|pp?|[A-Z])\."
_END_OF_SENTENCE = r"""[.?!]["”’)*]* (?=[A-Z$`{*"“(\[\d])"""
#: At the start of a line, Markdown would take these for a list, a formula or a label.
_STARTS_A_BLOCK = re.compile(r"\d+[.)]( |$)|\* |\$\$|\(\S+\)=")


def split_sentences(text: str) -> list[str]:
    """Return the sentences of a paragraph."""
    text = re.sub(r" *\n *", " ", text)
    sentences, start = [], 0
    for match in re.finditer(f"{_UNBREAKABLE}|{_ABBREVIATION}|(?P<end>{_END_OF_SENTENCE})", text):
        if match["end"] and not _STARTS_A_BLOCK.match(text, match.end()):
            sentences.append(text[start : match.end()].rstrip())
            start = match.end()
    return [*sentences, text[start:]]


def one_sentence_per_line(source: str) -> str:
    """Return a Markdown cell with its paragraphs broken at the ends of sentences."""
    lines, tokens = source.split("\n"), PARSER.parse(source)
    # From the bottom up, so that the numbers of the lines above stay right.
    for opening, token in reversed(list(zip([None, *tokens], tokens, strict=False))):
        if token.map is None:
            continue
        start, end = token.map
        if opening and opening.type == "paragraph_open" and _can_be_joined(token.content):
            lines[start:end] = _paragraph(lines[start], token.content)
        elif token.type in ("fence", "colon_fence") and _holds_prose(token.info):
            while re.match(r" *:[\w-]+:", lines[start + 1]):  # the directive's options
                start += 1
            margin = re.split(r"[:`]", lines[end - 1])[0]
            body = "\n".join(line.removeprefix(margin) for line in lines[start + 1 : end - 1])
            broken = one_sentence_per_line(body).split("\n") if start + 2 < end else []
            lines[start + 1 : end - 1] = [margin + line if line else "" for line in broken]
    return "\n".join(lines)


def _can_be_joined(paragraph: str) -> bool:
    """Displayed formulas and forced line breaks keep their lines."""
    return not re.search(r"\$\$|  \n|\\\n", paragraph)


def _holds_prose(fence_info: str) -> bool:
    directive = re.match(r"\{(.+?)\}", fence_info)
    return bool(directive and directive[1] not in LITERAL)


def _paragraph(first_line: str, text: str) -> list[str]:
    """The paragraph's new lines, which keep the mark of its list or quotation."""
    mark = first_line[: first_line.index(text.split("\n")[0])]
    indent = re.sub(r"[^>]", " ", mark)
    first, *rest = split_sentences(text)
    return [mark + first, *(indent + sentence for sentence in rest)]
