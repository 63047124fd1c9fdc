"""Read a price file as it was really saved."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from svglab._messages import Message, Place, option
from svglab.reader import _columns
from svglab.reader._dates import ORDERS
from svglab.reader._errors import ReadError, describe_label, quote
from svglab.reader._kind import KINDS, check_codes, differences, find_kind, find_unit, from_prices
from svglab.reader._numbers import MISSING, decimal_mark, parse_numbers
from svglab.reader._order import date_rows, direction, put_in_order
from svglab.reader._rows import check_widths, first_table, select_ticker, trim
from svglab.reader._separator import SEPARATORS
from svglab.reader._source import Source, load_text
from svglab.reader._table import find_table

_UNDATED = "No dates, so the first row is taken as the oldest"
_DESCENDING = "Dates not used, but they descend, so the last row is taken as the oldest"
#: The values of each option that has only a few.
CHOICES = {
    "kind": tuple(KINDS),
    "dates": (*ORDERS, "none"),
    "decimal": (".", ","),
    "duplicates": ("first", "last", "keep"),
    "separator": (",", ";", "tab", "|", "space"),
}


class Options(NamedTuple):
    """The options that settle how a file is read. `read_series` describes them."""

    dates: str | None = None
    decimal: str | None = None
    duplicates: str | None = None
    encoding: str | None = None
    missing: str | None = None
    separator: str | None = None
    sheet: str | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Reading:
    """The returns in a file, and an account of what was read. `read_returns` lists the fields."""

    returns: pd.Series
    column: str
    kind: str
    first: pd.Timestamp | None
    last: pd.Timestamp | None
    rows_used: int
    rows_dropped: int
    notes: tuple[str, ...]
    unit: str

    def __repr__(self) -> str:
        return self._describe("any")

    def _describe(self, place: Place) -> str:
        dates = f"{describe_label(self.first)} to {describe_label(self.last)}"
        title = "Returns" if self.kind == "prices" else self.kind.title()
        lines = [
            ("Column", f"{self.column!r}, read as {self.kind}"),
            ("Dates", "none" if self.first is None else dates),
            ("Rows", f"{self.rows_used:,} used, {self.rows_dropped:,} dropped"),
            (title, f"{len(self.returns):,} ({KINDS[self.kind]})"),
            *(("Note", Message(note).spelled(place)) for note in self.notes),
        ]
        return "\n".join(f"{title:<9}{text}" for title, text in lines)


def read_series(
    path: Source,
    column: str | int | None = None,
    *,
    dates: str | None = None,
    decimal: str | None = None,
    duplicates: str | None = None,
    encoding: str | None = None,
    missing: str | None = None,
    separator: str | None = None,
    sheet: str | None = None,
) -> pd.Series:
    """Read one column of a CSV, TSV or xlsx file, or a bare column of numbers.

    Most files need no option. Where a file can be read in two ways, the error names the option
    that settles it.

    Parameters
    ----------
    path : str, path or binary file
        The file. An open file is read from its start.
    column : str or int, optional
        A column's name, in any case, or its position counting from 1. By default the adjusted
        close, then the close, then the price, then the only column of numbers. In a table with a
        row for each date and ticker, a ticker or both: "ABC" or "Open ABC".
    dates : {"dmy", "mdy", "ymd", "none"}, optional
        The order of day, month and year. "none" takes the rows in the file's order, from the
        bottom up if the dates descend.
    decimal : {".", ","}, optional
        The decimal mark.
    duplicates : {"first", "last", "keep"}, optional
        Of rows with the same date, use the first in the file, the last, or all.
    encoding : str, optional
        The encoding of a text file, such as "cp1250".
    missing : str, optional
        More spellings of a missing value, such as "closed" or "-99.99;-999".
    separator : {",", ";", "|", "tab", "space"}, optional
        What separates the cells of a text file.
    sheet : str, optional
        The name of a workbook's sheet.

    Returns
    -------
    pandas.Series
        Oldest first and without missing values, indexed by date if the file has dates.
        A cell such as ``1.5%`` becomes 0.015.

    Raises
    ------
    ReadError
        If the file is unreadable, ambiguous or too large.

    Examples
    --------
    >>> import io
    >>> file = io.BytesIO(b"Datum;Schluss\\n16.01.2024;1.020,5\\n15.01.2024;998,25\\n")
    >>> read_series(file)
    Date
    2024-01-15     998.25
    2024-01-16    1020.50
    Name: Schluss, dtype: float64
    """
    options = Options(dates, decimal, duplicates, encoding, missing, separator, sheet)
    return _read(path, column, options, notes=[], kind=None)[0]


def read_returns(
    path: Source, column: str | int | None = None, *, kind: str | None = None, **options: Any
) -> Reading:
    """Read a file of prices, returns or other measurements, and say what was read.

    Parameters
    ----------
    path, column
        As for `read_series`.
    kind : {"prices", "returns", "changes", "values"}, optional
        Prices become log returns. "changes" gives the differences of a level, such as a yield.
        Returns and "values" (any other measurements) are taken as they are. By default, prices
        or returns if the column's name and values show which.
    **options
        The keyword options of `read_series`.

    Returns
    -------
    Reading
        A record that prints as a summary. It has the `returns` (a Series, which may hold changes
        or values), the `column`'s name, its `kind`, the `first` and `last` dates (or None),
        `rows_used`, `rows_dropped` (missing values and repeated dates), `notes`, and the `unit`:
        "log" from prices, "fraction" from cells such as 1.5%, "percent" for returns whose heading
        and values say so, and otherwise "unknown".

    Raises
    ------
    ReadError
        As `read_series` does, for a price of zero or less, and if the `kind` is in doubt.

    Examples
    --------
    >>> import io
    >>> file = io.BytesIO(b"Date,Close\\n2024-01-17,99\\n2024-01-16,null\\n2024-01-15,100\\n")
    >>> read_returns(file)
    Column   'Close', read as prices
    Dates    2024-01-15 to 2024-01-17
    Rows     2 used, 1 dropped
    Returns  1 (log returns of the prices)
    Note     Newest first, so reversed
    """
    notes: list[str] = []
    series, dropped, percent = _read(path, column, Options(**options), notes, kind)
    name = str(series.name)
    if len(series) < 2:
        raise ReadError(f"The column {quote(name)} has only one value, which is too few.")
    kind = kind or find_kind(series, percent, notes)
    if kind == "prices":
        returns, unit = from_prices(series, options.get("missing"), notes), "log"
    elif kind == "returns":
        check_codes(series, options.get("missing"))
        returns, unit = series, "fraction" if percent else find_unit(series)
    else:
        returns = differences(series) if kind == "changes" else series
        unit = "fraction" if percent else "unknown"
    dated = isinstance(series.index, pd.DatetimeIndex)
    first, last = series.index[[0, -1]] if dated else (None, None)
    return Reading(returns, name, kind, first, last, len(series), dropped, tuple(notes), unit)


def _check_choices(**given: str | None) -> None:
    for keyword, value in given.items():
        allowed = SEPARATORS if keyword == "separator" else CHOICES.get(keyword)
        if value is not None and allowed and value not in allowed:
            choices = option(keyword, *CHOICES[keyword], verb="pass")
            raise ReadError(f"{value!r} is not a choice: ", choices, ".")


def _read(
    path: Source, column: str | int | None, options: Options, notes: list[str], kind: str | None
) -> tuple[pd.Series, int, bool]:
    """Return the series, the number of rows dropped, and whether it was in per cent."""
    _check_choices(kind=kind, **options._asdict())
    missing = "" if options.missing is None else str(options.missing)
    gaps = {*MISSING, *(gap.strip().lower() for gap in [missing, *missing.split(";")])}
    text = load_text(path, options.encoding, options.sheet, notes)
    table = find_table(text, options.separator, options.decimal, gaps)

    # Choose the columns.
    one_row_a_date = options.duplicates is None and options.dates != "none"
    tickers, ticker = _columns.find_tickers(table.columns, one_row_a_date), None
    if tickers and column is not None:
        column, ticker = _columns.split_ticker(table.columns, tickers, str(column))
    chosen = _columns.choose_values([c for c in table.columns if c is not tickers], column, notes)
    if chosen.name == "0" and len(table.columns) == 1:
        notes.append("The 0 on the first line is taken as a heading, as pandas writes one")
    dating = _columns.choose_dates(table.columns, chosen)
    cells = table.read({0, *(c.position for c in [chosen, tickers or chosen, *dating.values()])})
    parts = {part: cells[c.position] for part, c in dating.items()}

    # Choose the rows.
    label, value = _columns.join_parts(parts) if dating else cells[0], cells[chosen.position]
    rows = pd.DataFrame({"label": label, "value": value, "width": cells["width"]})
    rows["gap"] = np.fromiter((cell.lower() in gaps for cell in value.to_numpy()), bool, len(rows))
    rows = trim(rows, bool(dating), notes)
    rows = first_table(rows, chosen.name, bool(dating), notes)
    check_widths(rows, table.widths)
    if tickers:
        rows = select_ticker(rows, cells[tickers.position], ticker, chosen.name)
        notes.append(f"Only the rows where {quote(tickers.name)} is {ticker!r}")
    present = ~rows["gap"].to_numpy()
    if not present.any():
        fault = f"The column {quote(chosen.name)} has no values. "
        raise ReadError(fault, "Choose another with ", option("column", "NAME"), ".")

    # Convert the text.
    value = rows["value"][present]
    others = (cell for c in table.columns if c.holds == "numbers" for cell in c.cells)
    decimal = options.decimal or decimal_mark(value, others, table.separator)
    numbers, percent = parse_numbers(value, decimal, missing)
    if percent:
        notes.append("Percentages divided by 100")
    series = pd.Series(numbers, name=chosen.name)
    codes = [float(gap) for gap in gaps if re.fullmatch(r"-?\d+(\.\d+)?(e-\d+)?", gap)]
    real = ~np.isin(numbers, codes)  # -999 also stands for -999.00
    if dating and options.dates != "none":
        series.index = date_rows(rows["label"], parts, options.dates, notes)[present]
        series = put_in_order(series[real], options.duplicates, kind, notes)
    else:
        timed = dating or re.match(r"\d\d?:\d\d", rows["label"].iloc[0])
        backwards = timed and direction(rows["label"]) < 0
        series = series[real].iloc[:: -1 if backwards else 1].reset_index(drop=True)
        if backwards or kind != "values":
            notes.append(_DESCENDING if backwards else _UNDATED)
    return series, len(rows) - len(series), percent
