"""Analyses that report no progress, in the shape that a worker calls."""

from collections.abc import Callable

from solver.analysis.why import Explanation, explain
from solver.model import Deadheads, Result, Rules, Timetable


def explain_result(
    timetable: Timetable,
    deadheads: Deadheads,
    rules: Rules,
    result: Result,
    *,
    on_progress: object,
    stop: Callable[[], bool],
) -> Explanation:
    return explain(timetable, deadheads, rules, result, stop=stop)
