"""Column generation: price, add, solve again, and look harder when the easy duties run out."""

import logging
from collections.abc import Iterator
from dataclasses import replace

from solver.engine.master.restricted import Master
from solver.engine.params.pricing import GenerationParams, PricingParams
from solver.engine.pricing.pricer import Pricer
from solver.engine.pricing.prices import Found, Prices
from solver.engine.workers import Worker, Workers

log = logging.getLogger(__name__)


def generate(master: Master, workers: Workers | Worker, generation: GenerationParams, enough: float = 0.0) -> None:
    """Improve the master until its rounds or rungs are spent, or its value is at most `enough`."""
    for _ in generation_rounds(master, workers, generation, enough):
        pass


def generation_rounds(
    master: Master, workers: Workers | Worker, generation: GenerationParams, enough: float = 0.0
) -> Iterator[None]:
    """The same, with a pause after each round."""
    params, pricer, prices = master.params, master.pricer(), master.prices
    rung, values = 0, [master.value]
    for _ in range(generation.rounds):
        if master.value + master.error <= enough:
            break
        prices = master.prices.smoothed(prices, generation.smoothing)
        found = _price(master, pricer, prices, workers, generation.rungs[rung])
        master.trim()
        master.add(found.columns)
        master.solve(generation.steps)
        values.append(master.value)
        log.debug("pricing %d trips: value %.3f, best duty %.4f", pricer.size, master.value, found.best)
        yield
        latest = values[-params.stall_rounds :]
        moved = max(latest) - min(latest) + master.error
        still = len(latest) == params.stall_rounds and moved < params.stall_share * generation.tolerance * master.value
        if still or found.best < 1 + generation.tolerance:
            rung, values = rung + 1, [master.value]
            if rung == len(generation.rungs):
                break


def rounds_until_whole(
    master: Master, workers: Workers | Worker, generation: GenerationParams, enough: float
) -> Iterator[None]:
    """The same, but it ends early if the master comes to rest on a whole number, as on a peak-bound day."""
    values, rounds = [master.value], master.params.resting_rounds
    for _ in generation_rounds(master, workers, generation, enough):
        values.append(master.value)
        yield
        if master.is_whole and master.rests_on_a_whole_number(values[-1 - rounds :][0]):
            return


def _price(master: Master, pricer: Pricer, prices: Prices, workers: Workers | Worker, rung: PricingParams) -> Found:
    """One round, in two variants that miss different duties: two workers try both, and one takes turns.

    The second variant has paced completion bounds or, with no window rule to pace them by, slightly shaken prices.
    """
    master.rounds += 1
    pricer.side, params = master.side, master.params  # It may have gained rows.
    if master.rounds % 5 == 2:
        master.driving_multiplier = pricer.tune_driving_multiplier(prices, params.multiplier_resolution, workers.first)
    pricer.driving_multiplier = master.driving_multiplier
    paceable = bool(pricer.day.limits.window_break) or pricer.by_paid_time
    known = master.columns if master.rounds % params.all_roads else None

    def search(worker: Worker, varied: bool) -> Found:
        how = replace(rung, resolution=rung.resolution._replace(paced=varied))
        if varied and not paceable:
            noise = worker.random.uniform(1 - params.price_noise, 1 + params.price_noise, len(prices.trips))
            found = pricer.search(prices._replace(trips=prices.trips * noise), how, worker, known=known)
            profits = prices.earnings(found.columns, master.side) - found.columns.cost
            found = found._replace(best=1.0 + profits.max(initial=0.0))
        else:
            found = pricer.search(prices, how, worker, known=known)
        worker.generated += len(found.columns)
        return found

    if isinstance(workers, Worker):
        return search(workers, master.rounds % 3 != 0 if paceable else master.rounds % 2 == 0)
    plain, varied = workers.both(lambda worker: search(worker, False), lambda worker: search(worker, True))
    return plain.merge(varied)
