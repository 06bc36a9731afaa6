"""The arithmetic of a connection, which is all that lies between two trips of a duty.

Pricing, its bounds and annealing all take it from here. The checker has its own, on purpose.
"""

from solver.engine.compile.jit import helper
from solver.engine.kernels.arrays import NEVER, NONE, WORTHLESS, Limits, PricingCosts


@helper
def is_split(limits: Limits, gap: int) -> bool:
    """Whether the driver spends this gap between two trips off duty, at the depot."""
    return gap >= limits.split_gap


@helper
def signing_minutes(limits: Limits, split: bool) -> int:
    """The time for signing off and on again within a connection."""
    return (limits.sign_off + limits.sign_on) * split


@helper
def idle_minutes(limits: Limits, gap: int, moves: int, split: bool) -> int:
    """What is left of the gap after the minutes of deadhead and any signing. It is negative if the driver is late."""
    return gap - moves - signing_minutes(limits, split)


@helper
def least_idle(limits: Limits, block: int, next_block: int, split: bool) -> int:
    """The idle time that a legal connection between trips of these blocks needs."""
    changes_bus = block != next_block and min(block, next_block) != NONE
    return max(limits.turnaround, limits.changeover * changes_bus, limits.min_break * split)


@helper
def is_break(limits: Limits, idle: int, restful: bool) -> bool:
    """Whether idle time is a break, given whether its place allows one. Otherwise it is a wait, which is work."""
    return restful and idle >= limits.min_break


@helper
def idles_too_long(limits: Limits, idle: int, at_depot: bool) -> bool:
    return idle > limits.max_idle and not at_depot


@helper
def changes_route(route: int, next_route: int) -> bool:
    """A blank route is no change."""
    return route != next_route and min(route, next_route) > NONE


@helper
def travel_cost(work_rate: float, deadhead_rate: float, moves: int, signing: int) -> float:
    """The cost of the minutes of deadhead and of signing. It serves for a pull-out and a pull-in too."""
    return work_rate * (moves + signing) + deadhead_rate * moves


@helper
def idle_cost(work_rate: float, break_rate: float, idle: int, resting: bool) -> float:
    """The cost of idle time on duty. The idle time of a split is free."""
    return (break_rate if resting else work_rate) * idle


@helper
def depot_run(costs: PricingCosts, move: int, signing: int, driving_charge: float) -> float:
    """What a pull-out or a pull-in adds to a duty's value, with a further charge on each minute that it drives."""
    return WORTHLESS if move >= NEVER else -travel_cost(costs.work, costs.empty + driving_charge, move, signing)
