"""`svglab notebooks` on a folder that an earlier release wrote.

tests/promises/notebooks-VERSION.tar.xz holds the notebooks as that release wrote them.
"""

import json
import tarfile
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output

from svglab import __version__
from svglab.classroom import _editions, _notebook, write_notebooks
from svglab.cli import main

RELEASES = sorted((Path(__file__).parents[1] / "promises").glob("notebooks-*.tar.xz"))
SECOND, BESIDE = "02_second.ipynb", "02_second_new.ipynb"


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "work"


@pytest.fixture
def run(folder, capsys):
    def run(*flags):
        assert main(["notebooks", str(folder), *flags]) == 0
        return capsys.readouterr().out

    return run


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def same_cells(first, second):
    return json.loads(first)["cells"] == json.loads(second)["cells"]


def change(path, how):
    notebook = nbformat.read(path, 4)
    how(notebook)
    text = json.dumps(notebook, indent=2) + "\n"  # as another program would save it
    path.write_bytes(text.replace("\n", "\r\n").encode())


def answer(notebook):
    notebook.cells.append(new_markdown_cell("My answer."))


def execute(notebook):
    notebook.cells[0].outputs = [new_output("stream", text="An hour's simulation")]


def open_and_save(notebook):
    notebook.metadata.kernelspec.display_name = "Python 3 (ipykernel)"
    notebook.metadata.language_info.version = "3.13.1"
    notebook.metadata.colab = {"provenance": []}
    notebook.cells[0].execution_count = 1
    notebook.cells[0].metadata.update(editable=True, tags=[], slideshow={"slide_type": ""})
    notebook.cells[1].id = "another"
    notebook.cells.append(new_code_cell())


WORK = {
    "answer": answer,
    "output": execute,
    "one space": lambda nb: nb.cells[1].update(source=nb.cells[1].source + " "),
    "deleted cell": lambda nb: nb.cells.pop(0),
    "moved cell": lambda nb: nb.cells.reverse(),
    "attachment": lambda nb: nb.cells[1].update(attachments={"a.png": {"image/png": "AA=="}}),
    "slide": lambda nb: nb.cells[1].metadata.update(slideshow={"slide_type": "slide"}),
    "author": lambda nb: nb.metadata.update(authors=[{"name": "A student"}]),
}


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
@pytest.mark.parametrize(("flags", "end"), [([], ""), (["--solutions"], "_solutions")])
def test_a_folder_from_an_earlier_release(folder, run, release, flags, end):
    if release.name == f"notebooks-{__version__}.tar.xz":
        pytest.skip("This release's own notebooks are not outdated.")
    with tarfile.open(release) as archive:
        for member in archive:
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(archive.extractfile(member).read())
    worked = {f"01_distribution{end}.ipynb": answer, f"intro{end}.ipynb": execute}
    for name, how in (worked | {f"03_asymptotics{end}.ipynb": open_and_save}).items():
        change(folder / name, how)
    before = contents(folder)
    ours = {name for name in before if ("_solutions" in name) == bool(end)}
    chapters = {name for name in ours if not name.startswith("appendices/")}
    assert len(chapters) >= 10

    told = run(*flags)
    assert all(f"  {name}\n" in told for name in chapters)
    assert "--update" in told
    assert before.items() <= contents(folder).items()

    run(*flags, "--update")
    after = contents(folder)
    write_notebooks(folder.parent / "fresh", solutions=bool(end))
    fresh = contents(folder.parent / "fresh")
    kept = {name: before[name] for name in before if name in worked or name not in ours}
    beside = {name.replace(".ipynb", "_new.ipynb"): fresh[name] for name in worked}
    # An appendix that has not changed since that release keeps its old stamp.
    kept |= {
        name: before[name] for name in ours - chapters if same_cells(before[name], fresh[name])
    }
    assert after == fresh | kept | beside


def test_a_current_folder_is_left_alone_even_with_work_in_it(book, folder, run):
    run()
    change(folder / SECOND, answer)
    before = contents(folder)
    assert "utdated" not in run() + run("--update")
    assert contents(folder) == before


