"""Finds the trips that fit no legal duty. A trip that is illegal alone may fit a longer duty, so this takes pricing."""

import numpy as np

from solver.engine.compile.jit import Flags
from solver.engine.kernels.arrays import NEVER
from solver.engine.params.proofs import CoverageParams
from solver.engine.pricing.one_way import MOST_LABELS
from solver.engine.pricing.pricer import Pricer
from solver.engine.pricing.prices import Prices
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.workers import Worker


def impossible_trips(
    day: Day, wanted: Flags, doubtful: Flags, worker: Worker, params: CoverageParams
) -> tuple[Flags, Columns]:
    """Those of the doubtful trips that provably fit no legal duty, and duties that show that the others do."""
    limits = day.limits
    at_a_stretch = limits.window - limits.window_break if limits.window_break else NEVER
    on_duty = min(at_a_stretch, limits.max_span, limits.max_work, limits.max_piece)
    impossible = wanted & (
        (day.minutes > on_duty) | (day.bases[0].net.driving > min(limits.max_driving, limits.max_stint))
    )
    while True:
        refuted, witnesses = _test(day, wanted & ~impossible, ~impossible, doubtful & ~impossible, worker, params)
        impossible |= refuted
        if not impossible[witnesses.trips].any():  # No one can ride a trip that no one drives.
            return impossible, witnesses


def _test(
    day: Day, wanted: Flags, passable: Flags, doubtful: Flags, worker: Worker, params: CoverageParams
) -> tuple[Flags, Columns]:
    witnesses, exact = Columns.of(), False
    side = SideConstraints.of(day)
    pricer = Pricer(day, wanted, Rates(), side, passable) if doubtful.any() else None
    while pricer and doubtful.any():
        prices = Prices(np.where(doubtful, 0.02, 0.0), np.zeros(len(side)))
        if exact:
            found = pricer.exact(
                prices, params.proof.resolution, 0.01, MOST_LABELS, params.proof.steps * day.size, worker
            )
        else:
            found = pricer.search(prices, params.search, worker, 0.01)
        if found is None:
            doubtful = np.zeros(day.size, bool)  # Neither shown nor refuted: the search goes on trying to place them.
        elif len(found.columns):
            witnesses, doubtful, exact = witnesses + found.columns, doubtful & ~found.columns.driven(day.size), False
        elif exact:
            break
        else:
            exact = True
    return doubtful, witnesses
