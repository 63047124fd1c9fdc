"""Explorers for chapter 8, real data."""

import functools

import numpy as np
from matplotlib.figure import Figure
from scipy import stats

from svglab import SVG, datasets, estimate, log_returns
from svglab.explorers._definition import Slider, define
from svglab.plots import COLORS


@functools.cache
def _returns(name: str) -> np.ndarray:
    return 100 * log_returns(datasets.load(name).to_numpy())


def _tail_plot(figure: Figure, x: np.ndarray, reach: float) -> tuple[np.ndarray, np.ndarray]:
    """Plot the share of x beyond each distance, in standard deviations, with the normal's."""
    distance = np.sort(np.abs(x - x.mean()))[::-1] / x.std()
    ranks = np.unique(np.geomspace(1, x.size, 120).astype(int))
    grid = np.linspace(0, reach, 100)
    ax = figure.subplots()
    ax.plot(distance[ranks - 1], ranks / x.size, "o", ms=4, color=COLORS["data"], label="data")
    ax.plot(grid, 2 * stats.norm.sf(grid), "--", color=COLORS["normal"], label="normal")
    ax.set(xlim=(0, reach), yscale="log", ylim=(5e-5, 1.5))
    ax.set(xlabel="distance from the mean, in standard deviations", ylabel="share beyond it")
    ax.minorticks_off()
    return distance, grid


@define(
    "currency-tails",
    title="Five currencies, three estimators",
    predict="Which estimator will follow the furthest points best, and what will it give up?",
    answer="The classic one, because the fourth moment is made by those points. It pays nearer "
    "the centre, where most days are: for the franc it gives up everything to reach two days off "
    "the edge. Maximum likelihood follows the many ordinary days and misses the few wild ones. No "
    "setting does both for the franc.",
    alt="The share of daily returns beyond each distance from the mean, on a logarithmic axis, "
    "with the fitted law and the normal law.",
    sliders={
        "name": Slider("Exchange rate", datasets.names(), default="EUR/USD"),
        "method": Slider("Method", ["classic", "modified", "mle"], default="modified"),
    },
)
def currency_tails(figure: Figure, name: str, method: str) -> str:
    x = _returns(name)
    found = estimate(x, method)
    law = SVG(float(found.a), float(found.b) / x.var())
    distance, grid = _tail_plot(figure, x, reach=12)
    (ax,) = figure.axes
    ax.plot(grid, 2 * law.sf(grid), color=COLORS[method], label="fitted SVG")
    ax.legend(loc="upper right")
    hidden = np.sum(distance > 12)
    return (
        f"â = {law.a:.2g}. Days beyond 6 standard deviations: {np.sum(distance > 6)} seen, "
        f"{2 * x.size * law.sf(6):.1f} expected."
        + (f" Off the right edge: {hidden}." if hidden else "")
    )


@define(
    "summing-days",
    title="Summing days, in order and shuffled",
    predict="Sums of many days should look normal. Will EUR/USD get there sooner with its days "
    "in their true order, or shuffled?",
    answer="Shuffled. Then a stormy day is diluted by calm ones, and the points stay near the "
    "curve for independent days as it closes on the normal. In the true order a stormy day is "
    "added to other stormy days, and the tail stays heavier. Long sums overlap, so their last "
    "points come from only one or two episodes.",
    alt="The share of summed EUR/USD returns beyond each distance from the mean, on a "
    "logarithmic axis, with the law for independent days and the normal law.",
    sliders={
        "days": Slider("Days in a sum", [1, 2, 3, 5, 10, 20], default=5),
        "order": Slider("Order of the days", ["true", "shuffled"], default="true"),
    },
)
def summing_days(figure: Figure, days: int, order: str) -> str:
    x = _returns("EUR/USD")
    a = days * float(estimate(x).a)
    if order == "shuffled":
        x = np.random.default_rng(0).permutation(x)
    sums = np.convolve(x, np.ones(days), "valid")  # every run of days, overlapping
    _, grid = _tail_plot(figure, sums, reach=9)
    (ax,) = figure.axes
    ax.plot(grid, 2 * SVG(a, 1 / a).sf(grid), color=COLORS["svg"], label="independent SVG days")
    ax.legend(loc="upper right")
    return (
        f"Over every run of this length, â = {estimate(sums).a:.1f}. "
        f"Independent days would have a = {a:.1f}."
    )
