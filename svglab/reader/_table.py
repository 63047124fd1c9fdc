"""Find the table in a text: where its rows begin, and what its columns are called and hold."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, zip_longest
from statistics import mode
from typing import NoReturn

import numpy as np
import pandas as pd

from svglab._messages import option
from svglab.reader._dates import is_date
from svglab.reader._errors import ReadError
from svglab.reader._header import column_names, first_row, has_row_names, header_rows, usual_kind
from svglab.reader._numbers import is_number
from svglab.reader._separator import SEPARATORS, find_separator, split

_SAMPLE = 300  # lines from the top, and as many from further down


@dataclass(frozen=True)
class Column:
    """One column, as far as a sample of the rows shows it."""

    position: int
    name: str
    labels: tuple[str, ...]  # from every header row
    cells: list[str]  # without the missing ones
    holds: str  # "dates", "numbers", "text" or "nothing"


@dataclass(frozen=True)
class Table:
    """The text from the first row of data onwards, and its layout."""

    body: bytes
    first_line: int
    separator: str
    columns: list[Column]
    widths: range  # how many cells a sound row may have

    def read(self, positions: set[int]) -> pd.DataFrame:
        """Return these columns as trimmed text, and each row's 'width', indexed by line."""
        cells: dict[int, list[str]] = {i: [] for i in positions}
        widths, lines = [], [self.first_line]
        for row in _records(self.body, self.separator, lines, strict=True):
            for i, column in cells.items():
                column.append(row[i].strip() if i < len(row) else "")
            widths.append(len(row))
        return pd.DataFrame(cells, np.array(lines[:-1]), dtype=object).assign(width=widths)


def find_table(text: bytes, separator: str | None, decimal: str | None, missing: set[str]) -> Table:
    """Work out the layout from the top of the text and from lines spread through the rest."""
    # Split a sample of the lines into cells.
    text = _unwrap(text)
    top_lines, lower_lines = _sample_lines(text)
    separator = SEPARATORS.get(separator or "") or find_separator(top_lines + lower_lines, decimal)
    text = _unpad(text, separator)
    line_numbers = [1]
    records = islice(_records(text, separator, line_numbers, strict=False), _SAMPLE)
    top = [[" ".join(cell.split()) for cell in row] for row in records]
    rows = top + [split(line, separator) for line in lower_lines]
    grid = pd.DataFrame(zip_longest(*rows, fillvalue=""), dtype=object).T
    kinds = _kinds(grid, missing)

    # Find the first row of data, and keep to the rows of the table that it begins.
    start = first_row(grid, kinds)
    if start is None or start >= len(top):
        _refuse_for_want_of_numbers(line_numbers)
    data = _rows_of_first_table(kinds.iloc[start:])
    width = mode(len(rows[i]) for i in data if i < len(top))
    numbers = [i for i in range(width) if usual_kind(kinds.loc[data, i]) == "numbers"]

    # Line the header up with the data.
    header = header_rows(top[:start], numbers)
    sound = [rows[i] for i in data if len(rows[i]) == width]
    needed = max(i + 1 for i in range(width) if kinds.loc[data, i].isin(["numbers", "dates"]).any())
    if header and has_row_names(header[0], sound, separator):
        header = [["", *row] for row in header]
    named = len(header[0]) if header else width
    if named < needed or (separator == " " and named > width):
        fault = f"Line {line_numbers[start]} has {width} cells, but the header has {named}. "
        way_out = "Put quotation marks round cells that contain the separator"
        raise ReadError(fault, way_out, ", or save the file as xlsx.")

    widest = max(width, named)
    columns = _columns(header, grid.loc[data, : widest - 1], kinds.loc[data])
    body = text.split(b"\n", line_numbers[start] - 1)[-1]
    return Table(body, line_numbers[start], separator, columns, range(needed, widest + 1))


