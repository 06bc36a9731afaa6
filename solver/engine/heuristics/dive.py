"""From fractions to a roster: fix the duties that the master uses most, price again, and repeat."""

import logging
import math
from dataclasses import replace

import numpy as np

from solver.engine.master.generation import generate
from solver.engine.master.restricted import WHOLE, Master
from solver.engine.params.dives import DiveParams
from solver.engine.pricing.prices import Prices
from solver.engine.problem.columns import Columns
from solver.engine.problem.ties import Ties
from solver.engine.workers import Worker, Workers

log = logging.getLogger(__name__)


def dive(master: Master, workers: Workers | Worker, params: DiveParams, target: float = 0.0) -> Columns:
    """Duties for the master's trips. Pricing rests while `target` duties are within reach; 0 means never."""
    random = workers.first.random
    master, fixed, retries, failures = master.copy(), Columns.of(), params.retries, 0
    while len(master.x) and master.x.max() > 0.01:
        before = master.copy()
        rank = master.x * master.columns.lengths**params.fullness
        rank *= random.uniform(params.retry_noise if failures else params.noise, 1.0, len(master.x))
        quota = max(1, int(params.share * master.x.sum()), int((master.x > 0.99).sum())) >> failures
        order = np.argsort(-rank)[: np.count_nonzero(rank > params.least_rank * rank.max())]
        step = master.pick(order, max(1, quota))
        master.remove(step)
        if master.wanted.any():
            left = target - len(fixed) - len(step)
            _price_again(master, workers, params, left, aim=bool(target))
            bearable = before.value - step.cost.sum() + params.bearable_loss + params.usual_loss * len(step)
            lost = master.value > (left + 2 * WHOLE if target else bearable)
            if lost and retries and failures < params.retries_in_a_row:
                before.add(master.columns)
                master, retries, failures = before, retries - 1, failures + 1
                master.solve(params.generation.steps)
                params = replace(params, share=params.slowing * params.share)
                continue
            if lost and target:
                target = len(fixed) + len(step) + math.ceil(master.value - 2 * WHOLE)
        fixed, failures = fixed + step, 0
        log.debug("dive: %d duties fixed, and %.2f for the rest", len(fixed), master.value)
    return fixed + fill(master, workers.first)


def _price_again(master: Master, workers: Workers | Worker, params: DiveParams, left: float, aim: bool) -> None:
    """Until `left` duties are within reach. With `aim`, try twice as hard if they seem not to be."""
    generation = params.generation
    master.solve(generation.steps)
    generate(master, workers, generation, left + WHOLE)
    if aim and master.value + max(0.0, master.error - params.usual_error) > left + WHOLE:
        rungs = (generation.rungs[-1].on_all_roads,)
        harder = replace(generation, rungs=rungs, rounds=2 * generation.rounds, steps=2 * generation.steps)
        generate(master, workers, harder, left + WHOLE + params.usual_error / 2 * (master.value < left + WHOLE))


def fill(master: Master, worker: Worker) -> Columns:
    """Duties for the master's trips without a linear programme: again and again, take the fullest that pricing sees."""
    master, day, fixed = master.copy(), master.objective.day, Columns.of()
    master.ties = Ties.none(day.size)
    for effort in master.params.filling:
        while master.wanted.any():
            hard = ~np.isfinite(master.objective.alone.cost)
            worth = np.where(master.wanted, (day.minutes + 30 + 30 * hard) / day.limits.max_span, 0.0)
            if effort.width and not (hard & master.wanted).any():
                break
            prices = Prices(worth, np.where(master.side.hard & (master.side.limits <= 0), 1e6, 0.0))
            found = master.pricer().search(prices, effort, worker, 1e-3).columns
            master.drop_columns()
            master.add(found)
            if not len(master.columns):
                break
            order = np.argsort(-master.columns.earnings(worth), kind="stable")
            step = master.pick(order, max(20, len(order) // 2))
            if not len(step):
                break
            fixed += step
            master.remove(step)
    return fixed + master.objective.alone.take(master.wanted & np.isfinite(master.objective.alone.cost))
