"""The answer in sentences: how heavy the tails are, and how much may be lost."""

import numpy as np

from .._messages import counted
from ._findings import Findings
from ._words import SHORT_NAMES, Words, figure


def about_tails(found: Findings) -> str:
    """The shape, by the recommended method, and what it means."""
    if not found.fits:
        return _without_an_estimate(found)
    a, (low, high) = found.best.a, found.shapes
    if high == np.inf:
        finding = "The data cannot tell these tails from the normal law's"
        if found.skew:  # this interval is only a rough one
            finding = "The data says little about the tails"
        interval = f"{figure(low, 2)} or more"
    else:
        weight = "very heavy" if high < 0.5 else "heavy" if a < 2 else "mildly heavy"
        finding, interval = f"The tails are {weight}", f"{figure(low)} to {figure(high)}"
    method = found.best.method
    method = "maximum likelihood" if method == "mle" else f"the {method} method"
    return (
        f"{finding}. By {method}, the shape a is {figure(a)} (95% interval {interval}). "
        "Smaller is heavier, and a normal law's is infinite."
    )


def _without_an_estimate(found: Findings) -> str:
    low, high = found.shapes
    start = "There is no estimate of the shape a, which is smaller for heavier tails."
    if low == np.inf:
        return f"{start} These tails look lighter than even the normal law's."
    if high == np.inf:
        return (
            f"{start} With 95% confidence a is at least {figure(low, 2)}, and the data cannot tell "
            "these tails from the normal law's, whose a is infinite."
        )
    return (
        f"{start} For a symmetric law its 95% interval is {figure(low)} to {figure(high)}, so the "
        "normal law's losses may be too low."
    )


def about_losses(found: Findings) -> str:
    """The value at risk and the shortfall, with their intervals, unit and horizon."""
    words, losses = Words(found), found.losses
    at_risk, shortfall = map(words.amount, losses.values)
    first, second = (" to ".join(map(words.amount, ends)) for ends in losses.intervals)
    odds = words.odds
    often = f"1 {words.period} in " + (f"{odds:,.0f}" if odds > 9.9 else f"{odds:.2g}")
    source = {"fit": "By the fitted law", "normal": "By the normal law", "observed": "As observed"}
    sentences = [
        f"{source[losses.source]}, {often} brings a {words.span} loss of more than {at_risk} "
        f"(95% interval {first}): the {words.level} value at risk, or VaR. Those losses average "
        f"{shortfall} ({second}): the expected shortfall."
    ]
    compared = found.comparison
    if compared.outcome == "too low" and losses.source != "observed" and not found.spoilt:
        name, observed = SHORT_NAMES[compared.figure], words.amount(compared.observed)
        sentences.append(
            f"But the observed {name} is {observed}. It rests on about "
            f"{counted(round(found.beyond), 'return')}, yet it is the safer figure to use."
        )
    if found.horizon is None:
        sentences.append("A period is the time from one value to the next.")
    if found.unit == "unknown":
        sentences.append("Losses are in the same units as the returns.")
    if found.unit == "log" and losses.values[1] > 0.1:
        fall = -np.expm1(-losses.values[1])
        sentences.append(f"These are log returns: {shortfall} is a fall in price of {fall:.1%}.")
    if losses.values[0] < 0:
        sentences.append("A negative loss is a gain.")
    return " ".join(sentences)
