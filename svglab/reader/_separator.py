"""Find what separates the cells of a text."""

import csv
import re

from svglab._messages import option
from svglab.reader._dates import TIME, is_date
from svglab.reader._errors import ReadError, quote
from svglab.reader._numbers import is_number

ONE_COLUMN = "\x1f"  # a separator that no file contains
SEPARATORS = {"tab": "\t", "space": " "} | {mark: mark for mark in ",;\t| "}


def split(line: str, separator: str) -> list[str]:
    """Split one line into trimmed cells."""
    line = " ".join(line.split()) if separator == " " else line
    cells = next(csv.reader([line[:100_000]], delimiter=separator, skipinitialspace=True), [])
    return [cell.strip() for cell in cells]


def find_separator(lines: list[str], decimal: str | None) -> str:
    """Return the separator under which most of the text reads as numbers and dates."""
    numeric = [line for line in lines if re.search(r"\d", line)][:150]
    present = [m for m in "\t;| ," if sum(m in line for line in numeric) > len(numeric) / 4]
    heading = next((line for line in lines if line and not re.search(r"\d", line)), "")

    def score(separator: str) -> tuple[int, bool]:
        def is_value(cell: str) -> bool:
            dating = separator != ONE_COLUMN and (is_date(cell) or re.match(TIME, cell))
            return is_number(cell) or bool(dating and not re.search(r"[;|\t]|,.*\.", cell))

        # Spaces also occur inside cells, so against a rival they pay for what they leave unread.
        cost = 1 if separator == " " and len(present) > 1 else 0
        cells = [cell for line in numeric for cell in split(line, separator)]
        read = sum(len(cell) * (1 if is_value(cell) else -cost) for cell in cells)
        return read, separator != " " or "," not in heading

    best = max([ONE_COLUMN, *present], key=score)
    if best in "\t " and "\t" in present:
        return " " if _mixes_tabs_and_spaces(lines) else "\t"
    return best if best != ONE_COLUMN or decimal else _one_cell_or_two(lines)


def _mixes_tabs_and_spaces(lines: list[str]) -> bool:
    """Tell whether any run of blanks gives the rows equal numbers of cells, and tabs do not."""
    rows = [line for line in lines if any(map(is_number, line.split()[1:])) and line[:1] < "A"]
    heading = lines[: lines.index(rows[0])][-1:] if rows else []
    rows += [h for h in heading if h.count("\t") < rows[0].count("\t") - 1]  # R's lacks only one
    uneven = len({row.rstrip().count("\t") for row in rows}) > 1
    spaced = any(re.search(r"\d  +[-+.\d]", row) for row in rows)
    return len({len(row.split()) for row in rows}) == 1 and (uneven or spaced)


def _one_cell_or_two(lines: list[str]) -> str:
    """Settle whether lines such as 1,234 hold one number or two, or ask."""
    start = next((i for i, line in enumerate(lines) if is_number(line.strip())), 0)
    numbers = [line.strip() for line in lines[start:] if is_number(line.strip())]
    for mark in ", ":
        if not numbers or any(line.count(mark) != numbers[0].count(mark) for line in numbers):
            continue
        firsts = [line.partition(mark)[0] for line in numbers]
        if mark not in numbers[0] or not all(first.isdecimal() for first in firsts):
            continue
        heading = lines[start - 1] if start else ""
        if mark == "," and (len(firsts[0]) == 8 or re.search(r",\S", heading)):
            return mark
        steps = {int(b) - int(a) for a, b in zip(firsts, firsts[1:], strict=False)}
        if steps and (min(steps) > 0 or max(steps) < 0):
            fault = f"Lines such as {quote(numbers[0])} may hold one number or two. "
            one = option("decimal", ",", ".", verb="Pass")
            two = option("separator", "," if mark == "," else "space")
            raise ReadError(fault, one, " for one, or ", two, " for two.")
    return ONE_COLUMN
