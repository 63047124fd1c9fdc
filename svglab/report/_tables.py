"""The report's two tables: the rival laws, and the methods."""

import numpy as np

from ..inference._result import digits_near_m
from ._findings import Findings
from ._intervals import Intervals, margin_of_mean
from ._words import Words, figure


def _aligned(rows: list[list[str]], to_right: bool) -> str:
    """Columns of text. The first, of names, is always set to the left."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pad = str.rjust if to_right else str.ljust
    lines = ([name.ljust(widths[0]), *map(pad, cells, widths[1:])] for name, *cells in rows)
    return "\n".join("  ".join(line).rstrip() for line in lines)


def table_of_laws(found: Findings) -> str:
    """Each law's score, and its risk figures for both tails."""
    words, laws = Words(found), found.laws
    rows = [["law", "AIC over best", "fall: VaR", "shortfall", "rise: VaR", "shortfall"]]
    for name, (_, aic, *losses) in laws.iterrows():
        if name == "Student t":
            df = found.fitted_laws.laws[name].args[0]
            name = f"{name}, {'over 100' if df > 100 else figure(df, 2)} df"
        score = "" if np.isnan(aic) else f"{aic - laws['aic'].min():,.1f}"
        cells = ["too few" if np.isnan(loss) else words.amount(loss) for loss in losses]
        rows.append([str(name), score, *cells])
    return _aligned(rows, to_right=True)


def table_of_methods(found: Findings) -> str:
    """Each method's estimates."""
    c = ["c ± 95% margin"] if found.skew else []
    rows = [["method", "a (95% interval)", "b", *c, "m ± 95% margin"]]
    for name in found.estimators:
        if name in found.fits:
            rows.append([name, *_estimates(found, found.intervals[name])])
        else:
            rows.append([name, "no estimate"] + [""] * (len(rows[0]) - 2))
    return _aligned(rows, to_right=False)


def _estimates(found: Findings, intervals: Intervals) -> list[str]:
    fit, ends = intervals.fit, intervals.parameters()

    def with_margin(name: str, digits: int) -> str:
        value = getattr(fit, name)
        return f"{value:.{digits}g} ± {ends[name][1] - value:.2g}"

    span = "a rough guide" if intervals.vague else " to ".join(map(figure, ends["a"]))
    c = [with_margin("c", 2)] if found.skew else []
    m = with_margin("m", digits_near_m(fit) - 1) if found.sample.m is None else f"{fit.m:g} (known)"
    return [f"{figure(fit.a)} ({span})", f"{fit.b:.3g}", *c, m]


def key_to_methods(found: Findings) -> str:
    """What the letters mean."""
    words, x = Words(found), found.sample.x
    rest = "b the scale (variance = ab) and m the place of the peak"
    if found.skew:
        rest = "b the scale, c the skew (positive if falls are larger) and m a location"
    mean, margin = words.amount(x.mean(), 2), words.amount(margin_of_mean(x, found.cov_type), 2)
    return (
        f"a is the shape, {rest}. The drift is not m but the mean "
        f"return, {mean} a {words.period} (95% margin {margin})."
    )
