"""Print a notebook as plain text, for git to compare: ``python tools/notebook_text.py NOTEBOOK``.

It needs only the standard library, so git can run it with any Python.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any


def cell_lines(cell: dict[str, Any]) -> Iterator[str]:
    """A cell's source, metadata and outputs. Not its number, which any new cell would move."""
    yield f"--- {cell['cell_type']}"
    for key, value in cell["metadata"].items():
        yield f"--- {key}: {json.dumps(value, ensure_ascii=False)}"
    yield "".join(cell["source"])
    for output in cell.get("outputs", []):
        text = "".join(output.get("text") or output.get("data", {}).get("text/plain", ""))
        yield from (f">>> {line}" for line in text.splitlines())


def as_text(content: bytes) -> bytes:
    try:
        cells = json.loads(content)["cells"]
    except ValueError:  # such as a notebook with the marks of a merge in it
        return content
    return "".join(f"{line}\n" for cell in cells for line in cell_lines(cell)).encode()


if __name__ == "__main__":
    sys.stdout.buffer.write(as_text(Path(sys.argv[1]).read_bytes()))
