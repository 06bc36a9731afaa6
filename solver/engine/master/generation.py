"""Column generation: price, add, solve again, and look harder when the easy duties run out."""

import logging
from collections.abc import Callable
from dataclasses import replace

from solver.engine.master.restricted import Master
from solver.engine.params import LADDER, PRICE_NOISE, STALL_ROUNDS, STALL_SHARE, GenerationParams
from solver.engine.pricing.pricer import Found, Pricer
from solver.engine.workers import Worker, Workers

log = logging.getLogger(__name__)


def generate(
    master: Master,
    workers: Workers | Worker,
    generation: GenerationParams,
    enough: float = 0.0,
    after_round: Callable[[], None] | None = None,
) -> None:
    """Improve the master until its rounds or rungs are spent, or its value is at most `enough`."""
    pricer = master.pricer()
    rung, values = generation.first, [master.value]
    for _ in range(generation.rounds):
        if master.value + master.error <= enough:
            break
        found = _price(master, pricer, workers, rung)
        master.trim()
        master.add(found.columns)
        master.solve(generation.steps)
        values.append(master.value)
        if after_round:
            after_round()
        log.debug("rung %d, %d trips: value %.3f, best duty %.4f", rung, pricer.size, master.value, found.best)
        moved = max(values[-STALL_ROUNDS:]) - min(values[-STALL_ROUNDS:]) + master.error
        still = len(values) >= STALL_ROUNDS and moved < STALL_SHARE * generation.tolerance * master.value
        if still or found.best < 1 + generation.tolerance:
            if rung == generation.last:
                break
            rung, values = rung + 1, [master.value]


def _price(master: Master, pricer: Pricer, workers: Workers | Worker, rung: int) -> Found:
    """One round, in two variants that miss different duties: two workers try both, and one takes turns.

    The second variant has paced completion bounds or, with no window rule to pace them by, slightly shaken prices.
    """
    master.rounds += 1
    pricer.side = master.side  # It may have gained rows.
    if master.rounds % 5 == 2:
        master.driving_multiplier = pricer.tune_driving_multiplier(master.prices, LADDER[0].resolution, workers.first)
    pricer.driving_multiplier = master.driving_multiplier
    paceable = bool(pricer.day.limits.window_break) or pricer.by_paid_time

    def search(worker: Worker, varied: bool) -> Found:
        how = replace(LADDER[rung], resolution=LADDER[rung].resolution._replace(paced=varied))
        if varied and not paceable:
            noise = worker.random.uniform(1 - PRICE_NOISE, 1 + PRICE_NOISE, len(master.prices.trips))
            found = pricer.search(master.prices._replace(trips=master.prices.trips * noise), how, worker)
            found = found._replace(best=1.0 - master.reduced_costs(found.columns).min(initial=0.0))
        else:
            found = pricer.search(master.prices, how, worker)
        worker.work += how.effort * pricer.size + 200
        worker.generated += len(found.columns)
        return found

    if isinstance(workers, Worker):
        return search(workers, master.rounds % 3 != 0 if paceable else master.rounds % 2 == 0)
    plain, varied = workers.both(lambda worker: search(worker, False), lambda worker: search(worker, True))
    return plain.merge(varied)
