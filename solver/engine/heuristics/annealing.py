"""Simulated annealing with soft rules. Column generation gets a roster's shape right, and this mends the detail."""

import logging
import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solver.engine.compile.jit import Floats
from solver.engine.heuristics.draft import Draft
from solver.engine.heuristics.kernels.anneal import SCALE, Schedule
from solver.engine.heuristics.kernels.arrays import Weights
from solver.engine.heuristics.landscape import Landscape
from solver.engine.params.annealing import AnnealingParams
from solver.engine.params.cost import CoolingParams
from solver.engine.problem.columns import Columns, Rates
from solver.engine.workers import Worker, Workers

log = logging.getLogger(__name__)

_THRESHOLDS = -np.log((np.arange(SCALE) + 0.5) / SCALE)
_FEWEST_MOVES, _MOST_MOVES = 2048, 131_072
"""In a period: enough to outweigh the Python around it, and few enough to notice a stop."""
_FEWEST_TRIPS = 40
"""A smaller day gets the moves of one this large."""
_MOVES_PER_WORK = 40
_COST_FIRST = 1e4
"""In polishing, a minute of work outweighs this many changes of route."""


def repair(
    landscape: Landscape, duties: Columns, patience: int, workers: Workers | Worker, more: int = 0
) -> Columns | None:
    """A legal roster, of at most `more` further duties, that drives all the landscape's trips, if one is found.

    The duties may be illegal and leave trips out. None may drive a trip that another drives.
    """
    weights, how = _for_repair(landscape, count := len(duties) + more)
    return _first_legal(lambda worker: _whole(landscape, duties, weights, worker, count), how, patience, workers)


def _for_repair(landscape: Landscape, count: int) -> tuple[Weights, AnnealingParams]:
    how = landscape.params.driving_repair if landscape.fills_driving(count) else landscape.params.repair
    return Weights(work=how.work_cost, deadhead=how.deadhead_cost), how.annealing


