"""Finds the trips that fit no legal duty. A trip that is illegal alone may fit a longer duty, so this takes pricing."""

import numpy as np

from solver.engine.columns import Columns, Rates
from solver.engine.crew import Lane
from solver.engine.day import Day
from solver.engine.generation import LADDER
from solver.engine.kernels.jit import Flags
from solver.engine.kernels.shapes import NEVER
from solver.engine.pricing import MOST_LABELS, Pricer, Prices
from solver.engine.proof import QUICK


def impossible_trips(day: Day, wanted: Flags, doubtful: Flags, lane: Lane) -> tuple[Flags, Columns]:
    """Those of the doubtful trips that provably fit no legal duty, and duties that show that the others do."""
    limits, witnesses = day.limits, Columns.of()
    at_a_stretch = limits.window - limits.window_break if limits.window_break else NEVER
    too_long = day.minutes > min(at_a_stretch, limits.max_span, limits.max_work, limits.max_driving, limits.max_stint)
    doubtful, exact = doubtful & ~too_long, False
    pricer = Pricer(day, wanted & ~too_long, Rates(), np.ones(day.size, bool)) if doubtful.any() else None
    while pricer and doubtful.any():
        prices = Prices(doubtful.astype(float))
        if exact:
            found = pricer.exact(prices, QUICK.resolution, 0.5, MOST_LABELS, lane)
        else:
            found = pricer.search(prices, LADDER[2], lane, 0.5)
        if found is None:
            doubtful = np.zeros(day.size, bool)  # Neither shown nor refuted: the search goes on trying to place them.
        elif len(found.columns):
            witnesses, doubtful, exact = witnesses + found.columns, doubtful & ~found.columns.driven(day.size), False
        elif exact:
            break
        else:
            exact = True
    return wanted & (too_long | doubtful), witnesses
