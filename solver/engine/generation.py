"""Column generation: price, add, solve again, and look harder when the easy duties run out."""

from typing import NamedTuple

from solver.engine.crew import Crew, Lane, first_lane
from solver.engine.kernels.shapes import NEVER
from solver.engine.master import Master
from solver.engine.pricing import Effort, Found, Pricer
from solver.engine.resolution import Resolution

LADDER = (
    Effort(Resolution(40, 4, reach=32)),
    Effort(Resolution(80, 6, reach=256), width=1, cell_shift=8, plenty=12),
    Effort(Resolution(80, 12, reach=40), width=1, cell_shift=4),
    Effort(Resolution(160, 12, reach=NEVER), width=2, cell_shift=3, plenty=64),
    Effort(Resolution(160, 12, reach=NEVER), width=12, cell_shift=3, plenty=256),
    Effort(Resolution(160, 20, reach=NEVER), width=24, cell_shift=2, plenty=512),
)
_WEIGHTS = (1, 3, 5, 15, 50, 150)
"""About how long a round takes on each rung."""


class Plan(NamedTuple):
    first: int
    last: int
    """The rungs of the ladder to start and to give up on."""
    rounds: int
    tolerance: float
    """A rung is spent when its best duty is worth less than 1 + tolerance, or the master has all but stopped moving."""
    steps: int = 100
    """Of the master, in each round."""


def generate(master: Master, hands: Crew | Lane, plan: Plan, enough: float = 0.0) -> int:
    """Improve the master until the plan is spent or its value is at most `enough`. Returns the rung reached."""
    pricer = master.pricer()
    rung, values = plan.first, [master.value]
    for _ in range(plan.rounds):
        if master.value + master.error <= enough:
            break
        found = _price(master, pricer, hands, rung)
        master.trim()
        master.add(found.columns)
        master.solve(plan.steps)
        values.append(master.value)
        recent = values[-5:]
        still = len(recent) == 5 and max(recent) - min(recent) + master.error < 0.05 * plan.tolerance * master.value
        if still or found.best < 1 + plan.tolerance:
            if rung == plan.last:
                break
            rung, values = rung + 1, [master.value]
    return rung


def _price(master: Master, pricer: Pricer, hands: Crew | Lane, rung: int) -> Found:
    """One round. The paced and the plain bound miss different duties: a crew tries both, and a lane takes turns."""
    master.rounds += 1
    if master.rounds % 5 == 2:
        master.toll = pricer.tune_toll(master.prices, LADDER[0].resolution, first_lane(hands))
    pricer.toll = master.toll

    def search(lane: Lane, paced: bool) -> Found:
        effort = LADDER[rung]
        effort = effort._replace(resolution=effort.resolution._replace(paced=paced))
        found = pricer.search(master.prices, effort, lane)
        lane.work += _WEIGHTS[rung] * pricer.size + 200
        lane.generated += len(found.columns)
        return found

    if isinstance(hands, Lane):
        return search(hands, master.rounds % 3 != 0)
    plain, paced = hands.both(lambda lane: search(lane, False), lambda lane: search(lane, True))
    return plain.merge(paced)