def fewer_duties(
    landscape: Landscape,
    duties: Columns,
    prices: Floats,
    target: int,
    patience: int,
    workers: Workers | Worker,
    offer: Callable[[Columns], object],
) -> None:
    """Take out duties that earn little and repair the rest, again and again, until the target is met or that fails.

    A roster that leaves trips out or passes a limit is first mended.
    """
    worth = prices + 1e-4 * landscape.day.minutes
    missing = landscape.missing(duties)
    roster: Columns | None = duties
    if len(missing):
        spare = Columns.of((0, [trip]) for trip in missing[: 1 + len(missing) // 4])
        roster = repair(landscape, duties + spare, patience, workers)
    elif landscape.side.excess(duties):
        roster = repair(landscape, duties, patience, workers) or repair(
            landscape, duties, patience, workers, landscape.params.spare_duties
        )

    def without_some(worker: Worker) -> Draft:
        earned = duties.earnings(worth) * worker.random.uniform(0.9, 1.0, len(duties))
        return _whole(landscape, duties.take(np.sort(np.argsort(earned, kind="stable")[taken_out:])), weights, worker)

    taken_out = math.ceil(len(duties) / landscape.params.duties_per_removal)
    while roster is not None:
        offer(duties := roster)
        if len(duties) <= max(target, 1):
            break
        taken_out = min(taken_out, len(duties) - max(target, 1))
        weights, how = _for_repair(landscape, len(duties) - taken_out)
        roster = _first_legal(without_some, how, patience, workers)
        if roster is None and taken_out > 1:
            roster, taken_out = duties, taken_out // 2
    log.info("annealing for the count: %d duties, aiming at %d", len(duties), target)


def cheaper(
    landscape: Landscape, duties: Columns, count: int, rates: Rates, worker: Worker, cooling: CoolingParams
) -> Columns | None:
    """A cheap legal roster of at most `count` duties, if one is found. The duties are as for `repair`."""
    draft = _whole(landscape, duties, _in_minutes(rates, 1.0), worker, count)
    _cool(draft, cooling.annealing, cooling.moves, worker)
    if draft.legal:
        return draft.columns()
    for thaw in landscape.params.thaws:
        log.info("annealing for the cost: a violation of %d minutes is left", draft.violation)
        if made := _first_legal(lambda _: draft, thaw, landscape.params.thaw_patience, worker):
            return cheaper_within_rules(landscape, made, rates, worker, cooling.moves // 2)
    return None


def cheaper_within_rules(landscape: Landscape, duties: Columns, rates: Rates, worker: Worker, moves: int) -> Columns:
    """The same for a legal roster that is too tight to be let go: no move breaks a rule."""
    draft = Draft(landscape, duties, _in_minutes(rates, 1.0))
    _cool(draft, landscape.params.legal_cooling, moves, worker)
    return draft.columns() if draft.legal else duties


def polished(landscape: Landscape, duties: Columns, rates: Rates, worker: Worker) -> Columns:
    """The roster at no more cost, with fewer changes of route and then with more even work."""
    if np.bincount(duties.legs[duties.legs >= 0]).max(initial=0) > 1:  # Two duties may share a stretch of 0 minutes.
        return duties
    unevenness = 0.5 / landscape.day.limits.max_span**2  # No move then changes this term by as much as 1.
    weights = _in_minutes(rates, _COST_FIRST)
    draft = Draft(landscape, duties, weights._replace(route_change=weights.route_change + 1.0, unevenness=unevenness))
    polish, moves = landscape.params.polish, landscape.params.polish_moves
    _cool(draft, polish, moves, worker)
    _cool(draft, replace(polish, temperature=1e-9, last_temperature=1e-9), moves // 4, worker)
    return draft.columns() if draft.legal else duties


def _in_minutes(rates: Rates, factor: float) -> Weights:
    minute = rates.work + rates.pay
    scale = factor / (max(minute, 0.5 * (minute + rates.empty), rates.route_change / 100, rates.duty / 2000) or 1.0)
    return Weights(*(scale * rate for rate in rates))


def _whole(landscape: Landscape, duties: Columns, weights: Weights, worker: Worker, count: int = 0) -> Draft:
    if not landscape.day.limits.rides_allowed:  # Relaxed rules allow them.
        duties = Columns.of(
            (duties.base[n], duties.legs_of(n)[duties.legs_of(n) >= 0].tolist()) for n in range(len(duties))
        )
    draft = Draft(landscape, duties, weights, count)
    for trip in landscape.missing(duties):
        worker.halt.check()
        draft.insert(trip)
    return draft


def _first_legal(
    begin: Callable[[Worker], Draft], how: AnnealingParams, patience: int, workers: Workers | Worker
) -> Columns | None:
    """Each worker anneals a draft of its own until one is legal. They keep in step, so timing decides nothing."""
    drafts = dict(workers.each(lambda worker: (worker, begin(worker))))
    lowest, idle, most_idle = math.inf, 0, _periods(drafts[workers.first], how, patience)
    while not any(draft.legal for draft in drafts.values()) and idle < most_idle:
        workers.each(lambda worker: _period(drafts[worker], how, 1.0, worker, until_legal=True))
        violation = min(
            draft.violation + how.side_penalty * draft.excess + draft.bus_minutes for draft in drafts.values()
        )
        lowest, idle = (violation, 0) if violation < 0.9 * lowest else (lowest, idle + 1)
    log.debug("repair: the lowest violation was %.0f, %d periods ago", lowest, idle)
    return next((draft.columns() for draft in drafts.values() if draft.legal), None)


def _cool(draft: Draft, how: AnnealingParams, moves: int, worker: Worker) -> None:
    for progress in np.linspace(0.0, 1.0, _periods(draft, how, moves)):
        _period(draft, how, progress, worker)


def _moves_in_period(draft: Draft, how: AnnealingParams) -> int:
    return min(max(how.period * len(draft.landscape.movable), _FEWEST_MOVES), _MOST_MOVES)


def _periods(draft: Draft, how: AnnealingParams, moves_per_trip: int) -> int:
    return math.ceil(moves_per_trip * max(len(draft.landscape.movable), _FEWEST_TRIPS) / _moves_in_period(draft, how))


def _period(draft: Draft, how: AnnealingParams, progress: float, worker: Worker, until_legal: bool = False) -> None:
    penalty = how.penalty * (how.last_penalty / how.penalty) ** progress
    schedule = Schedule(
        moves=_moves_in_period(draft, how),
        thresholds=how.temperature * (how.last_temperature / how.temperature) ** progress * _THRESHOLDS,
        penalty=float(penalty),
        side_penalty=float(penalty * how.side_penalty * draft.side_weight),
        bus_penalty=float(penalty * how.bus_penalty * draft.bus_weight),
        focus=round(SCALE * how.focus),
        rides=round(SCALE * how.rides * draft.landscape.day.limits.rides_allowed),
        pairs=round(SCALE * how.pairs),
        until_legal=until_legal,
    )
    worker.work += draft.anneal(schedule, worker) // _MOVES_PER_WORK
    if not draft.legal:
        draft.adjust_weights(how.link_rise, how.rule_rise, how.decay)
