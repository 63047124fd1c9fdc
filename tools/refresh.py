"""Run notebooks and store their text outputs: ``python course.py refresh [NOTEBOOK ...]``.

Pictures, widget state and timings are left out, so that a diff shows only what a reader would
notice and a second run changes nothing. Each sentence of the prose gets a line of its own.
"""

import argparse
import os
import re
import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbval.plugin import get_sanitize_patterns

from tools.sentences import one_sentence_per_line

ROOT = Path(__file__).resolve().parents[1]
PATTERNS = get_sanitize_patterns((ROOT / "tests/book/sanitize.cfg").read_text(encoding="utf-8"))
#: Exactly the outputs that nbval does not compare.
UNSTORED = {"image/png", "image/jpeg", "application/vnd.jupyter.widget-view+json"}
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def sanitize(text: str) -> str:
    for pattern, replacement in PATTERNS:
        text = re.sub(pattern, replacement, text)
    return text


def strip(notebook: nbformat.NotebookNode) -> None:
    """Remove from an executed notebook all that is large or differs between runs."""
    notebook.metadata.pop("widgets", None)
    notebook.metadata.update(nbformat.from_dict(METADATA))
    for cell in notebook.cells:
        for key in ("execution", "collapsed", "scrolled"):
            cell.metadata.pop(key, None)
        for output in cell.get("outputs", ()):
            if "text" in output:
                output.text = sanitize(output.text)
            if "data" in output:
                output.metadata = {}
                output.data = {
                    kind: sanitize(value) if isinstance(value, str) else value
                    for kind, value in output.data.items()
                    if kind not in UNSTORED
                }


def refresh(path: Path) -> bool:
    """Renew the outputs stored in `path`, and say whether it changed. A failure leaves it alone."""
    before = path.read_text(encoding="utf-8")
    notebook = nbformat.reads(before, as_version=4)
    client = NotebookClient(notebook, kernel_name="python3", timeout=900, coalesce_streams=True)
    client.config.KernelManager.transport_encryption = "auto"  # or the kernel warns at every start
    client.execute(cwd=str(path.parent))
    strip(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = one_sentence_per_line(cell.source)
    after = nbformat.writes(notebook) + "\n"
    if path.read_text(encoding="utf-8") != before:
        raise OSError("it was edited while it ran. Refresh it again.")
    if after != before:
        partial = path.with_suffix(".partial")
        partial.write_text(after, encoding="utf-8", newline="\n")
        partial.replace(path)
    return after != before


def main() -> int:
    parser = argparse.ArgumentParser(prog="course.py refresh", description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: every notebook in book/")
    paths = parser.parse_args().notebooks or sorted((ROOT / "book").glob("*.ipynb"))
    os.environ["TQDM_DISABLE"] = "1"  # A progress bar appears only when the machine is slow.
    status = 0
    for path in paths:
        start = time.perf_counter()
        try:
            outcome = "updated" if refresh(path) else "unchanged"
        except (CellExecutionError, OSError, ValueError) as error:
            reason = re.sub(r"\x1b\[[\d;]*m", "", str(error))  # without its colours
            print(f"{path} was left as it is: {reason}", file=sys.stderr)
            status = 1
        else:
            print(f"{path.name}: {outcome} ({time.perf_counter() - start:.0f} s)", flush=True)
    return status


if __name__ == "__main__":
    sys.exit(main())
