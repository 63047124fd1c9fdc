"""Whatever a release offered is still there. Additions pass, and a removal or a change fails.

`interface-VERSION.json` has the names, arguments, attributes, keys and flags of one release.
"""

import contextlib
import functools
import inspect
import io
import json
import pkgutil
import re
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import svglab
from svglab import classroom, explorers, paper, plots
from svglab.cli import main
from svglab.exercises import _definition as checks

RECORDS = sorted(Path(__file__).parent.glob("interface-*.json"))
RETURNS = svglab.SVG(1, 1e-4).rvs(300, random_state=1)
Parameter = inspect.Parameter


def public_names():
    """Yield "module:name" for everything in the `__all__` of a module without an underscore."""
    found = pkgutil.walk_packages(svglab.__path__, "svglab.")
    for module in ["svglab", *(info.name for info in found if "._" not in info.name)]:
        for name in getattr(pkgutil.resolve_name(module), "__all__", []):
            yield f"{module}:{name}"


def arguments(function):
    """The signature without its annotations, as a list such as ["x", "*", "m=None"]."""
    parameters = inspect.signature(function).parameters.values()
    bare = inspect.Signature([p.replace(annotation=Parameter.empty) for p in parameters])
    # Split only at the commas that come before a parameter, and not at those inside a default.
    return [word for word in re.split(r", (?=[*/]|\w+(?:=|,|$))", str(bare)[1:-1]) if word]


def signatures():
    """The arguments of each public function, class and method. Other objects have None."""
    found = {}
    for name in public_names():
        thing = pkgutil.resolve_name(name)
        found[name] = arguments(thing) if inspect.isfunction(thing) else None
        if inspect.isclass(thing) and not issubclass(thing, Exception):
            # A result with a private field is made only by the library.
            if not any(word.startswith("_") for word in arguments(thing)):
                found[name] = arguments(thing)
            for member, value in inspect.getmembers(thing, inspect.isroutine):
                if not member.startswith("_") and value.__module__.startswith("svglab"):
                    is_property = isinstance(value, functools.cached_property)
                    found[f"{name}.{member}"] = None if is_property else arguments(value)
    return found


def broken(old, new):
    """Say why a call that suited the old arguments may not suit the new, or return None."""
    old_positional = old[: old.index("*")] if "*" in old else old
    new_positional = new[: new.index("*")] if "*" in new else new
    now = {word.partition("=")[0]: word for word in new}
    for word in old:
        name, has_default, _ = word.partition("=")
        if word != "*" and name not in now:
            return f"{name} is gone"
        if has_default and now[name] != word:
            return f"{word} became {now[name]}"
    before = [word.partition("=")[0] for word in old_positional if not word.startswith("**")]
    if [word.partition("=")[0] for word in new_positional[: len(before)]] != before:
        return "the positional arguments moved"
    for word in new:
        if word not in old and "=" not in word and not word.startswith("*"):
            return f"{word} is newly required"
    return None


def command(line):
    """Run the svglab command, and return its exit status and what it printed."""
    with (
        contextlib.redirect_stdout(io.StringIO()) as out,
        contextlib.redirect_stderr(io.StringIO()),
    ):
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
    return status, out.getvalue()


def key_paths(value, path=""):
    """Yield "fits/mle/a: float" and the like for everything in a JSON value."""
    if isinstance(value, dict):
        for key, item in value.items():
            yield from key_paths(item, f"{path}/{key}")
    yield f"{path or '/'}: {type(value).__name__}"


def members(thing):
    """The public attributes of a result, apart from those that SciPy or Python gave it."""
    foreign = [base for base in type(thing).__mro__ if not base.__module__.startswith("svglab")]
    inherited = {name for base in foreign for name in dir(base)}
    return [name for name in dir(thing) if not name.startswith("_") and name not in inherited]


def library_vocabulary():
    """The attributes, columns, keys and names that programs take from the library."""
    fit, tables = svglab.fit(RETURNS), paper.printed()
    study = svglab.simulate(1, 1, n=50, reps=20, methods=["modified"], seed=0)
    results = {
        "SVG": svglab.SVG(1, 1),
        "AbsoluteMoments": svglab.AbsoluteMoments(0.5, 1),
        "fit": fit,
        "estimate": svglab.estimate(RETURNS),
        "analyse": svglab.analyse(RETURNS, ["modified"]),
        "bootstrap": svglab.bootstrap(fit, reps=20, seed=0),
        "goodness_of_fit": svglab.goodness_of_fit(fit, reps=20, seed=0),
        "simulate": study,
        "feasibility": svglab.feasibility(1, 50, "modified", reps=20, seed=0),
        "printed": tables,
        "compare": paper.compare(paper.reproduce(20)),
        "read_returns": svglab.read_returns("prices.csv"),
        "write_notebooks": classroom.write_notebooks("copies"),
    }
    frames = {
        "compare_laws": svglab.compare_laws(fit),
        "Study.summary": study.summary(),
        "printed estimation": tables.estimation,
        "printed feasibility": tables.feasibility,
    }
    errors = [
        getattr(svglab, name) for name in svglab.__all__ if name.endswith(("Error", "Warning"))
    ]
    return {
        **{f"attributes from {name}": members(result) for name, result in results.items()},
        **{f"columns of {name}": list(frame) for name, frame in frames.items()},
        **{f"bases of {e.__name__}": [base.__name__ for base in e.__mro__[1:]] for e in errors},
        "rows of compare_laws": list(frames["compare_laws"].index),
        "keys of Fit.se": list(fit.se),
        "keys of Fit.conf_int": list(fit.conf_int()),
        "notebooks": sorted(path.name for path in Path("copies").glob("*.ipynb")),
        "colours": list(plots.COLORS),
        "datasets": svglab.datasets.names(),
        "explorers": explorers.names(),
        "checks": checks.names(),
    }


