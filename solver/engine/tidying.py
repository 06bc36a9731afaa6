"""With the count settled, makes the roster cheap, or like an earlier one. It is column generation again."""

from collections.abc import Callable

import numpy as np

from solver.engine.columns import Columns, Rates
from solver.engine.counting import BRISK
from solver.engine.crew import Crew, Lane
from solver.engine.dive import Pace, dive
from solver.engine.generation import Plan, generate
from solver.engine.incumbent import Incumbent
from solver.engine.master import Goal, Master
from solver.engine.pricing import Prices
from solver.engine.proof import THOROUGH, certify, settle
from solver.engine.rework import rework
from solver.model import Rules

CLOSE_ENOUGH = 0.015
"""Tidying ends once the cost is proven to be this near the least."""
TIDY = Pace(0.08, Plan(1, 1, 3, 0.003))


def duty_weight(rules: Rules) -> float:
    """What one more duty costs while tidying: enough that the count does not rise to save minutes."""
    return rules.max_span * (rules.costs.work + 0.5 * rules.costs.deadhead)


def rates_for(rules: Rules) -> Rates:
    weight, costs = duty_weight(rules) or 1.0, rules.costs
    return Rates(costs.work / weight, costs.breaks / weight, costs.deadhead / weight)


def tidy(root: Master, best: Incumbent, crew: Crew) -> None:
    board, goal = best.board, best.tidy
    board.enter("tidying")
    kept = best.duties.take(np.isin(best.duties.keys, best.favoured.keys))
    prices = Prices(root.prices.trips + 1.25 * goal.rates.work * goal.day.minutes, root.prices.split)
    master = Master(goal, root.wanted, root.splits, prices)
    master.add(goal.costed(root.columns), root.x)
    master.add(best.duties)
    master.remove(kept)
    if not master.wanted.any():
        return
    master.solve(100, 2)
    generate(master, crew, Plan(0, 0, 25, 0.02))
    generate(master, crew, Plan(1, 2, 40, 0.006))
    weight, start = duty_weight(goal.day.rules), master.copy()

    def gap() -> float:
        return 1 - (board.cost_bound(len(best.duties)) or 0.0) / max(best.cost * weight, 1e-9)

    def prove(lane: Lane) -> None:
        for _ in range(0 if len(kept) or not best.complete else 4):
            settle(master)
            allowance = 0.3 * CLOSE_ENOUGH * max(master.value - master.x.sum(), 0.0) / len(best.duties)
            certificate = certify(master, lane, THOROUGH, 1.0 + allowance).certificate
            board.cost_certificates += ((certificate, weight),)
            if certificate.most <= 1.0 + 1.5 * allowance + 1e-6:
                break
            master.solve(200)
            generate(master, lane, Plan(3, 3, 6, 0.002))

    duties, _ = crew.both(lambda lane: dive(start, lane, TIDY), prove)
    _improve(master, kept, duties, best, crew, TIDY, lambda: gap() > CLOSE_ENOUGH)


def keep_most(root: Master, best: Incumbent, crew: Crew) -> None:
    """Find a roster of the best count that holds as many of the favoured duties as it can."""
    for discount in (0.05, 0.01):
        goal = Goal(root.goal.day, Rates(), root.goal.passable, best.favoured, discount)
        master = Master(goal, root.wanted, root.splits, root.prices)
        master.add(best.favoured, 1.0)
        master.add(root.columns + best.duties)
        master.solve(200, 3)
        generate(master, crew, Plan(1, 2, 40, discount / 10, 300))
        duties = dive(master, crew, Pace(0.03, Plan(1, 2, 6, discount / 10, 300)))
        _improve(master, Columns.of(), duties, best, crew, BRISK, lambda: False)
        if len(duties) <= len(best.duties):
            break


def _improve(
    master: Master, kept: Columns, duties: Columns, best: Incumbent, crew: Crew, pace: Pace, go_on: Callable[[], bool]
) -> None:
    """Offer the duties, and rework them while they are too many or `go_on` says so."""
    best.offer(kept + duties)
    rank, idle = best.ranked(kept + duties)[0], 0
    for attempt in range(12):
        if idle >= 4 or not (rank[:2] > best.rank[:2] or go_on()):
            break
        idle += 1
        for made in rework(master, duties, (30, 50, 70)[attempt % 3], crew, pace):
            if (new := best.ranked(kept + made)[0]) < rank:
                rank, duties, idle = new, made, 0
        best.offer(kept + duties)
