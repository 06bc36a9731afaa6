"""Explicit arcs, for the costs and rules that depend on both ends of a connection."""

from typing import NamedTuple

from solver.engine.compile.jit import Floats, Ints, helper, kernel
from solver.engine.kernels.arrays import NEVER, NONE, WORTHLESS, Limits, Network, PricingCosts
from solver.engine.kernels.connections import (
    changes_route,
    idle_cost,
    idle_minutes,
    idles_too_long,
    is_break,
    least_idle,
    travel_cost,
)

IDLE_CLASSES = 4
"""A wait, a short break, a break that makes a meal, and a long one."""


class Arcs(NamedTuple):
    """The connections without a split. Staying on the bus, in run cutting, is none."""

    first: Ints
    to: Ints
    """to[first[i] : first[i + 1]] are the trips that may follow trip i."""


@helper
def connection(net: Network, limits: Limits, costs: PricingCosts, last: int, trip: int) -> tuple[float, int]:
    """What it costs, apart from pay and a change of route, and the most break that it holds."""
    here, there = net.destination[last], net.origin[trip]
    gap, move = net.departure[trip] - net.arrival[last], net.deadhead[here, there]
    idle = idle_minutes(limits, gap, move, False)
    resting = is_break(limits, idle, net.restful[here] or net.restful[there])
    cost = travel_cost(costs.work, costs.empty, move, 0) + idle_cost(costs.work, costs.rest, idle, resting)
    return cost, idle * resting


@kernel
def list_arcs(net: Network, limits: Limits, horizon: int, arcs: Arcs) -> None:
    """Write all the arcs with a gap under the horizon."""
    count = 0
    for last in range(len(net.trip)):
        here = net.destination[last]
        for trip in range(last + 1, len(net.trip)):
            gap, there = net.departure[trip] - net.arrival[last], net.origin[trip]
            if gap >= horizon:
                break
            idle = idle_minutes(limits, gap, net.deadhead[here, there], False)
            if (
                idle >= least_idle(limits, net.block[last], net.block[trip], False)
                and trip != net.next[last]
                and not idles_too_long(limits, idle, net.is_depot[here] or net.is_depot[there])
            ):
                arcs.to[count] = trip
                count += 1
        arcs.first[last + 1] = count


@kernel
def choose_arcs(
    net: Network, limits: Limits, costs: PricingCosts, every: Arcs, chosen: Arcs, potential: Floats, merits: Floats
) -> None:
    """Keep each trip's best few arcs in each class of idle time, by what a bus with no rules would go on to earn.

    `merits` has room for those of one trip. The arcs come out last trip first, and `chosen.first` is filled to match.
    """
    each, used = len(merits) // IDLE_CLASSES, len(chosen.to)
    meal = limits.meal_minutes if limits.meal_over < NEVER else max(30, limits.window_break)
    chosen.first[len(net.trip)] = used
    for last in range(len(net.trip) - 1, -1, -1):
        base, best = used - len(merits), -(costs.work + costs.empty + costs.pay) * min(net.pull_in[last], 120)
        merits[:] = WORTHLESS
        for arc in range(every.first[last], every.first[last + 1]):
            trip = every.to[arc]
            cost, rest = connection(net, limits, costs, last, trip)
            merit = potential[trip] - cost - costs.pay * (net.departure[trip] - net.arrival[last])
            if changes_route(net.last_route[last], net.route[trip]):
                merit -= costs.route_change
            slot = each * ((rest > 0) + (rest >= meal) + (rest >= 2 * meal))
            if limits.cutting:  # Nearly every change of bus is a break.
                slot = each * min((net.departure[trip] - net.arrival[last] - limits.turnaround) // 20, IDLE_CLASSES - 1)
            if merit > merits[slot]:  # Each class is sorted, with its worst first.
                best, top = max(best, merit), slot + each - 1
                while slot < top and merit > merits[slot + 1]:
                    merits[slot], chosen.to[base + slot] = merits[slot + 1], chosen.to[base + slot + 1]
                    slot += 1
                merits[slot], chosen.to[base + slot] = merit, trip
        for slot in range(len(merits) - 1, -1, -1):
            if merits[slot] > WORTHLESS:
                used -= 1
                chosen.to[used] = chosen.to[base + slot]
        minutes = net.arrival[last] - net.departure[last]
        best = best if net.next[last] == NONE else max(best, potential[net.next[last]])
        gain = -costs.ride * minutes if costs.taken[last] else costs.price[last]
        chosen.first[last], potential[last] = used, best + gain - (costs.work + costs.pay) * minutes
