"""Proven bounds. Whatever the prices are, exact pricing says what the best duty earns, and that limits any roster."""

import math
from typing import NamedTuple

from solver.engine.board import Certificate
from solver.engine.crew import Lane
from solver.engine.master import Master
from solver.engine.pricing import MOST_LABELS
from solver.engine.resolution import Resolution

ROUGH = Resolution(80, 6, optimistic=True)


class Attempt(NamedTuple):
    resolution: Resolution
    labels: int
    """For each trip, on average."""


QUICK = Attempt(Resolution(80, 15, optimistic=True), 30)
MIDDLING = Attempt(Resolution(160, 60, optimistic=True), 200)
THOROUGH = Attempt(MIDDLING.resolution, 2000)


class Certified(NamedTuple):
    certificate: Certificate
    news: bool
    """Whether it found duties that mend the prices, so that another try may do better."""


def certify(master: Master, lane: Lane, attempt: Attempt, wish: float) -> Certified:
    """Prove as low a limit on a duty's value as the room allows, but none below `wish`, which would do.

    The higher the limit, the more the bound table prunes. The duties found on the way join the master.
    """
    pricer, prices = master.pricer(exact=True), master.prices
    room = min(MOST_LABELS, attempt.labels * max(pricer.size, 500))
    lane.work += room // 10
    found = pricer.exact(prices, attempt.resolution, wish, room, lane)
    if found is None:
        ceiling = max(wish, pricer.ceiling(prices, attempt.resolution, lane))
        limits = (wish + (ceiling - wish) * share for share in ((0.3, 0.6) if attempt is not QUICK else ()))
        found = next(filter(None, (pricer.exact(prices, attempt.resolution, at, room, lane) for at in limits)), None)
    if found is not None:
        master.add(found.columns)
    proven = ceiling if found is None else found.best
    certificate = Certificate(prices.trips, master.revenue(prices), proven + 1e-9, prices.split)
    return Certified(certificate, found is not None and len(found.columns) > 0)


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