def command_vocabulary():
    """The flags, JSON keys and CSV columns. A column's place is recorded with its name."""
    found = {}
    for name in ["svglab", "svglab fit", "svglab reproduce", "svglab notebooks"]:
        text = command(f"{name.removeprefix('svglab')} --help")[1]
        found[f"flags of {name}"] = re.findall(r"^  (?:-h, )?(--[\w-]+)", text, re.MULTILINE)
    found["JSON of svglab fit"] = sorted(key_paths(json.loads(command("fit prices.csv --json")[1])))
    command("reproduce --out tables --reps 20")
    for path in sorted(Path("tables").iterdir()):
        found[path.name] = [f"{place} {name}" for place, name in enumerate(pd.read_csv(path))]
    return found


def write_inputs():
    days = pd.bdate_range("2020-01-01", periods=RETURNS.size + 1, name="Date")
    pd.Series(100 * np.exp(np.r_[0, RETURNS].cumsum()), days, name="Close").to_csv("prices.csv")
    np.savetxt("flat.txt", np.linspace(-1, 1, 50))
    Path("taken.png").touch()


@functools.cache
def vocabulary():
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        write_inputs()
        return library_vocabulary() | command_vocabulary()


def released(section):
    assert RECORDS, "The records of the releases are missing."
    records = [json.loads(path.read_text(encoding="utf-8")) for path in RECORDS]
    return [pytest.param(*pair, id=pair[0]) for one in records for pair in one[section].items()]


def pytest_generate_tests(metafunc):
    if "old_arguments" in metafunc.fixturenames:
        metafunc.parametrize(("name", "old_arguments"), released("signatures"))
    if "old_words" in metafunc.fixturenames:
        metafunc.parametrize(("name", "old_words"), released("vocabulary"))


def test_a_released_name_imports_and_takes_the_same_calls(name, old_arguments):
    thing = pkgutil.resolve_name(name)
    if old_arguments is not None:
        assert broken(old_arguments, arguments(thing)) is None


def test_no_released_attribute_key_column_flag_or_name_is_gone(name, old_words):
    assert set(old_words) - set(vocabulary()[name]) == set()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("--version", 0),
        ("fit prices.csv --column Close --as prices --method classic --method 0.5,1", 0),
        ("fit prices.csv --method modified --m=-1e-3 --resolution 1e-9 --json", 0),
        ("fit prices.csv --method modified --plot taken.png --overwrite", 0),
        ("fit prices.csv --method modified --dates ymd --decimal . --duplicates last", 0),
        ("fit prices.csv --method modified --encoding cp1250 --missing ? --separator ,", 0),
        ("reproduce --out tables --reps 20 --seed 1 --workers 1 --overwrite", 0),
        ("notebooks copies --solutions", 0),
        ("fit nothing.csv", 1),
        ("fit flat.txt --as returns", 1),
        ("fit prices.csv --method best", 1),
        ("fit prices.csv --plot taken.png", 1),
        ("reproduce --out tables --reps 1", 1),
        ("notebooks prices.csv", 1),
        ("", 2),
        ("fit", 2),
        ("reproduce", 2),
        ("fit prices.csv --as volumes", 2),
    ],
)
def test_a_released_command_line_keeps_its_exit_status(line, status, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_inputs()
    assert command(line)[0] == status


@pytest.mark.parametrize(
    ("changed", "reason"),
    [
        (lambda x, how=("a", "b"), *, m=None: 0, None),
        (lambda x, how=("a", "b"), more=1, *, axis=-1, m=None: 0, None),
        (lambda x=0, how=("a", "b"), m=None: 0, None),
        (lambda x, how=("a", "b"): 0, "m is gone"),
        (lambda y, how=("a", "b"), *, m=None: 0, "x is gone"),
        (lambda x, how=("a", "b"), *, m=0: 0, "m=None became m=0"),
        (lambda x, how=("a", "b"), *, m: 0, "m=None became m"),
        (lambda x, more=1, how=("a", "b"), *, m=None: 0, "the positional arguments moved"),
        (lambda x, *, how=("a", "b"), m=None: 0, "the positional arguments moved"),
        (lambda x, how=("a", "b"), *, m=None, axis: 0, "axis is newly required"),
    ],
)
def test_an_addition_passes_and_a_break_is_named(changed, reason):
    assert broken(["x", "how=('a', 'b')", "*", "m=None"], arguments(changed)) == reason
