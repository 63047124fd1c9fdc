"""Whether to believe the answer, in sentences."""

from .._messages import counted
from ._evidence import SMALL_LEAD
from ._findings import Findings
from ._words import SHORT_NAMES, Words, figure


def about_fit(found: Findings) -> str:
    """The verdict: whether the law fits the middle of the data, and its tails."""
    law, n, extremes = Words(found).law, found.sample.n, found.extremes
    if found.verdict == "middle":
        return f"The {law} fits poorly, even for ordinary moves."
    if found.verdict == "nowhere":
        skewed = not found.skew and found.skew_test and found.skew_test.rejects
        fault = "no fault but the skew" if skewed else "no fault"
        if n < 1000:
            return f"The {law} shows {fault}, though {n} returns would reveal only a large one."
        return f"The {law} fits well: it shows {fault}, in the middle or in the tails."
    start = f"The {law} fits the ordinary moves, but not the largest"
    if extremes is None:
        return f"{start}."
    expected = "under 0.01" if extremes.expected < 0.01 else figure(extremes.expected, 2)
    moves = f"{counted(extremes.count, 'move')} of {Words(found).amount(extremes.size, 2)} or more"
    return f"{start}: the data has {moves}, where the law expects {expected}."


def about_lead(found: Findings) -> str:
    """The lead of the best law, against its standard error."""
    lead = found.lead
    best, other = (name.split(" (")[0] for name in (lead.best, lead.over))
    reading = "which is beyond chance" if lead.clear else "which could be chance"
    if lead.aic <= SMALL_LEAD:
        reading = "which is too little to matter"
    return (
        f"By AIC, a score of fit, the {best} law leads the {other} law by {lead.aic:,.1f} "
        f"(standard error {lead.se:,.1f}), {reading}."
    )


def about_comparison(found: Findings) -> str:
    """The law's losses against the observed ones, and which to use."""
    words, compared = Words(found), found.comparison
    if compared.outcome == "unseen":
        return ""
    if compared.outcome == "agrees":
        return f"At {words.level}, the law's losses are close to the observed ones."
    fitted, observed = words.amount(compared.fitted), words.amount(compared.observed)
    start = f"The law's {SHORT_NAMES[compared.figure]} of {fitted}"
    if compared.outcome == "too high":
        return f"{start} is well above the observed {observed}, so it errs on the safe side."
    if compared.outcome == "chance":
        return f"{start} differs from the observed {observed} by no more than chance allows."
    if found.losses.source != "observed":  # the answer has said so already
        return ""
    return f"{start} is well below the observed {observed}: use the observed figures."


def about_student(found: Findings) -> str:
    """Flag the t law's losses where so few degrees of freedom make them absurd."""
    df, laws = found.fitted_laws.laws["Student t"].args[0], found.laws
    start = f"Ignore the t law's losses: with {df:.2g} degrees of freedom"
    if df <= 1:
        return f"{start} it has no mean."
    for column, name in SHORT_NAMES.items():
        by_law, observed = laws.loc[["Student t", "observed"], column]
        centre = -found.sample.median
        if by_law - centre > 2 * (observed - centre) > 0:
            by_law, observed = map(Words(found).amount, (by_law, observed))
            return f"{start} its {name} is {by_law}, against an observed {observed}."
    return ""


def about_symmetry(found: Findings) -> str:
    """The test for skew. Where it faults a symmetric fit, a caution says so instead."""
    test = found.skew_test
    if test is None or (test.rejects and not found.skew):
        return ""
    if test.rejects:
        return f"The returns are skewed to the {test.side} ({p_value(test.pvalue)})."
    return f"A test finds no clear skew ({p_value(test.pvalue)})."


def p_value(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}" if p < 0.1 else f"p = {p:.2f}"
