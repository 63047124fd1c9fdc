"""Tell what a column holds, and check that its values can be what they are taken for."""

import re
from decimal import Decimal

import numpy as np
import pandas as pd

from svglab._messages import Message, counted, option
from svglab.reader._errors import ReadError, as_missing, describe_label, quote
from svglab.reader._returns import log_returns
from svglab.reader._words import INDEX_LEVEL, RETURN, fold, price_rank

#: What is fitted, for each kind of column.
KINDS = {
    "prices": "log returns of the prices",
    "returns": "returns that the file already holds",
    "changes": "each value minus the one before",
    "values": "the measurements as they are",
}
_MISSING_CODES = (-99.99, -999, -9999)


def find_kind(series: pd.Series, percent: bool, notes: list[str]) -> str:
    """Return 'prices' or 'returns', from the column's name and the way its values move, or ask."""
    name, x = str(series.name), series.to_numpy()[:100_000]
    if price_rank(name) and not percent:
        return "prices"
    if percent or RETURN.search(fold(name)):
        if (x <= 0).any() or (x.max() < 0.5 and memory(x) < 0.75):
            return "returns"
        total_return_index = not percent and (INDEX_LEVEL.search(fold(name)) or x.min() > 20)
        kind = "prices" if total_return_index and _moves_like_prices(x) else ""
    else:
        kind = "returns" if _moves_like_returns(x) else "prices" if _moves_like_prices(x) else ""
    if not kind:
        fault = f"Cannot tell what {quote(name)} holds (from {x.min():g} to {x.max():g}). "
        raise ReadError(fault, _choices(without="prices" if x.min() < 0 else ""), ".")
    others = option("kind", *(other for other in KINDS if other != kind), verb="pass")
    notes.append(Message(f"{kind.title()} were assumed. If the column holds other data, ", others))
    return kind


def _choices(without: str) -> Message:
    """Offer each kind but one, and say what it means."""
    first, *rest = (Message(option("kind", k), " for ", KINDS[k]) for k in KINDS if k != without)
    return Message("Choose what to fit: ", first, *(Message("; ", choice) for choice in rest))


def _moves_like_returns(x: np.ndarray) -> bool:
    """A return takes both signs, is centred near zero, and forgets its last value."""
    centred = abs(np.median(x)) < np.std(x)
    return bool(0.1 < (x < 0).mean() < 0.9 and centred and memory(x) < 0.5 + 2 / np.sqrt(x.size))


def _moves_like_prices(x: np.ndarray) -> bool:
    """A price is positive, stays near its last value, and in time wanders away."""
    # A short random walk shows little memory, so small steps count too, unless the values may be
    # gross returns, 1 + r.
    small_steps = np.median(np.abs(np.diff(x))) < 0.1 * np.median(x)
    gross = x.min() < 1 < x.max() and abs(np.median(x) - 1) < 0.05
    enough = min(0.5, 1 - 30 / x.size) if small_steps and not gross else 0.75
    return bool((x > 0).mean() >= 0.9 and memory(x) > enough and not _swings_back(x[x > 0]))


def _swings_back(x: np.ndarray) -> bool:
    """Tell whether 24 steps go much less far than in a random walk, where they go √24 steps."""
    steps, moves = (np.abs(np.log(x[lag:] / x[:-lag])) for lag in (1, 24))
    sizes = np.abs(np.diff(x))
    if x.size < 100 or np.median(steps) < 0.01 or np.median(sizes) < 1.5 * min(sizes[sizes > 0]):
        return False  # A pegged currency swings back in tiny steps, and a penny share by one tick.
    reach = np.quantile(moves, 0.75) / np.quantile(steps, 0.75) / np.sqrt(24)
    return bool(reach < 0.6 - 2 / np.sqrt(x.size))


def memory(x: np.ndarray) -> float:
    """Return the lag-one autocorrelation of the ranks, which one wild value cannot sway."""
    ranks = pd.Series(x).rank().to_numpy()
    return float(1 - np.mean(np.diff(ranks) ** 2) / (2 * ranks.var())) if ranks.var() else 1.0


def from_prices(prices: pd.Series, missing: str | None, notes: list[str]) -> pd.Series:
    """Return the log returns, refusing a price that is not positive and noting any jumps."""
    if (bad := prices[prices <= 0]).size:
        fault = f"The value {_where(bad.index[0])} is {bad.iloc[0]:g}, so it has no log return. "
        # A code for a gap stands apart. Real values vary, or are about one step from the lowest.
        good = prices[prices > 0].to_numpy()
        steps = np.abs(np.diff(good))[np.argsort(good[1:], kind="stable")[:10]]
        if bad.nunique() > 5 or not steps.size or steps.max() > 0.95 * good.min():
            raise ReadError(fault, _choices(without="prices"), ".")
        if_gaps = as_missing([str(v).removesuffix(".0") for v in bad.unique()], missing, "pass")
        if_real = Message(". If it is real, fit the differences with ", option("kind", "changes"))
        raise ReadError(fault, "If it is a mistake or marks a gap, ", if_gaps, if_real, ".")
    returns = log_returns(prices)
    if (jumps := returns[returns.abs() > np.log(1.8)]).size:
        named = [f"×{np.exp(size):.3g} {_where(label)}" for label, size in jumps.iloc[:3].items()]
        count = counted(jumps.size, "price jump") + (", first" if jumps.size > 3 else "")
        notes.append(f"{count} {', '.join(named)}: check for a split or a typing error")
    return returns


def differences(level: pd.Series) -> pd.Series:
    """Subtract in decimals, so that 13.4 - 11.3 and 7.2 - 5.1 are the same number."""
    return level.map(lambda value: Decimal(f"{value:.15g}")).diff().iloc[1:].astype(float)


def check_codes(returns: pd.Series, missing: str | None) -> None:
    """Refuse a return that is more likely a code for a missing value."""
    codes = [f"{code:g}" for code in returns[returns.isin(_MISSING_CODES)].unique()]
    if codes and returns.abs().median() < 10 and "NA" not in str(missing).upper().split(";"):
        fault = f"The return {codes[0]} looks like a code for a missing value. "
        if_a_code, if_real = as_missing(codes, missing, verb="Pass"), as_missing(["NA"], missing)
        raise ReadError(fault, if_a_code, ", or if it is real ", if_real, ".")


def find_unit(returns: pd.Series) -> str:
    """Believe a heading's % only of large values: a spreadsheet stores 1.5% as 0.015."""
    size = returns.abs().median()
    headed = re.search(r"%|pe?r ?cent|pct|prozent", str(returns.name).lower())
    large = size > 0.25 or (size > 0.02 and returns.min() < -1)
    return "percent" if headed and large else "unknown"


def _where(label: pd.Timestamp | int) -> str:
    dated = isinstance(label, pd.Timestamp)
    return f"on {describe_label(label)}" if dated else f"at value number {label + 1}"
