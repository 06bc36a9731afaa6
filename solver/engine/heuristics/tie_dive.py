"""From fractions to a roster by fixing connections, and the search that undoes some of them to save a duty.

Fixing a whole duty takes a dozen connections at once, some of which the master hardly uses, and leaves the last duties
a sparse day to be made of. Tying only the surest connections keeps every duty open until the end.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.engine.compile.jit import Floats
from solver.engine.heuristics.dive import dive
from solver.engine.heuristics.tying import flows, with_supported
from solver.engine.kernels.arrays import NEVER, NONE
from solver.engine.master.generation import generation_rounds
from solver.engine.master.restricted import WHOLE, Master
from solver.engine.params.dives import TieDiveParams
from solver.engine.problem.columns import Columns
from solver.engine.problem.day import ints
from solver.engine.workers import Worker


class Stall(NamedTuple):
    """The last master of a dive that was within its target. The fewer rows it has left, the nearer a roster it is."""

    target: int
    master: Master


Outcome = Stall | Columns | None
"""What a step gives: a stall, a roster, or nothing yet."""


def tie_dive(root: Master, worker: Worker, params: TieDiveParams) -> Columns:
    """Duties for the master's trips, from a dive that aims at no count and so never stalls."""
    steps = _descend(_for_diving(root, params), NEVER, root.value, worker, params)
    return next(outcome for outcome in steps if isinstance(outcome, Columns))


def first_dive(root: Master, most: float, worker: Worker, params: TieDiveParams) -> Iterator[Outcome]:
    """Dive for a roster of at most so many duties. It ends with one, or with a stall at that count.

    A master whose value is whole can often be met. The dive then aims at it, and at one more each time that it stalls.
    """
    master, target = _for_diving(root, params), root.count if root.is_whole else int(min(most, NEVER))
    while True:
        for outcome in _descend(master, target, root.value, worker, params):
            yield outcome
        if not isinstance(outcome, Stall) or target >= most:
            return
        master, target = outcome.master, max(target + 1, outcome.master.count)


def dive_again(root: Master, stall: Stall, worker: Worker, params: TieDiveParams) -> Iterator[Outcome]:
    """Undo a share of the stalled dive's ties, and dive at its target again."""
    stalled, master = stall.master, _for_diving(root, params)
    tied = ints(np.flatnonzero(stalled.ties.next != NONE))
    merit = _MERITS[worker.random.integers(len(_MERITS))](root, stalled, worker.random.random(len(root.wanted)))
    kept = tied[np.argsort(merit[tied])[math.ceil(worker.random.uniform(*params.untied) * len(tied)) :]]
    master.tie(master.ties.with_more(kept, stalled.ties.next[kept]))
    # From the stalled solution alone, the master would take long to find that it can do better. So it starts halfway.
    master.x = master.x / 2
    master.add(stalled.columns, stalled.x / 2)
    master.solve(params.generation.steps, 2)
    yield from generation_rounds(master, worker, params.untied_generation, root.value + WHOLE)
    yield from _descend(master, stall.target, root.value, worker, params)


def _for_diving(root: Master, params: TieDiveParams) -> Master:
    master = root.copy()
    master.params = replace(root.params, primal_weights=params.primal_weights)
    return master


def _descend(master: Master, target: int, lowest: float, worker: Worker, params: TieDiveParams) -> Iterator[Outcome]:
    """Tie connections for as long as the master stays within the target. No master is below the value `lowest`.

    Each lower count that it passes gives a stall too, from which a later search for that count can start.
    """
    share, generation = params.share, params.generation
    while len((open_connections := flows(master))[0]):
        trips, successors, flow = open_connections
        order = np.argsort(-flow * worker.random.uniform(params.noise, 1.0, len(flow)))
        quota = max(1, int(share * flow.sum()), int((flow > params.sure).sum()))
        for count in filter(None, (quota, quota // params.retreat)):
            step = master.copy()
            step.tie(with_supported(master, trips[order[:count]], successors[order[:count]], params.least_support))
            step.solve(generation.steps)
            yield from generation_rounds(step, worker, generation, lowest + WHOLE)
            if step.value + step.error > target + WHOLE:
                step.solve(generation.steps, 2)
                yield from generation_rounds(step, worker, generation, lowest + WHOLE)
            worker.work += int(master.rows.sum())
            yield None
            if step.value <= target + WHOLE:
                break
        else:
            yield Stall(target, master)
            return
        for passed in range(math.ceil(master.value - WHOLE), math.ceil(step.value - WHOLE)):
            yield Stall(passed, master)
        cost_nothing = count == quota and step.value <= lowest + WHOLE
        master, share = step, min(params.speeding * share, params.most_share) if cost_nothing else params.share
    yield dive(master, worker, params.finish, target if master.count >= target else 0)


def _by_flow(root: Master, stalled: Master, noise: Floats) -> Floats:
    """The ties that the whole day's master uses least are undone first."""
    trips, successors, flow = flows(root)
    return np.bincount(trips, flow * (stalled.ties.next[trips] == successors), len(noise)) + 0.5 * noise


def _by_waste(root: Master, stalled: Master, noise: Floats) -> Floats:
    """The chains of the duties that earn least at the whole day's prices are undone first."""
    columns = stalled.columns
    waste = np.bincount(columns.trips, (root.reduced_costs(columns) * stalled.x)[columns.owners], len(noise))
    return np.asarray(-waste * (0.3 + noise[stalled.ties.heads]))


def _by_time(root: Master, stalled: Master, noise: Floats) -> Floats:
    """The ties from some time of day onwards are undone first."""
    return np.asarray((np.argsort(np.argsort(root.objective.day.arrival)) / len(noise) + noise[0]) % 1.0)


_MERITS = _by_flow, _by_waste, _by_time
"""Each ranks the trips by how much the tie to their successor deserves to stay."""
