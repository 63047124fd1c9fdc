"""Tell prices from returns, and check that the values can be what they are taken for."""

import re
from decimal import Decimal
from itertools import pairwise

import numpy as np
import pandas as pd

from svglab._messages import Message, counted, option
from svglab.reader._errors import ReadError, as_missing, describe_label, quote
from svglab.reader._returns import log_returns
from svglab.reader._words import INDEX_LEVEL, RETURN, fold, price_rank

_MISSING_CODES = (-99.99, -999, -9999)


def find_kind(series: pd.Series, percent: bool) -> str:
    """Return 'prices' or 'returns', from the column's name and the way its values move."""
    name, x = str(series.name), series.to_numpy()[:100_000]
    if price_rank(name) and not percent:
        return "prices"
    if percent or RETURN.search(fold(name)):
        if (x <= 0).any() or (x.max() < 0.5 and memory(x) < 0.75):
            return "returns"
        total_return_index = not percent and (INDEX_LEVEL.search(fold(name)) or x.min() > 20)
        if total_return_index and _moves_like_prices(x):
            return "prices"
    elif _moves_like_returns(x):
        return "returns"
    elif _moves_like_prices(x):
        return "prices"
    column = f"{quote(name)} (from {x.min():g} to {x.max():g})"
    choose = option("kind", "prices", "returns", verb="Pass")
    raise ReadError(f"Cannot tell whether {column} holds prices or returns. ", choose, ".")


def _moves_like_returns(x: np.ndarray) -> bool:
    """A return takes both signs, is centred near zero, and forgets its last value."""
    centred = abs(np.median(x)) < np.std(x)
    return bool(0.1 < (x < 0).mean() < 0.9 and centred and memory(x) < 0.5 + 2 / np.sqrt(x.size))


def _moves_like_prices(x: np.ndarray) -> bool:
    """A price is positive and stays near its last value."""
    # A short random walk shows little memory, so small steps count too, unless the values may be
    # gross returns, 1 + r.
    small_steps = np.median(np.abs(np.diff(x))) < 0.1 * np.median(x)
    gross = x.min() < 1 < x.max() and abs(np.median(x) - 1) < 0.05
    enough = min(0.5, 1 - 30 / x.size) if small_steps and not gross else 0.75
    return bool((x > 0).mean() >= 0.9 and memory(x) > enough)


def memory(x: np.ndarray) -> float:
    """Return the lag-one autocorrelation of the ranks, which one wild value cannot sway."""
    ranks = pd.Series(x).rank().to_numpy()
    return float(1 - np.mean(np.diff(ranks) ** 2) / (2 * ranks.var())) if ranks.var() else 1.0


def from_prices(prices: pd.Series, missing: str | None, notes: list[str]) -> pd.Series:
    """Return the log returns, refusing a price that is not positive and noting any jumps."""
    if (bad := prices[prices <= 0]).size:
        spellings = [str(value).removesuffix(".0") for value in bad.unique()]
        way_out = f"Correct or empty such cells ({bad.size:,} in all)"
        if _moves_like_returns(prices.to_numpy()):
            way_out = Message("If these are returns, ", option("kind", "returns", verb="pass"))
        elif len(spellings) <= 5:
            way_out = Message(
                "Correct it, or leave such days out with ", as_missing(spellings, missing)
            )
        price = f"The price {_where(bad.index[0])} is {bad.iloc[0]:g}"
        raise ReadError(f"{price}, but a log return needs positive prices. ", way_out, ".")
    returns = log_returns(prices)
    if (jumps := returns[returns.abs() > np.log(1.8)]).size:
        named = [f"×{np.exp(size):.3g} {_where(label)}" for label, size in jumps.iloc[:3].items()]
        count = counted(jumps.size, "price jump") + (", first" if jumps.size > 3 else "")
        notes.append(f"{count} {', '.join(named)}: check for a split or a typing error")
    return returns


def differences(level: pd.Series) -> pd.Series:
    """Subtract in decimals, so that 13.4 - 11.3 and 7.2 - 5.1 are the same number."""
    written = (Decimal(f"{value:.15g}") for value in level)
    steps = np.fromiter((after - before for before, after in pairwise(written)), float)
    return pd.Series(steps, level.index[1:], name=level.name)


def check_codes(returns: pd.Series, missing: str | None) -> None:
    """Refuse a return that is more likely a code for a missing value."""
    codes = [f"{code:g}" for code in returns[returns.isin(_MISSING_CODES)].unique()]
    if codes and returns.abs().median() < 10 and "NA" not in str(missing).upper().split(";"):
        fault = f"The return {codes[0]} looks like a code for a missing value. "
        if_a_code, if_real = as_missing(codes, missing, verb="Pass"), as_missing(["NA"], missing)
        raise ReadError(fault, if_a_code, ", or if it is real ", if_real, ".")


def find_unit(returns: pd.Series, notes: list[str]) -> str:
    """Believe a heading's % only of large values: a spreadsheet stores 1.5% as 0.015."""
    size = returns.abs().median()
    headed = re.search(r"%|pe?r ?cent|pct|prozent", str(returns.name).lower())
    if headed and (size > 0.25 or (size > 0.02 and returns.min() < -1)):
        return "percent"
    if size > 0.1:
        notes.append("If these returns are percentages, so is every result on their scale")
    return "unknown"


def _where(label: pd.Timestamp | int) -> str:
    dated = isinstance(label, pd.Timestamp)
    return f"on {describe_label(label)}" if dated else f"at value number {label + 1}"
