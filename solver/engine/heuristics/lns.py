"""Large neighbourhood search: take some duties of a roster apart and solve their trips again."""

from dataclasses import replace

import numpy as np

from solver.engine.compile.jit import Flags
from solver.engine.heuristics.dive import dive
from solver.engine.master.generation import generate
from solver.engine.master.restricted import Master
from solver.engine.params.dives import LnsParams
from solver.engine.problem.columns import Columns
from solver.engine.workers import Worker, Workers


def lns_step(root: Master, duties: Columns, size: int, workers: Workers | Worker, params: LnsParams) -> list[Columns]:
    """A try for each worker, at about `size` duties. The rosters that they give may be worse."""
    duties = root.objective.costed(duties)

    def attempt(worker: Worker) -> Columns:
        chosen = _choose(root, duties, size, worker, params)
        return duties.take(~chosen) + _solve(root, duties, chosen, worker, params)

    return workers.each(attempt)


def _choose(root: Master, duties: Columns, size: int, worker: Worker, params: LnsParams) -> Flags:
    """The duties that waste most at the root's prices, or came last, and those that it mixes with them."""
    random, day = worker.random, root.objective.day
    latest = random.random() < params.from_latest
    waste = np.maximum(root.reduced_costs(duties), 0.0)
    chosen = np.zeros(len(duties), bool)
    rank = (waste + 1e-3 * waste.max(initial=0.0) + 1e-9) * random.uniform(params.waste_noise, 1.0, len(duties))
    if latest:
        rank = np.arange(len(duties)) + len(duties) * (waste > params.great_waste)
    chosen[np.argsort(-rank)[: max(1, int(size * random.uniform(params.least_seeds, 1.0)))]] = True
    owner = np.full(day.size, len(duties))
    owner[duties.legs[duties.legs >= 0]] = np.repeat(np.arange(len(duties)), duties.lengths)[duties.legs >= 0]
    owners = owner[root.columns.trips]
    for _ in range(3):
        inside = root.columns.total(np.append(chosen, True)[owners]) / root.columns.lengths
        pull = np.repeat((root.x + 0.01) * inside**2, root.columns.lengths)
        mixing = np.bincount(owners, pull, len(duties) + 1)[:-1] / duties.lengths + 1e-9
        rank = np.where(chosen, -1.0, mixing * random.uniform(params.mixing_noise, 1.0, len(duties)))
        chosen[np.argsort(-rank)[: min(-(-(size - chosen.sum()) * 2 // 3), (~chosen).sum())]] = True
    return chosen


def _solve(root: Master, duties: Columns, chosen: Flags, worker: Worker, params: LnsParams) -> Columns:
    master, old = root.copy(), duties.take(chosen)
    master.remove(duties.take(~chosen))
    if not master.wanted.any():
        return Columns.of()
    generation = params.dive.generation
    master.add(old)
    master.solve(generation.steps, 2)
    generate(master, worker, replace(generation, rounds=params.rounds * generation.rounds))
    return dive(master, worker, params.dive)
