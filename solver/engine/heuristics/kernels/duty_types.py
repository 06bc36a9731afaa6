"""Duty types as annealing knows them."""

from solver.engine.compile.jit import helper
from solver.engine.heuristics.kernels.arrays import DayRecords
from solver.engine.kernels.arrays import NONE

WRONG_SHAPE = 40
"""The violation for a split that the type forbids, or for lacking one that it needs."""
_MISFIT_COST = 8.0
"""What a minute of misfit weighs against the cost, in choosing a type."""


@helper
def misfit(day: DayRecords, kind: int, start: int, end: int, work: int, split: bool) -> int:
    own = day.types[kind]
    early, late = own["earliest_start"] - start, start - own["latest_start"]
    minutes = max(0, early, late) + max(0, end - own["latest_end"]) + max(0, work - own["max_work"])
    minutes += max(0, end - start - own["max_span"], own["min_span"] - end + start)
    return int(minutes + WRONG_SHAPE * (own["split"] != NONE and own["split"] != split))


@helper
def best_type(day: DayRecords, now: int, start: int, end: int, work: int, split: bool, pay: float, rate: float) -> int:
    """The type that the duty fits best and is cheapest as. Its present one wins a tie."""
    best, least = now, 1e18
    for kind in range(len(day.types)):
        cost = rate * max(pay, day.types[kind]["guarantee"]) - 1e-6 * (kind == now)
        cost += _MISFIT_COST * max(rate, 1.0) * misfit(day, kind, start, end, work, split)
        if cost < least:
            best, least = kind, cost
    return best
