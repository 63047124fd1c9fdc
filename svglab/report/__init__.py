"""Everything about one series at once: what `svglab fit` prints.

`_findings` and `_evidence` gather the numbers, from `_series`, `_intervals` and `_tails`.
`_text` puts them into words. Each function named `about_...` makes one statement or returns "", and
`tests/benchmarks/bench_statements.py` measures how often that statement is false.
"""

from ._report import Report, analyse

__all__ = ["Report", "analyse"]