def test_only_the_outdated_notebook_is_named_and_saving_it_is_no_change(append, folder, run):
    run()
    change(folder / SECOND, open_and_save)
    append("A correction.")
    told = run()
    assert f"never changed by you:\n  {SECOND}\n\n" in told
    assert "01_first" not in told
    assert f"never changed them:\n  {SECOND}" in run("--update")
    assert b"A correction." in contents(folder)[SECOND]
    assert BESIDE not in contents(folder)


@pytest.mark.slow
@pytest.mark.parametrize("work", WORK)
def test_work_stays_and_the_new_version_goes_beside_it_once(append, folder, run, work):
    run()
    change(folder / SECOND, WORK[work])
    append("A correction.")
    before = contents(folder)
    assert f"your edits or outputs:\n  {SECOND}\n" in run()
    assert f"{SECOND}  ->  {BESIDE}" in run("--update")
    after = contents(folder)
    assert after == before | {BESIDE: after[BESIDE]}
    assert b"A correction." in after[BESIDE]
    assert "--update" not in run() + run("--update")
    assert contents(folder) == after


@pytest.mark.parametrize("damage", [b"", b"\xff\x00", b"[]", b'{"cells": [1]}', b'{"cells": [{}]}'])
def test_what_is_not_a_notebook_is_kept(book, folder, run, damage):
    run()
    fresh = contents(folder)[SECOND]
    (folder / SECOND).write_bytes(damage)
    run("--update")
    assert (contents(folder)[SECOND], contents(folder)[BESIDE]) == (damage, fresh)


def test_the_copy_beside_is_renewed_until_it_holds_work_too(append, folder, run):
    run()
    change(folder / SECOND, answer)
    for correction in ["First correction.", "Second correction."]:
        append(correction)
        run("--update")
        assert correction.encode() in contents(folder)[BESIDE]
    change(folder / BESIDE, answer)
    before = contents(folder)
    run("--update")
    assert contents(folder) == before
    append("Third correction.")
    run("--update")
    after = contents(folder)
    assert b"Third correction." in after.pop("02_second_new2.ipynb")
    assert after == before


def test_a_notebook_that_has_lost_its_stamp_is_not_replaced(append, folder, run):
    run()
    change(folder / SECOND, lambda notebook: notebook.metadata.pop("svglab"))
    assert "utdated" not in run()
    before = contents(folder)
    append("A correction.")
    run("--update")
    assert before.items() < contents(folder).items()


def test_a_new_version_number_alone_brings_no_copy_beside(book, folder, run, monkeypatch):
    run()
    change(folder / SECOND, answer)
    with monkeypatch.context() as later:
        for module in (_editions, _notebook):
            later.setattr(module, "__version__", "10.0.0")
        run("--update")
    after = contents(folder)
    assert b"svglab_course-10.0.0" in after["01_first.ipynb"]
    assert BESIDE not in after
    run("--update")  # The earlier library must not take them back.
    assert contents(folder) == after


@pytest.mark.parametrize("writes", range(3))
def test_an_interrupted_update_loses_nothing_and_the_next_one_finishes(
    book, folder, run, monkeypatch, writes
):
    run()
    change(folder / "01_first.ipynb", answer)
    before = contents(folder)
    monkeypatch.setattr(_notebook, "FIRST_CELL", "# Another first cell.")
    monkeypatch.setattr(_notebook, "YOUR_ANSWER", "Another prompt.")
    write_notebooks(folder.parent / "fresh")
    fresh = contents(folder.parent / "fresh")
    wanted = fresh | {
        "01_first.ipynb": before["01_first.ipynb"],
        "01_first_new.ipynb": fresh["01_first.ipynb"],
    }
    write_bytes, written = Path.write_bytes, []

    def stop_half_way(path, data):
        if len(written) == writes:
            write_bytes(path, data[:100])
            raise KeyboardInterrupt
        written.append(write_bytes(path, data))

    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", stop_half_way)
        assert main(["notebooks", str(folder), "--update"]) == 130
    now = contents(folder)
    assert now.keys() >= before.keys()
    assert all(data in (before.get(name), wanted[name]) for name, data in now.items())
    run("--update")
    assert contents(folder) == wanted
