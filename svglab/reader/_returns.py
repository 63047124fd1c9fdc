"""From prices to returns."""

from typing import Any

import numpy as np
import pandas as pd

from svglab.reader._dates import counted_unit, is_date, read_dates
from svglab.reader._errors import describe_label
from svglab.reader._words import DATE, fold


def log_returns(prices: Any) -> Any:
    """Return the changes in the logarithm of a price, log(p[t] / p[t - 1]).

    Parameters
    ----------
    prices : pandas.Series, DataFrame of one column, or array_like
        Positive prices, oldest first, with none missing.

    Returns
    -------
    pandas.Series or numpy.ndarray
        One value fewer than `prices`. A pandas object gives a Series, in which each return has the
        date of the later price. An unchanged price gives exactly zero.

    Examples
    --------
    >>> log_returns([100, 110, 110, 99]).round(4)
    array([ 0.0953,  0.    , -0.1054])
    """
    if isinstance(prices, pd.DataFrame) and prices.shape[1] == 1:
        prices = prices.iloc[:, 0]
    values = _as_numbers(prices)
    index = prices.index if isinstance(prices, pd.Series) else pd.RangeIndex(values.size)
    dated = any(_check_order(index.get_level_values(i)) for i in range(index.nlevels))
    bad = np.flatnonzero(~(np.isfinite(values) & (values > 0)))
    if bad.size:
        where = f"{'on' if dated else 'at index'} {describe_label(index[bad[0]])}"
        if np.isnan(values[bad[0]]):
            raise ValueError(f"The price {where} is missing: drop it, as prices.dropna() does.")
        fault = f"is {values[bad[0]]:g}, but a log return needs positive, finite prices"
        raise ValueError(f"The price {where} {fault}. Correct or remove it ({bad.size:,} in all).")
    returns = np.log(values[1:] / values[:-1])
    if isinstance(prices, pd.Series):
        return pd.Series(returns, index=index[1:], name=prices.name)
    return returns


def _check_order(index: pd.Index) -> bool:
    """Refuse dates that are not oldest first, and tell whether the index holds dates at all."""
    index = index.dropna()
    if index.dtype.kind in "Mm" or isinstance(index, pd.PeriodIndex):
        readings = [index]
    elif is_written_dates(index):
        written = read_dates(pd.Series(index.map(str), dtype=object), None, [])
        readings = [pd.Index(dates).dropna() for dates in written.values()]
        readings = [dates for dates in readings if dates.size == max(map(len, readings))]
    else:
        return False
    if not any(dates.is_monotonic_increasing for dates in readings):
        way_out = "index one series by dates (pd.to_datetime), and pass prices.sort_index()"
        if any(dates.is_monotonic_decreasing for dates in readings):
            way_out = "pass prices.iloc[::-1]"  # sort_index would sort text by the alphabet
        raise ValueError(f"The prices are not oldest first: {way_out}.")
    return True


def is_written_dates(index: pd.Index) -> bool:
    """Tell dates held as text, objects or numbers such as 20240131 from row numbers."""
    labels = [str(label) for label in index[:100]]
    long_or_named = all(len(label) > 5 for label in labels) or DATE.search(fold(str(index.name)))
    numbered = long_or_named and counted_unit(labels) not in (None, "D")
    return bool(labels and (numbered or sum(map(is_date, labels)) > len(labels) / 2))


def _as_numbers(prices: Any) -> np.ndarray:
    if np.ndim(prices) != 1:
        given = f"{type(prices).__name__} of shape {np.shape(prices)}"
        raise ValueError(f"Expected one column of prices, such as table['Close'], not {given}.")
    column = pd.Series(prices).infer_objects()
    if column.size < 2:
        raise ValueError(f"A return needs at least two prices, not {column.size}.")
    if column.dtype.kind not in "iuf":
        fault = f"Prices must be real numbers, not {column.dtype} such as {column.iloc[0]!r}"
        raise ValueError(f"{fault}. read_series turns a file's text into numbers.")
    return column.to_numpy(dtype=float, na_value=np.nan)
