"""The steps of a solve, in order."""

import numpy as np

from solver.engine.board import Board, plain_certificate
from solver.engine.columns import Columns, Rates
from solver.engine.counting import Counting
from solver.engine.coverage import impossible_trips
from solver.engine.crew import Crew
from solver.engine.day import Day
from solver.engine.dive import fill
from solver.engine.incumbent import Incumbent
from solver.engine.master import Goal, Master
from solver.engine.pricing import Prices
from solver.engine.request import Request
from solver.engine.reuse import columns_of, pack, unpack
from solver.engine.tidying import duty_weight, keep_most, rates_for, tidy
from solver.model import Result


def search(request: Request, board: Board, crew: Crew) -> None:
    """Post ever better rosters and bounds on the board."""
    checker = request.checker
    day = Day(checker.timetable, checker.deadheads, checker.rules)
    root = _root(request, day, board, crew)
    favoured = columns_of(request.keep or (), day, rates_for(day.rules))
    best = Incumbent(board, Goal(day, rates_for(day.rules), root.goal.passable), root.wanted, favoured)
    _first_rosters(request, root, best, crew)
    if not root.wanted.any():
        return
    try:
        Counting(request, root, best, crew).run()
    finally:
        board.pool = pack(root)
    if len(favoured) and best.complete:
        keep_most(root, best, crew)
    if not request.count_only and duty_weight(day.rules):
        tidy(root, best, crew)


def _root(request: Request, day: Day, board: Board, crew: Crew) -> Master:
    """The master over all trips that are to be scheduled, with whatever earlier solves left for it."""
    goal = Goal(day, Rates(), np.ones(day.size, bool))
    doubtful = request.wanted & ~np.isfinite(goal.alone.cost)
    impossible, witnesses = impossible_trips(day, request.wanted, doubtful, crew.lanes[0])
    wanted = request.wanted & ~impossible
    board.impossible = frozenset(np.flatnonzero(impossible).tolist())
    board.certificate = plain_certificate(request.checker.timetable.trips, wanted, day.rules)

    prices = (day.minutes + 5) / (0.75 * min(day.limits.max_span, day.limits.max_driving, day.limits.max_work))
    results = [start for start in request.starts if isinstance(start, Result)]
    for result in results:
        if result.prices:
            prices = np.array([result.prices.get(trip, 0.0) for trip in day.ids])
    root = Master(Goal(day, Rates(), ~impossible), wanted, request.splits, Prices(prices))
    root.add(witnesses)
    for pool in [result.pool for result in results if result.pool][-2:]:
        root.add(unpack(pool, day))
    return root


def _first_rosters(request: Request, root: Master, best: Incumbent, crew: Crew) -> None:
    """The legal duties of each roster to start from, or of none, completed greedily."""
    given = [columns_of(roster, root.goal.day, best.tidy.rates, trim=True) for roster in request.rosters]
    for duties in given or [Columns.of()]:
        master = root.copy()
        master.drop_columns()
        master.add(duties)
        duties = master.pick(np.arange(len(master.columns)), len(duties))
        master.remove(duties)
        duties = root.goal.costed(duties + fill(master, crew.lanes[0]))
        best.offer(duties)
        root.add(duties)
    root.add(best.duties, 1.0)  # Starting from a whole roster keeps the master's solution nearly whole.
