"""Find where the rows of data begin, and what the rows above them call the columns."""

import re
from collections import Counter

import pandas as pd

from svglab.reader._dates import is_date
from svglab.reader._numbers import MISSING, is_mistyped, is_number
from svglab.reader._words import DATE, count_known, fold, price_rank

Rows = list[list[str]]


def usual_kind(kinds: pd.Series) -> str:
    """Say what most cells of a column hold: 'numbers', 'dates', 'text' or 'nothing'."""
    counts = Counter(kinds[kinds != "nothing"])
    return max(("numbers", "dates", "text"), key=counts.__getitem__) if counts else "nothing"


def first_row(grid: pd.DataFrame, kinds: pd.DataFrame) -> int | None:
    """Find the first row shaped like most rows, then go back over any spoilt rows above it."""
    typical = kinds[(kinds == "numbers").any(axis=1)]
    common = typical.columns[(typical != "nothing").mean() > 0.5]
    numbers = [i for i in grid if usual_kind(typical[i]) == "numbers"]
    dates = [i for i in common if usual_kind(typical[i]) == "dates"][:1]
    sound = (kinds[numbers] == "numbers").any(axis=1)
    if dates:
        sound &= kinds[dates[0]] == "dates"
    else:
        sound &= kinds[[i for i in common if i in numbers]].isin(["numbers", "nothing"]).all(axis=1)
    pandas_header = ["", *map(str, range(grid.shape[1] - 1))]
    sound &= (grid != pandas_header).any(axis=1)
    if not sound.any():
        return None

    start = int(sound.idxmax())
    for i in reversed(range(start)):
        cells = grid.iloc[i]
        if not any(cells):
            continue
        if dates and kinds.iat[i, dates[0]] == "dates":
            is_data = any(cells[numbers]) or i == start - 1
        elif dates and cells[dates[0]][:1].isalpha():
            is_data = False
        else:
            is_data = (
                any(map(is_mistyped, cells[numbers]))
                or all(cell.lower() in MISSING for cell in cells)
                or (kinds.iloc[i][numbers] == "numbers").mean() > 0.5
                or (i == start - 1 and bool(re.match(r"\d+[-/.]\d+[-/.]\d+[^\w]", cells[0])))
            )
        if not is_data or list(cells) == pandas_header:
            break
        start = i
    return start


def header_rows(above: Rows, numbers: list[int]) -> Rows:
    """Return the header rows, the one that best names the columns of numbers first."""
    block: Rows = []
    below = []  # such as yfinance's "Date,,,", which names no column of numbers
    for row in reversed(above):
        if any(row[i] for i in numbers if i < len(row)):
            block.append(row)
        elif not block:
            below.append(row)
        elif not any(row):
            break

    def merit(row: list[str]) -> tuple[bool, int, int, int]:
        known = sum(count_known(cell) > 0 for cell in row)
        return len(row) >= max(numbers), known, len(set(row) - {""}), len(set(row[1:]) - {""})

    if not block:
        return []
    main, *others = sorted(block, key=merit, reverse=True)
    joined = list(main)
    for row in block[block.index(main) + 1 :]:  # a name may begin higher up: "Real" over "Price"
        corner = next((upper for upper, name in zip(row, main, strict=False) if name), "")
        if not corner or len(set(row)) == len(main) > 2:  # not a title
            for i, (upper, name) in enumerate(zip(row, main, strict=False)):
                if main.count(name) == 1 and not price_rank(upper):
                    joined[i] = f"{upper} {joined[i]}".strip()
    return ([main] if joined == main else [joined, main]) + others + below


def has_row_names(heading: list[str], rows: Rows, separator: str) -> bool:
    """Tell whether a heading is one cell short because R gives its row names none."""
    row, undated = rows[0], [i for i, name in enumerate(heading) if not DATE.search(fold(name))]
    if len(heading) != len(row) - 1 or not any(row[-1] for row in rows):
        return False
    if not is_number(row[-1]) and not is_date(row[-1]):  # perhaps a remark: look for a misfit
        return any(is_date(row[i]) and count_known(heading[i]) for i in undated)
    if 0 not in undated and is_number(row[1]) and not re.fullmatch(r"\d{1,5}", row[0]):
        return False  # the dates are under their heading already
    for i in range(1, len(heading)) if separator in ", " else []:
        if sum(is_number(separator.join(row[i : i + 2])) for row in rows) > 0.8 * len(rows):
            return False  # the separator has cut a number such as 101,5 in two
    return True


def column_names(labels: list[tuple[str, ...]]) -> list[str]:
    """Name each column by its main label, adding the others only to tell columns apart."""
    mains = [own[0] if own else "" for own in labels]
    names = [
        main if main and mains.count(main) == 1 else " ".join(filter(None, dict.fromkeys(own)))
        for main, own in zip(mains, labels, strict=True)
    ]
    return [
        name if name and names.count(name) == 1 else f"{name} column {i}".strip()
        for i, name in enumerate(names, 1)
    ]
