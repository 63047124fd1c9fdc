"""The answer in sentences: how heavy the tails are, and how far they reach."""

import numpy as np

from .._messages import counted
from ._evidence import find_skew, misjudges_a_tail
from ._findings import Findings
from ._tails import Tail
from ._words import Words, figure, percent

_SOURCES = {
    "fit": "By the fitted distribution",
    "normal": "By the normal distribution",
    "observed": "As observed",
}


def about_shape(found: Findings) -> str:
    """How heavy the tails are. The words follow from the interval for a, not from the estimate."""
    low, high = found.shapes
    meaning = "A smaller a means heavier tails, and for the normal, a is infinite."
    if low == np.inf:
        return "The tails are lighter than the normal distribution's, so no shape a suits them."
    interval = f"{figure(low, 2)} or more" if high == np.inf else f"{figure(low)} to {figure(high)}"
    if high < np.inf:
        heavier = "much heavier" if high < 2 else "heavier"
        finding = f"The tails are {heavier} than the normal distribution's"
    elif found.normal and find_skew(found).pvalue >= 0.05 and not misjudges_a_tail(found):
        finding = f"The normal distribution fits, though {found.sample.n:,} {found.kind} cannot "
        finding += "rule out heavier tails"
    else:
        finding = "The data cannot tell these tails from the normal distribution's"
    if found.normal:
        return f"{finding}. The 95% interval for the shape a is {interval}. {meaning}"
    method = found.best.method
    method = "maximum likelihood" if method == "mle" else f"the {method} method"
    estimate = f"By {method}, the shape a is {figure(found.best.a)} (95% interval {interval})"
    return f"{finding}. {estimate}. {meaning}"


def about_reach(found: Findings) -> str:
    """The losses of returns, or the two quantiles of other data, with their intervals."""
    words, about_tail = Words(found), _losses if found.kind == "returns" else _quantile
    sentences = [about_tail(words, tail) for tail in found.tails]
    if found.horizon is None and found.kind != "values":
        sentences.append("A period is the time from one row to the next.")
    elif found.kind != "values" and found.horizon and (count := found.horizon.long_gaps):
        sentences.append(f"The data also has {counted(count, words.noun)} over a far longer time.")
    if found.unit == "unknown":
        sentences.append("The figures are in the data's own unit.")
    elif found.kind == "changes":
        sentences.append("These changes are in percentage points.")
    return " ".join(sentences)


def _once_in(words: Words, tail: Tail, noun: str) -> str:
    odds = f"{words.odds:,.0f}" if words.odds > 9.9 else f"{words.odds:.2g}"
    return f"{_SOURCES[tail.quoted.source]}, 1 {noun} in {odds}"


def _losses(words: Words, tail: Tail) -> str:
    at_risk, shortfall = tail.quoted.values
    first, second = (" to ".join(map(words.amount, ends)) for ends in tail.quoted.intervals)
    text = (
        f"{_once_in(words, tail, words.period)} brings a {words.span} loss of more than "
        f"{words.amount(at_risk)} (95% interval {first}): the {percent(tail.level)} value at risk, "
        f"or VaR. Those losses average {words.amount(shortfall)} ({second}): the expected "
        "shortfall."
    )
    if words.found.unit == "log" and shortfall > 0.1:
        fall = f"a fall in price of {-np.expm1(-shortfall):.1%}"
        text += f" These are log returns: {words.amount(shortfall)} is {fall}."
    return text + (" A negative loss is a gain." if at_risk < 0 else "")


def _quantile(words: Words, tail: Tail) -> str:
    size, ends, lower = tail.quoted.values[0], tail.quoted.intervals[0], tail.side == "lower"
    if words.found.kind == "changes" and size > 0:
        move = f"a {words.span} {'fall' if lower else 'rise'} of more than {words.amount(size)}"
        interval = " to ".join(map(words.amount, ends))
        return f"{_once_in(words, tail, words.period)} brings {move} (95% interval {interval})."
    interval = " to ".join(map(words.amount, sorted(tail.sign * end for end in ends)))
    return (
        f"{_once_in(words, tail, words.noun)} lies {'below' if lower else 'above'} "
        f"{words.figure_of(tail, size)} (95% interval {interval}): the {words.name_of(tail)}."
    )