def _unwrap(text: bytes) -> bytes:
    """Undo the quotation marks of a spreadsheet that took each line for one cell."""
    lines = [line for line in _sample_lines(text)[0] if line]
    quoted = all(re.fullmatch(r'"(?:[^"]|"")*"', line) for line in lines)
    if quoted and not any(is_number(line[1:-1].strip()) for line in lines):
        return re.sub(rb'(?m)^"(.*)"$', rb"\1", text).replace(b'""', b'"')
    return text


def _sample_lines(text: bytes) -> tuple[list[str], list[str]]:
    """Return the top lines, and lower ones: evenly spread, and the first with a stray blank."""
    top = list(islice(io.BytesIO(text), _SAMPLE))
    end = sum(map(len, top))
    offsets = [*np.linspace(end, len(text), _SAMPLE, dtype=int), text.find(b" ", end)]
    starts = sorted({text.rfind(b"\n", 0, i) + 1 for i in offsets if end <= i < len(text)})
    lower = [text[i : i + 20_000].partition(b"\n")[0].decode(errors="ignore") for i in starts]
    return [line.decode().rstrip("\n") for line in top], lower


def _unpad(text: bytes, separator: str) -> bytes:
    """Remove the blanks that only align the cells."""
    if separator == " ":
        return re.sub(rb"(?m)^ | $", b"", re.sub(rb"[ \t]+", b" ", text))
    return re.sub(rb'" +(?=[,;|\t\n]|$)', b'"', text) if b'" ' in text else text


def _records(text: bytes, separator: str, lines: list[int], strict: bool) -> Iterator[list[str]]:
    """Yield the rows, adding to `lines` where the next one begins. A quoted cell may span lines."""
    file = io.TextIOWrapper(io.BytesIO(text), encoding="utf-8", newline="\n")
    reader = csv.reader(file, delimiter=separator, skipinitialspace=True, strict=strict)
    try:
        for row in reader:
            lines.append(lines[0] + reader.line_num)
            yield row
    except csv.Error:
        fault = f"Line {lines[-1]} has a stray or unclosed quotation mark, or is far too long. "
        raise ReadError(fault, "Correct or delete it.") from None


def _kinds(grid: pd.DataFrame, missing: set[str]) -> pd.DataFrame:
    """Say what each cell holds."""

    def kind(cell: str) -> str:
        if cell.lower() in missing:
            return "nothing"
        return "numbers" if is_number(cell) else "dates" if is_date(cell) else "text"

    kinds = grid.map(kind)
    lone_zero_on_top = grid.shape[1] == 1 and grid.iat[0, 0] == "0"
    if lone_zero_on_top and all(re.search(r"[.e]|^$", cell) for cell in grid[0][1:]):
        kinds.iat[0, 0] = "text"  # pandas heads an unnamed Series so, and writes zero as 0.0
    return kinds


def _refuse_for_want_of_numbers(line_numbers: list[int]) -> NoReturn:
    if len(line_numbers) > 1 and line_numbers[-1] > line_numbers[-2] + 1:
        raise ReadError(f"Line {line_numbers[-2]} has an unclosed quotation mark: remove it.")
    fault = f"The file has no rows of numbers (in its first {_SAMPLE} lines). "
    separator, encoding = option("separator", "MARK"), option("encoding", "NAME")
    raise ReadError(fault, "If it should, pass its ", separator, " or ", encoding, ".")


def _rows_of_first_table(kinds: pd.DataFrame) -> pd.Index:
    """Return the rows that hold data, up to any line of words that may head another table."""
    is_data = kinds.isin(["numbers", "dates"]).any(axis=1)
    numbers_above = (kinds == "numbers").any(axis=1).cumsum()
    is_heading = ~is_data & ((kinds == "text").sum(axis=1) > 1) & (numbers_above > 1)
    return kinds.index[is_data & ~is_heading.cummax()]


def _columns(header: list[list[str]], grid: pd.DataFrame, kinds: pd.DataFrame) -> list[Column]:
    labels = [tuple(row[i] if i < len(row) else "" for row in header) for i in grid]
    return [
        Column(i, name, labels[i], list(grid[i][kinds[i] != "nothing"]), usual_kind(kinds[i]))
        for i, name in enumerate(column_names(labels))
    ]
