"""With the count settled, makes the roster as like an earlier one as it can."""

import itertools
from dataclasses import replace

from solver.engine.heuristics.dive import dive
from solver.engine.heuristics.lns import lns_step
from solver.engine.master.generation import generate
from solver.engine.master.objective import Objective
from solver.engine.master.restricted import Master
from solver.engine.params.count import KeepingParams
from solver.engine.phases.incumbent import Incumbent
from solver.engine.problem.columns import Rates
from solver.engine.workers import Workers


def keep_most(root: Master, best: Incumbent, workers: Workers, params: KeepingParams) -> None:
    """Find a roster of the best count that holds many of the favoured duties, by making those a little cheaper."""
    for discount in params.discounts:
        objective = Objective(root.objective.day, Rates(), root.objective.passable, best.favoured, discount)
        master = root.under(objective, root.prices)
        master.add(best.favoured, 1.0)
        master.add(root.columns + best.duties)
        master.solve(200, 3)
        generate(master, workers, replace(params.generation, tolerance=params.generation.tolerance * discount))
        if _reaches_the_count(master, best, workers, params):
            break


def _reaches_the_count(master: Master, best: Incumbent, workers: Workers, params: KeepingParams) -> bool:
    """Dive, and solve parts of the roster again while it has too many duties. Annealing would keep too few."""
    generation = replace(params.dive.generation, tolerance=params.dive.generation.tolerance * master.objective.discount)
    lns = replace(params.lns, dive=replace(params.lns.dive, generation=generation))
    duties = dive(master, workers, replace(params.dive, generation=generation))
    rank, idle, sizes = best.ranked(duties)[0], 0, itertools.cycle(params.lns_sizes)
    while rank.size > best.rank.size and idle < params.patience:
        idle += 1
        for made in lns_step(master, duties, next(sizes), workers, lns):
            if (better := best.ranked(made)[0]) < rank:
                rank, duties, idle = better, made, idle * (better[:4] == rank[:4])
    best.offer(duties)
    return rank.size <= best.rank.size
