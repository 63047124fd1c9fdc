"""The report's two tables: the rival distributions, and the methods."""

import numpy as np

from .._messages import counted
from ..inference._cautions import ties_matter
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
    """Each distribution's score, and its figures for both tails."""
    words, laws = Words(found), found.fitted_laws.table(found.options.level, both_tails=True)
    headings = ["fall: VaR", "shortfall", "rise: VaR", "shortfall"]
    figures = laws.drop(columns=["loglik", "aic"])
    if found.kind != "returns":
        headings = [words.name_of(tail) for tail in found.tails]
        figures = laws[["value_at_risk", "upper_value_at_risk"]] * [-1, 1]
    rows = [["distribution", "AIC over best", *headings]]
    for name, behind in (laws["aic"] - laws["aic"].min()).items():
        cells = ["too few" if np.isnan(x) else words.amount(x) for x in figures.loc[name]]
        if name == "Student t":
            df = found.fitted_laws.laws[name].args[0]
            name = f"{name}, {'100+' if df > 100 else figure(df, 2)} df"
        rows.append([str(name), "" if np.isnan(behind) else f"{behind:,.1f}", *cells])
    return _aligned(rows, to_right=True)


def table_of_methods(found: Findings) -> str:
    """Each method's estimates."""
    c = ["c ± 95% margin"] if found.options.skew else []
    rows = [["method", "a (95% interval)", "b", *c, "m ± 95% margin"]]
    for name in found.estimators:
        if name in found.fits:
            rows.append([name, *_estimates(found, found.intervals[name])])
        else:
            rows.append([name, "no estimate"] + [""] * (len(rows[0]) - 2))
    return _aligned(rows, to_right=False)


def _tidy(centre: float, found: Findings) -> float:
    """Show as 0 a centre that is only floating-point error, such as the mean of residuals."""
    return centre if abs(centre) > 1e-12 * found.sample.x.std() else 0.0


def _estimates(found: Findings, intervals: Intervals) -> list[str]:
    fit = intervals.fit

    def with_margin(name: str, digits: int) -> str:
        value = _tidy(getattr(fit, name), found)
        return f"{value:.{digits}g} ± {intervals.of(name)[1] - value:.2g}"

    span = "a rough guide" if intervals.vague else " to ".join(map(figure, intervals.of("a")))
    c = [with_margin("c", 2)] if fit.skew else []
    m = with_margin("m", digits_near_m(fit) - 1) if found.sample.m is None else f"{fit.m:g} (known)"
    return [f"{figure(fit.a)} ({span})", f"{fit.b:.3g}", *c, m]


def key_to_methods(found: Findings) -> str:
    """What the letters mean."""
    if found.options.skew:
        skew = "c the skew (positive if the left tail is longer)"
        return f"a is the shape, b the scale, {skew} and m a location."
    return "a is the shape, b the scale (variance = ab) and m the place of the peak."


def about_mean(found: Findings) -> str:
    words, x, ties = Words(found), found.sample.x, found.best.ties
    mean = words.amount(_tidy(x.mean(), found))
    margin = words.amount(margin_of_mean(x, found.cov_type), 2)
    text = f"The mean {words.noun} is {mean}"
    if found.kind == "returns":
        text = f"The drift is not m but the mean return, {mean} a {words.period}"
    text += f" (95% margin {margin}). There are {x.size:,} observations"
    text += f", {ties:,} of them equal" if ties_matter(ties, x.size) else ""
    return text + (f", after dropping {counted(found.dropped, 'zero')}." if found.dropped else ".")
