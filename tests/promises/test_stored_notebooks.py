"""The notebooks that a release wrote for students still run, and its solutions are still right.

`notebooks-VERSION.jsonl` holds the code of one release's notebooks, a cell to a line.
`solutions-VERSION.json` holds what their solutions handed to `check`. Every run tests the calls and
the solutions, which takes seconds. The notebooks run in full with `--old-notebooks`.
"""

import ast
import inspect
import json
import pkgutil
import re
from collections import defaultdict
from pathlib import Path

import pytest
from jupyter_client import AsyncKernelManager
from jupyter_core.utils import run_sync
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

from svglab.exercises import check
from svglab.explorers import explorer

FOLDER = Path(__file__).parent


def recorded_notebooks():
    notebooks = defaultdict(list)
    for path in sorted(FOLDER.glob("notebooks-*.jsonl")):
        for cell in map(json.loads, path.read_text(encoding="utf-8").splitlines()):
            notebooks[f"{path.stem}/{cell['notebook']}"].append(cell)
    return notebooks


def recorded_solutions():
    for path in sorted(FOLDER.glob("solutions-*.json")):
        for name, solution in json.loads(path.read_text(encoding="utf-8")).items():
            yield pytest.param(name, solution, id=f"{path.stem}/{name}")


NOTEBOOKS = recorded_notebooks()


@pytest.mark.parametrize(("release", "count"), [("0.1.0", 10), ("0.2.0", 12)])
def test_each_release_is_on_record(release, count):
    assert sum(name.startswith(f"notebooks-{release}/") for name in NOTEBOOKS) == count


def try_the_calls(code):
    """Raise an error if the library lacks a name that the code uses, or would refuse a call."""
    nodes = list(ast.walk(ast.parse(code)))
    imported = {
        alias.asname or alias.name: pkgutil.resolve_name(f"{node.module}.{alias.name}")
        for node in nodes
        if isinstance(node, ast.ImportFrom) and node.module.startswith("svglab")
        for alias in node.names
    }

    def library_object(node):
        if isinstance(node, ast.Attribute) and (owner := library_object(node.value)):
            return getattr(owner, node.attr)
        return imported.get(node.id) if isinstance(node, ast.Name) else None

    tried = 0
    for call in (node for node in nodes if isinstance(node, ast.Call)):
        if function := library_object(call.func):
            keywords = {keyword.arg: None for keyword in call.keywords if keyword.arg}
            inspect.signature(function).bind_partial(*call.args, **keywords)
            tried += 1
        if function is explorer:
            explorer(call.args[0].value)
        if function is check:
            check(call.args[0].value, ...)
    return tried


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_the_library_takes_every_call_in_a_released_notebook(name):
    assert try_the_calls("\n".join(cell["source"] for cell in NOTEBOOKS[name])) > 0


@pytest.mark.parametrize(
    ("code", "error"),
    [
        ("from svglab import gone", AttributeError),
        ("from svglab import datasets\ndatasets.gone()", AttributeError),
        ("from svglab import fit\nfit(x, gone=1)", TypeError),
        ("from svglab.explorers import explorer\nexplorer('gone')", ValueError),
        ("from svglab.exercises import check\ncheck('1-gone', 1)", ValueError),
    ],
)
def test_a_call_that_would_fail_is_noticed(code, error):
    with pytest.raises(error, match="gone"):
        try_the_calls(code)


@pytest.mark.parametrize(("name", "solution"), list(recorded_solutions()))
def test_a_released_solution_is_still_right(name, solution, capsys):
    answer = solution.get("numbers")
    if answer is None:
        notebook = {"__name__": "__main__"}
        exec(solution["code"], notebook)
        answer = notebook[solution["function"]]
    check(name, answer)
    assert capsys.readouterr().out.splitlines()[-1] == "Right."


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    """One kernel for all the notebooks, to save importing the libraries for each."""
    manager = AsyncKernelManager(kernel_name="python3")
    run_sync(manager.start_kernel)(cwd=str(tmp_path_factory.mktemp("student")))
    yield manager
    run_sync(manager.shutdown_kernel)()


@pytest.mark.old_notebooks
@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_released_notebook_runs_unchanged(name, kernel):
    """One run serves for both copies: the teacher's is the student's, with the solutions added."""
    cells = [new_code_cell(c["source"], metadata={"tags": c["tags"]}) for c in NOTEBOOKS[name]]
    notebook = new_notebook(cells=[new_code_cell("%reset -f"), *cells])
    client = NotebookClient(notebook, km=kernel, timeout=900)
    try:
        client.execute()
    finally:
        client.kc.stop_channels()

    for cell in notebook.cells[1:]:
        printed = "".join(output.get("text", "") for output in cell.outputs)
        checks = len(re.findall(r'^[^#\n]*check\("', cell.source, re.MULTILINE))  # not in comments
        if "starter" in cell.metadata.tags:
            assert printed.count("Not attempted") == checks, f"{cell.source}\n{printed}"
        if "solution" in cell.metadata.tags:
            assert printed.count("Right.") == checks, f"{cell.source}\n{printed}"
        if 'explorer("' in cell.source:
            # IPython shows an error in drawing, but does not count the cell as failed.
            assert [output.output_type for output in cell.outputs] == ["display_data"]
            assert "application/vnd.jupyter.widget-view+json" in cell.outputs[0].data
