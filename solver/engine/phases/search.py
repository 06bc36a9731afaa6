"""The steps of a solve, in order."""

import numpy as np

from solver.audit.fleet import least_buses
from solver.engine.bounds.coverage import impossible_trips
from solver.engine.compile.jit import Flags
from solver.engine.heuristics.dive import fill
from solver.engine.heuristics.single_pieces import single_pieces
from solver.engine.master.objective import Objective
from solver.engine.master.restricted import Master
from solver.engine.phases.incumbent import Incumbent
from solver.engine.phases.keep_roster import keep_most
from solver.engine.phases.min_cost.any_count import least_cost
from solver.engine.phases.min_cost.at_count import Tidying, rates_for
from solver.engine.phases.min_duties import MinDuties
from solver.engine.pricing.prices import Prices
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day
from solver.engine.problem.request import Request
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.state import SearchState, plain_certificate
from solver.engine.warm_start import columns_of, legs_of, pack, unpack
from solver.engine.workers import Workers
from solver.model import Result


def search(request: Request, state: SearchState, workers: Workers) -> None:
    """Post ever better rosters and bounds."""
    checker = request.checker
    day = Day(checker.timetable, checker.deadheads, checker.rules, request.tasks)
    root = _root(request, day, state, workers)
    favoured = columns_of(request.keep or (), day, rates_for(day.rules))
    best = Incumbent(
        state, Objective(day, rates_for(day.rules), root.objective.passable), root.wanted, root.side, favoured
    )
    _first_rosters(request, root, best, workers)
    needed = (root.wanted & ~day.optional).any()
    if day.rules.objective == "cost" and not (needed and best.by_cost):
        state.prove_least_cost(0.0)  # Nothing is left to drive, or nothing costs anything.
    if not needed:
        return
    if best.by_cost:
        least_cost(request, root, best, workers)
        return
    min_duties = MinDuties(request, root, best, workers)
    try:
        min_duties.run()
    finally:
        state.pool = pack(root)
    if len(favoured) and best.complete:
        keep_most(root, best, workers, request.params.keeping)
    if not request.count_only:
        Tidying(root, best, request.params).run(min_duties.guide, min_duties.squeezed, workers)


def _root(request: Request, day: Day, state: SearchState, workers: Workers) -> Master:
    """The master over all trips that are to be scheduled, with whatever earlier solves left for it."""
    objective = Objective(day, Rates(), np.ones(day.size, bool))
    doubtful = request.wanted & ~day.optional & ~np.isfinite(objective.alone.cost)
    impossible, witnesses = impossible_trips(day, request.wanted, doubtful, workers.first, request.params.coverage)
    wanted = request.wanted & ~impossible
    state.impossible = frozenset(np.flatnonzero(impossible).tolist())
    state.certificate = plain_certificate(request.tasks, wanted, day.rules)

    prices = (day.minutes + 5) / (0.75 * min(day.limits.max_span, day.limits.max_driving, day.limits.max_work))
    results = [start for start in request.starts if isinstance(start, Result)]
    for result in results:
        if result.prices:
            prices = np.array([result.prices.get(trip, 0.0) for trip in day.ids])
    side = SideConstraints.of(day, _least_buses(request, impossible)).after(
        Columns.of(legs_of(report, day) for report in request.locked)
    )
    objective, first_prices = Objective(day, Rates(), ~impossible), Prices(prices, np.zeros(len(side)))
    root = Master(objective, wanted, side, first_prices, workers.first.halt, request.params.master)
    root.add(witnesses)
    for pool in [result.pool for result in results if result.pool][-2:]:
        root.add(unpack(pool, day))
    return root


def _least_buses(request: Request, left_out: Flags) -> int:
    """A cap below this cannot be met. The search then aims at this many, which gives the nearest roster."""
    checker = request.checker
    if not isinstance(checker.rules.max_buses, int):
        return 0
    names = {task.ids[0] for task, gone in zip(request.tasks, left_out, strict=True) if gone}
    return least_buses(checker.timetable, checker.deadheads, checker.rules, names).buses


def _first_rosters(request: Request, root: Master, best: Incumbent, workers: Workers) -> None:
    """The legal duties of each roster to start from, or of none, completed greedily."""
    given = [columns_of(roster, root.objective.day, best.tidy.rates, trim=True) for roster in request.rosters]
    for duties in given or [Columns.of()]:
        master = root.copy()
        master.drop_columns()
        master.add(duties)
        duties = master.pick(np.arange(len(master.columns)), len(duties))
        master.remove(duties)
        if root.objective.day.cutting:
            pieces = single_pieces(request.checker, request.tasks, master.wanted.tolist())
            pieces_as_duties = Columns.of(legs_of(report, root.objective.day) for report in pieces)
            master.remove(pieces_as_duties)
            duties += pieces_as_duties
        duties = root.objective.costed(duties + fill(master, workers.first))
        best.offer(duties)
        root.add(duties)
    root.add(best.duties, 1.0)  # Starting from a whole roster keeps the master's solution nearly whole.
