"""Calls return what they returned at each release. A signature alone does not show that.

`results-VERSION.json` has what one release returned for each line of `calls.txt` that it could
run.
"""

import copy
import functools
import io
import json
import pickle
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import svglab
import svglab.estimators
import svglab.paper
import svglab.plots

FOLDER = Path(__file__).parent
LAWS = ["SVG(0.4, 2, 0.3)", "SVG(3, 0.5)", "VG(1.5, 2, 0.7, -1)"]
METHODS = ['"classic"', '"modified"', '"mle"', '"adaptive"', "AbsoluteMoments(0.5, 1.5)"]

ROUNDING = "The likelihood allowed for rounding only at the centre, which biased the estimate."
#: Results that a later release corrected, each with what was wrong.
CORRECTED = {
    ("0.1.0", 'fields(fit(ROUNDED, "mle", m=0, resolution=0.1), "a b ties")'): ROUNDING,
    ("0.1.0", 'fields(fit(ROUNDED, "mle"), "a b m se loglik")'): ROUNDING,
    ("0.1.0", 'datasets.load("AUD/JPY").iloc[[0, 1000]]'): "It did not have this series.",
    ("0.2.0", "stats.make_distribution(svg)(a=[1, 2]).entropy()"): "It refused an array.",
}


def draws(a, c=0.0, n=400):
    rng = np.random.RandomState(1)  # NumPy promises never to change this generator's numbers.
    g = rng.standard_gamma(a, n)
    return np.sqrt(g) * rng.standard_normal(n) - c * g


def fields(result, names):
    return {name: getattr(result, name) for name in names.split()}


def warnings_of(call):
    with warnings.catch_warnings(record=True, action="always") as caught:
        call()
    return [warning.category.__name__ for warning in caught]


NAMES = {
    **vars(svglab),
    **{module.__name__: module for module in (copy, io, pickle)},
    "np": np,
    "pd": pd,
    "stats": stats,
    "fields": fields,
    "warnings_of": warnings_of,
    "POINTS": np.array([-30, -1, 0.01, 2.5]),
    "LEVELS": np.array([1e-6, 0.3, 0.99]),
    "X": draws(1),
    "SHARP": draws(0.3),
    "SKEWED": draws(1, c=0.3),
    "ROUNDED": draws(1).round(1),
    "FLAT": np.linspace(-1, 1, 50),
    "PRICES": b"Date,Open,Close\n2024-01-17,98,99\n2024-01-16,97,null\n2024-01-15,101,100\n",
}


def as_json(value):
    """Turn arrays, tables and dates into the plain values that a record can hold."""
    if isinstance(value, pd.DataFrame | pd.Series):
        value = value.to_dict()
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {str(key): as_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_json(item) for item in value]
    if isinstance(value, complex):
        return [value.real, value.imag]
    return str(value) if isinstance(value, pd.Timestamp) else value


@functools.cache
def result_of(call):
    """What the call returns, or the kind of error that it raises."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return as_json(eval(call, dict(NAMES)))
    except (ValueError, TypeError) as error:
        return {"raises": type(error).__name__}


def matches(old, new):
    """Whether the numbers agree to four digits. A dictionary may have gained keys."""
    if isinstance(old, dict):
        return isinstance(new, dict) and all(k in new and matches(old[k], new[k]) for k in old)
    if isinstance(old, list):
        return isinstance(new, list) and len(old) == len(new) and all(map(matches, old, new))
    if isinstance(old, float):
        return new == pytest.approx(old, rel=1e-4, abs=1e-12, nan_ok=True)
    return old == new


def recorded():
    for path in sorted(FOLDER.glob("results-*.json")):
        release = path.stem.removeprefix("results-")
        for call, result in json.loads(path.read_text(encoding="utf-8")).items():
            yield pytest.param(release, call, result, id=f"{release} {call}")


@pytest.mark.parametrize(("release", "call", "old"), list(recorded()))
def test_a_call_returns_what_it_did(release, call, old):
    new = result_of(call)
    if (release, call) in CORRECTED:
        assert not matches(old, new), "It agrees with the release again. Take it out of CORRECTED."
    else:
        assert matches(old, new), f"It returned {old}, and now returns {new}."


@pytest.mark.parametrize(
    ("new", "agrees"),
    [
        ({"a": [0.20751, np.nan], "more": 1}, True),
        ({"a": [0.2076, np.nan]}, False),
        ({"a": [0.2075, 1.0]}, False),
        ({"a": [0.2075]}, False),
        ({"raises": "TypeError"}, False),
    ],
)
def test_an_addition_passes_and_a_changed_result_does_not(new, agrees):
    assert matches({"a": [0.2075, np.nan]}, new) == agrees


@pytest.mark.skipif(np.__version__ < "2", reason="NumPy 1 cannot read what NumPy 2 pickled")
@pytest.mark.parametrize("path", sorted(FOLDER.glob("law-*.pickle")), ids=lambda path: path.stem)
def test_a_distribution_that_a_release_pickled_opens(path):
    laplace = pickle.loads(path.read_bytes())  # SVG(1, 1)
    assert laplace.pdf(1) == pytest.approx(np.exp(-np.sqrt(2)) / np.sqrt(2))


def calls():
    for line in (FOLDER / "calls.txt").read_text(encoding="utf-8").splitlines():
        if "{law}" in line and not line.startswith("#"):
            yield from (line.replace("{law}", law) for law in LAWS)
        elif "{method}" in line and not line.startswith("#"):
            yield from (line.replace("{method}", method) for method in METHODS)
        elif line and not line.startswith("#"):
            yield line
