"""Whether to believe the answer, in sentences."""

from .._messages import counted
from . import _evidence
from ._findings import Findings
from ._words import Words, figure


def about_fit(found: Findings) -> str:
    """Whether the distribution fits the middle of the data, and its tails."""
    if found.normal or found.coarse_steps is not None:  # a biased fit says nothing of the family
        return ""
    ours = f"{'skewed (VG)' if found.options.skew else 'SVG'} distribution"
    words, n, misfit = Words(found), found.sample.n, _evidence.find_misfit(found)
    if misfit == "middle":
        return f"The {ours} fits poorly, even in the middle of the data."
    if misfit == "nowhere":
        short = f", though {n} {found.kind} would show only a large one" if n < 1000 else ""
        return f"Checks of the {ours} find no fault in the middle or in the tails{short}."
    start = f"The {ours} does not fit the far tails"
    if not (extremes := _evidence.find_extremes(found)):
        return f"{start}."
    distance, count, expected = extremes
    seen = f"{counted(count, words.noun)} at least {words.amount(distance, 2)} from the median"
    few = "under 0.01" if expected < 0.01 else figure(expected, 2)
    return f"{start}: the data has {seen}, where the fit expects {few}."


def about_comparison(found: Findings) -> str:
    """The fitted figures against the observed ones."""
    if all(tail.compared.outcome == "agrees" for tail in found.tails):
        return "The figures above are close to the observed ones."
    words, sentences = Words(found), []
    for tail in found.tails:
        outcome, i = tail.compared
        fitted, observed = (
            words.figure_of(tail, x[i]) for x in (tail.fitted.values, tail.observed)
        )
        start = (
            f"The fitted {words.name_of(tail, i)} is {fitted} and the observed one is {observed}"
        )
        if outcome == "chance":
            sentences.append(f"{start}, a gap that could be chance.")
        elif outcome == "too high":
            sentences.append(f"{start}, so there the fitted tail is too long.")
        elif outcome == "too low":
            sentences.append(f"{start}, so the fitted tail is too short: use the observed figure.")
    return " ".join(sentences)


def about_lead(found: Findings) -> str:
    """The lead of the best distribution. It is a fair contest only for maximum likelihood."""
    if not found.fits or found.best.method != "mle":
        return ""
    lead = _evidence.find_lead(found)
    best, other = (name.split(" (")[0] for name in (lead.best, lead.over))
    start = f"By AIC, a score of fit, the {best} distribution leads the {other} by {lead.aic:,.1f}"
    for name in {best, other} & set(_evidence.SPECIAL_CASES):
        verdict = "rules it out" if _evidence.rules_out(found, name) else "does not rule it out"
        return f"{start}. The {name} is a special case of the family, and a test {verdict}."
    reading = "which is beyond chance" if lead.clear else "which could be chance"
    if lead.aic <= _evidence.SMALL_LEAD:
        reading = "which is too little to matter"
    return f"{start} (standard error {lead.se:,.1f}), {reading}."


def about_symmetry(found: Findings) -> str:
    """The one verdict on skew."""
    side, pvalue = _evidence.find_skew(found)
    p = "p < 0.001" if pvalue < 0.001 else f"p = {figure(pvalue, 2)}"
    if pvalue < 0.05:
        return f"The {found.kind} are skewed to the {side}: that tail is the longer one ({p})."
    return f"A test finds no clear skew ({p})."


VERDICTS = (about_fit, about_comparison, about_lead, about_symmetry)
