"""Record a release, once the site is built: ``python tests/promises/record.py``.

It records the svglab that it imports, under that version's number, and writes only the records
that are missing. The tests beside it say what each record holds.
"""

import ast
import contextlib
import io
import json
import shutil
import sys
import tarfile
import tempfile
from pathlib import Path

import nbformat
import numpy as np
import test_interface
import test_results
from playwright.sync_api import sync_playwright

import svglab.exercises
from svglab.classroom import write_notebooks

FOLDER = Path(__file__).resolve().parent
SITE = Path(svglab.__file__).parents[1] / "_build" / "html"


def one_to_a_line(entries):
    lines = (f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
    return "{\n" + ",\n".join(lines) + "\n}"


def interface():
    signatures = one_to_a_line(test_interface.signatures())
    vocabulary = one_to_a_line(test_interface.vocabulary())
    return f'{{"signatures": {signatures},\n"vocabulary": {vocabulary}}}'


def results():
    found = {}
    for call in test_results.calls():
        with contextlib.suppress(NameError, AttributeError):  # The release lacks the name.
            found[call] = test_results.result_of(call)
    # A TypeError is how a release refuses an argument that it does not have.
    return one_to_a_line({k: v for k, v in found.items() if v != {"raises": "TypeError"}})


def code_cells(path):
    return [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]


def notebook_code():
    lines = []
    with tempfile.TemporaryDirectory() as folder:
        teachers = write_notebooks(folder, solutions=True).written
        for student, teacher in zip(write_notebooks(folder).written, teachers, strict=True):
            shared = {cell.source for cell in code_cells(student)}
            for cell in code_cells(teacher):
                tags = cell.metadata.get("tags", []) if cell.source in shared else ["solution"]
                lines.append({"notebook": student.stem, "tags": tags, "source": cell.source})
    return "\n".join(map(json.dumps, lines))


def notebook_files():
    packed = io.BytesIO()
    with tempfile.TemporaryDirectory() as folder, tarfile.open(None, "w:xz", packed) as archive:
        write_notebooks(folder)
        write_notebooks(folder, solutions=True)
        for path in sorted(Path(folder).rglob("*.ipynb")):
            member = tarfile.TarInfo(path.relative_to(folder).as_posix())
            member.size = path.stat().st_size
            archive.addfile(member, io.BytesIO(path.read_bytes()))
    return packed.getvalue()


def names_in(statement, context):
    nodes = ast.walk(statement)
    return {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, context)}


def code_behind(name, statements):
    """The statements that define a name, and those on which they depend."""
    needed, kept = {name}, []
    for statement in reversed(statements):
        uses, defines = names_in(statement, ast.Load), names_in(statement, ast.Store)
        if isinstance(statement, ast.FunctionDef):
            uses -= defines | {argument.arg for argument in statement.args.args}
            defines = {statement.name}
        elif isinstance(statement, ast.Import | ast.ImportFrom):
            defines = {alias.asname or alias.name for alias in statement.names}
        if defines & needed:
            kept.insert(0, statement)
            needed = (needed - defines) | uses
    return "\n".join(map(ast.unparse, kept))


def solutions():
    """Run the recorded notebooks, and note what each solution hands to `check`."""
    found, statements = {}, []

    def note(name, answer):
        if "solution" in cell["tags"] and callable(answer):
            code = code_behind(answer.__name__, statements)
            found[name] = {"function": answer.__name__, "code": code}
        elif "solution" in cell["tags"]:
            found[name] = {"numbers": np.ravel(answer).astype(float).tolist()}

    svglab.exercises.check = note
    record = FOLDER / f"notebooks-{version()}.jsonl"
    names = {"__name__": "__main__", "display": print}
    for cell in map(json.loads, record.read_text(encoding="utf-8").splitlines()):
        statements += ast.parse(cell["source"]).body
        with contextlib.redirect_stdout(io.StringIO()):
            exec(cell["source"], names)
    return one_to_a_line(found)


def browser_storage():
    """Type each solution into the site's boxes, and return what the browser then holds."""
    solved = json.loads((FOLDER / f"solutions-{version()}.json").read_text(encoding="utf-8"))
    with sync_playwright() as playwright:
        chromium = shutil.which("chromium-headless-shell") or shutil.which("chromium")
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        for chapter in sorted(SITE.glob("book/[0-9]*.html")):
            page.goto(chapter.as_uri())
            for form in page.locator("form.book-answer").all():
                numbers = solved[form.get_attribute("data-name")]["numbers"]
                for box, number in zip(form.locator("input").all(), numbers, strict=True):
                    box.fill(f"{number:.5g}".replace("0.", "0,"))  # with both decimal marks
                form.get_by_role("button", name="Check").click()
        stored = page.evaluate("({ ...localStorage })")
    return one_to_a_line({key: stored[key] for key in sorted(stored) if "svglab" in key})


def version():
    return sys.argv[1] if sys.argv[1:] else svglab.__version__


RECORDS = {
    "interface-{}.json": interface,
    "results-{}.json": results,
    "notebooks-{}.jsonl": notebook_code,
    "notebooks-{}.tar.xz": notebook_files,
    "solutions-{}.json": solutions,
    "storage-{}.json": browser_storage,
}

if __name__ == "__main__":
    for pattern, make in RECORDS.items():
        path = FOLDER / pattern.format(version())
        if not path.exists():
            content = make()
            path.write_bytes(content if isinstance(content, bytes) else f"{content}\n".encode())
            print(f"Wrote {path.name}", flush=True)
