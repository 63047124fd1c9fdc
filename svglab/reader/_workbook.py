"""One sheet of an xlsx workbook as tab-separated text, a line to a row."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from svglab._messages import option
from svglab.reader._errors import ReadError, listing, quote
from svglab.reader._numbers import is_number

MAX_UNPACKED_BYTES = 200_000_000


def sheet_as_text(data: bytes, sheet: str | None, notes: list[str]) -> str:
    """Return the named sheet, or else the only one that holds a table of numbers."""
    import openpyxl  # slow to import, and most files are CSV

    try:
        _check_archive(data)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles that it skips
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            name = _choose({page.title: page for page in book.worksheets}, sheet)
            rows = list(_rows(book[name]))
    except ReadError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for a damaged file
        raise ReadError("The workbook is damaged: save it again, as xlsx or CSV.") from error
    if len(book.worksheets) > 1:
        notes.append(f"Read from the sheet {quote(name)}")
    width = max(map(len, rows), default=0)
    return "\n".join("\t".join(row + [""] * (width - len(row))) for row in rows)


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise ReadError("The file is an archive, not xlsx: unpack it, or save it as CSV.")
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = f"the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB"
            raise ReadError(f"The workbook unpacks to more than {limit}: save the sheet as CSV.")


def _choose(pages: dict[str, Any], sheet: str | None) -> str:
    if sheet is not None:
        for name in pages:
            if name.casefold() == str(sheet).casefold():
                return name
        raise ReadError(f"There is no sheet {sheet!r}. The sheets are {listing(list(pages))}.")
    rows_of_numbers = {
        name: sum(any(map(is_number, row)) for row in islice(_rows(page), 1000))
        for name, page in pages.items()
    }
    tables = [name for name, count in rows_of_numbers.items() if count >= 3]
    if len(tables) > 1:
        fault = f"Several sheets hold numbers: {listing(tables)}. "
        raise ReadError(fault, "Choose one with ", option("sheet", "NAME"), ".")
    return max(pages, key=rows_of_numbers.__getitem__)


def _rows(page: Any) -> Iterator[list[str]]:
    page.reset_dimensions()  # some programs record the wrong size, which would cut the table
    return ([_as_text(value) for value in row] for row in page.iter_rows(values_only=True))


def _as_text(value: object) -> str:
    if isinstance(value, float):
        return re.sub(r"(\.\d{3})$", r"\g<1>0", repr(value))  # 1.2340 cannot mean thousands
    return "" if value is None else " ".join(str(value).replace('"', "'").split())
