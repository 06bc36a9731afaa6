"""Proven bounds. Whatever the prices are, exact pricing says what the best duty earns, and that limits any roster."""

import math
from typing import NamedTuple

from solver.engine.board import Certificate
from solver.engine.crew import Lane
from solver.engine.master import Master
from solver.engine.resolution import Resolution

ROUGH = Resolution(80, 6, optimistic=True)
FINE = Resolution(160, 60, optimistic=True)


class Attempt(NamedTuple):
    resolution: Resolution
    room: int
    """The most labels that exact pricing may hold."""


QUICK = Attempt(ROUGH, 60_000)
THOROUGH = Attempt(FINE, 3_000_000)


def certify(master: Master, lane: Lane, attempt: Attempt, wish: float) -> Certificate:
    """Prove as low a limit on a duty's value as the room allows, but none below `wish`, which would do.

    The duties found on the way join the master.
    """
    pricer, prices = master.pricer(exact=True), master.prices
    proven = max(wish, pricer.ceiling(prices, ROUGH, lane))
    lane.work += pricer.size * (3 if attempt is QUICK else 20)
    for threshold in (wish, wish + (proven - wish) * 0.4, wish + (proven - wish) * 0.7) if proven > wish else ():
        if found := pricer.exact(prices, attempt.resolution, threshold, attempt.room, lane):
            proven = found.best
            master.add(found.columns)
            break
    return Certificate(prices.trips, master.revenue(prices), proven + 1e-9, prices.split)


def wish_for(master: Master, duties: int) -> float:
    """The limit on a duty's value that would prove that the master's trips need this many duties."""
    return max(1.0, master.revenue(master.prices) / (duties - 1 + 1e-3)) if duties > 1 else 1.0


def settle(master: Master) -> int:
    """Solve the master closely, as a proof needs, and return the count that it points to."""
    for _ in range(12):
        before = master.value
        master.solve(200)
        if master.error + abs(master.value - before) < 2e-5 * master.value:
            break
    return math.ceil(master.value - 0.01)
