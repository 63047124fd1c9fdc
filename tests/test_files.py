from pathlib import Path

import pytest

from svglab import _files
from svglab.cli import main

TABLES = ["estimation_tables.csv", "feasibility_table.csv"]


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def refuse(monkeypatch, refused, error=PermissionError):
    """Make some renamings fail, as Windows does for a file that Excel has open."""
    replace = Path.replace

    def guarded(source, target):
        if refused(source, target):
            raise error(f"{source} -> {target}")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", guarded)


@pytest.mark.slow
@pytest.mark.parametrize("locked", TABLES)
def test_a_locked_table_leaves_both_as_they_were(locked, tmp_path, monkeypatch, capsys):
    for name in TABLES:
        (tmp_path / name).write_text("old")
    command = ["reproduce", "--out", str(tmp_path), "--reps", "20", "--overwrite"]
    with monkeypatch.context() as patch:
        refuse(patch, lambda source, target: target.name == locked)
        assert main(command) == 1
    assert f"{locked} is locked" in capsys.readouterr().err
    assert contents(tmp_path) == dict.fromkeys(TABLES, "old")

    assert main(command) == 0
    assert sorted(contents(tmp_path)) == TABLES
    assert "old" not in contents(tmp_path).values()


@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt])
def test_any_failure_restores_old_files_and_removes_new_ones(error, tmp_path, monkeypatch):
    (tmp_path / "existing").write_text("old")
    refuse(monkeypatch, lambda source, target: target.name == "last", error)
    with pytest.raises(error):
        _files.write_all({tmp_path / name: b"new" for name in ("existing", "fresh", "last")})
    assert contents(tmp_path) == {"existing": "old"}


def test_a_file_that_cannot_be_restored_keeps_its_backup(tmp_path, monkeypatch):
    (tmp_path / "first").write_text("old")
    refuse(monkeypatch, lambda source, target: target.name == "last" or source.suffix == ".old")
    with pytest.raises(PermissionError, match=r"first.*\.old"):
        _files.write_all({tmp_path / "first": b"new", tmp_path / "last": b"new"})
    assert "old" in contents(tmp_path).values()


def test_a_failed_write_leaves_nothing(tmp_path):
    with pytest.raises(TypeError):
        _files.write_all({tmp_path / "one": b"1", tmp_path / "two": None})
    assert contents(tmp_path) == {}
