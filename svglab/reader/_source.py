"""From a file of any supported type and encoding to UTF-8 text with plain line ends."""

import os
import re
from typing import IO

from charset_normalizer import from_bytes

from svglab._messages import Message, option
from svglab.reader._errors import ReadError, quote
from svglab.reader._words import count_known
from svglab.reader._workbook import sheet_as_text

Source = str | os.PathLike[str] | IO[bytes]

MAX_BYTES = 2_000_000_000
MAX_LINES = 20_000_000
_WIDE = [f"utf_{bits}{order}" for bits in (32, 16) for order in ("", "_le", "_be")]
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1254", "cp932", "gbk", "cp949", "cp950")
_NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an old (.xls) or password-protected workbook: save it as CSV or xlsx",
    b"\x1f\x8b": "compressed: unpack it first",
    b"%PDF": "a PDF: download the data as CSV or xlsx",
}


def load_text(source: Source, encoding: str | None, sheet: str | None, notes: list[str]) -> bytes:
    """Return the file's content as delimited text in UTF-8."""
    data = _read_bytes(source)
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise ReadError(f"The file is {what}.")
    if data.startswith(b"PK\x03\x04"):
        return sheet_as_text(data, sheet, notes).encode()
    if sheet is not None:
        raise ReadError("The file is not a workbook: leave out ", option("sheet", str(sheet)), ".")
    data = _decode(data, encoding, notes).lstrip("\ufeff").rstrip("\x1a").encode()
    data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not data or data.isspace():
        raise ReadError("The file is empty: download or save it again.")
    if b"\0" in data:
        raise ReadError("The file is not text or xlsx, or is damaged: save it again as CSV.")
    if data[:200].lstrip().startswith((b"<!", b"<?xml", b"<html", b"{", b"[{")):
        raise ReadError("The file is a web page, XML or JSON: download the data as CSV or xlsx.")
    if data.count(b"\n") > MAX_LINES:
        raise ReadError(f"The file has more than the limit of {MAX_LINES:,} lines: split it.")
    return data


def _read_bytes(source: Source) -> bytes:
    if isinstance(source, str | os.PathLike):
        try:
            with open(os.path.expanduser(source), "rb") as file:
                return _read_bytes(file)
        except OSError as error:
            raise ReadError(f"Cannot read {os.fspath(source)!r}: {error.strerror}.") from None
    if not hasattr(source, "read"):
        fault = f"Expected a path or an open file, not {type(source).__name__}. "
        raise ReadError(fault, "For a file's content, pass io.BytesIO(content).")
    too_big = ReadError(f"The file is larger than the limit of {MAX_BYTES / 1e9:g} GB: split it.")
    if source.seekable():
        if source.seek(0, os.SEEK_END) > MAX_BYTES:
            raise too_big
        source.seek(0)
    data = bytearray()
    while chunk := source.read(1 << 24):
        data += chunk.encode() if isinstance(chunk, str) else chunk
        if len(data) > MAX_BYTES:
            raise too_big
    return bytes(data)


def _decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    if not encoding and b"\0" in data[:400]:  # the digits of UTF-16 and UTF-32 have zero bytes
        match = from_bytes(data[:4096], cp_isolation=_WIDE, threshold=1).best()
        encoding = match.encoding if match and re.search(r"\n.*[0-9]|\r[0-9]", str(match)) else None
    data = data.removeprefix(b"\xef\xbb\xbf")  # UTF-8's byte-order mark
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        fault = f"{quote(str(encoding))} is not an encoding. "
        raise ReadError(fault, "Try ", option("encoding", "cp1252"), ".") from None
    except UnicodeError:
        if encoding:
            fault = f"The file is not valid {encoding}. "
            raise ReadError(fault, "Pass its ", option("encoding", "NAME"), ".") from None
    # A heading is too little text for charset-normalizer, so go by the words that we know.
    # Digits are the same in every code page, so a wrong guess cannot change a number.
    page = max(_CODE_PAGES, key=lambda page: count_known(data[:4000].decode(page, "replace")))
    note = f"Not UTF-8, so read as {page}. If names look wrong: "
    notes.append(Message(note, option("encoding", "NAME")))
    return data.decode(page, "replace")
