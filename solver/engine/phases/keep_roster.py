"""With the count settled, makes the roster as like an earlier one as it can."""

import itertools
from dataclasses import replace

from solver.engine import params
from solver.engine.heuristics.dive import dive
from solver.engine.heuristics.lns import lns_step
from solver.engine.master.generation import generate
from solver.engine.master.objective import Objective
from solver.engine.master.restricted import Master
from solver.engine.params import DiveParams
from solver.engine.phases.incumbent import Incumbent
from solver.engine.problem.columns import Rates
from solver.engine.workers import Workers


def keep_most(root: Master, best: Incumbent, workers: Workers) -> None:
    """Find a roster of the best count that holds many of the favoured duties, by making those a little cheaper."""
    for discount in params.KEEPING_DISCOUNTS:
        objective = Objective(root.objective.day, Rates(), root.objective.passable, best.favoured, discount)
        master = root.under(objective, root.prices)
        master.add(best.favoured, 1.0)
        master.add(root.columns + best.duties)
        master.solve(200, 3)
        generation = replace(params.KEEPING_PASS, tolerance=discount / 10)
        generate(master, workers, generation)
        how = replace(params.KEEPING_DIVE, generation=replace(generation, rounds=params.KEEPING_DIVE.generation.rounds))
        if _reaches_the_count(master, best, workers, how):
            break


def _reaches_the_count(master: Master, best: Incumbent, workers: Workers, how: DiveParams) -> bool:
    """Dive, and solve parts of the roster again while it has too many duties. Annealing would keep too few."""
    duties, idle, sizes = dive(master, workers, how), 0, itertools.cycle(params.KEEPING_LNS_SIZES)
    rank = best.ranked(duties)[0]
    while rank.size > best.rank.size and idle < params.KEEPING_PATIENCE:
        idle += 1
        for made in lns_step(master, duties, next(sizes), workers, replace(how, share=params.KEEPING_LNS_SHARE)):
            if (better := best.ranked(made)[0]) < rank:
                rank, duties, idle = better, made, idle * (better[:4] == rank[:4])
    best.offer(duties)
    return rank.size <= best.rank.size
