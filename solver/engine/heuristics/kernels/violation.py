"""The labour rules as annealing knows them: by how many minutes a duty misses them. A duty with none is legal."""

import math

from solver.engine.compile.jit import helper, kernel
from solver.engine.heuristics.kernels.arrays import DayRecords, Duties, Weights
from solver.engine.heuristics.kernels.duty_types import best_type, misfit
from solver.engine.heuristics.kernels.usage import use_of_sides
from solver.engine.kernels.arrays import NEVER, NONE, Limits
from solver.engine.kernels.connections import (
    changes_route,
    idle_cost,
    idle_minutes,
    idles_too_long,
    is_break,
    is_split,
    least_idle,
    signing_minutes,
    travel_cost,
)
from solver.engine.kernels.labels import RESET, towards_reset
from solver.engine.kernels.pay import earned

LATENESS = 3
"""What a minute of being late for a trip counts. It is the hardest violation to mend by further moves."""
EXTRA_PIECE = 30
IMPOSSIBLE = 100
"""The violation for a road that does not exist, a trip of another depot, and a ride where rides are off."""


@helper
def may_rest(day: DayRecords, limits: Limits, idle: int, place: int, other_end: int) -> bool:
    """Whether the idle time can be a break at this end of its deadhead. If it is long, it belongs at a depot."""
    suits = not idles_too_long(limits, idle, day.is_depot[place] >= day.is_depot[other_end])
    return is_break(limits, idle, day.restful[place]) and suits


@helper
def link(
    day: DayRecords, limits: Limits, weights: Weights, depot: int, last: int, trip: int
) -> tuple[float, int, int, int, int]:
    """From one trip to the next, where NONE is the depot: the cost, the violation, and the minutes of the way.

    Those are the deadhead before the idle time, the idle time, and the deadhead after it, which only a split has.
    """
    home = day.depot_place[depot]
    one, other = day.trips[last], day.trips[trip]
    here, there = home if last == NONE else one["destination"], home if trip == NONE else other["origin"]
    between, gap = last != NONE and trip != NONE, other["departure"] - one["arrival"]
    change = between and changes_route(one["last_route"], other["route"])
    if between and one["next"] == trip:
        return weights.route_change * change, 0, 0, 0, 0
    split = between and is_split(limits, gap)
    before, after, violation = day.deadhead[here, home if split else there], 0, 0
    if split:
        after = day.deadhead[home, there]
    if before + after >= NEVER:
        before, after, violation = 0, 0, IMPOSSIBLE
    signing = signing_minutes(limits, split) + limits.sign_on * (last == NONE) + limits.sign_off * (trip == NONE)
    cost = travel_cost(weights.work, weights.empty + weights.deadhead, before + after, signing)
    if not between:
        return cost * (last != trip), violation, before, 0, 0
    idle = idle_minutes(limits, gap, before + after, split)
    if split:
        violation += 0 if limits.splits_allowed else gap - limits.split_gap + 1
    else:
        resting = may_rest(day, limits, idle, here, there) or may_rest(day, limits, idle, there, here)
        cost += idle_cost(weights.work, weights.rest, max(idle, 0), resting)
        if idles_too_long(limits, idle, day.is_depot[here] or day.is_depot[there]):
            violation += min(idle - limits.max_idle, limits.split_gap - gap)
    if change:
        cost += weights.route_change
    late = max(least_idle(limits, one["block"], other["block"], split) - idle, 1 if trip <= last else 0)
    return cost, violation + LATENESS * late, before, idle, after


@helper
def link_weight(duties: Duties, last: int, trip: int) -> float:
    return float(max(duties.link_weight[max(last, trip)], duties.link_weight[trip if last == NONE else last]))


@helper
def _window_violation(limits: Limits, duties: Duties, breaks: int, moment: int) -> int:
    """The break that is lacking in the window that ends at this moment, and any work on top of a whole window."""
    opens, lacking = moment - limits.window, limits.window_break
    while breaks and lacking > 0 and duties.breaks[breaks - 1] > opens:
        breaks -= 2
        lacking -= duties.breaks[breaks + 1] - max(duties.breaks[breaks], opens)
    if limits.window_break and lacking == limits.window_break:
        lacking += opens - duties.breaks[breaks - 1]
    return max(lacking, 0)


@helper
def judge(
    day: DayRecords, limits: Limits, weights: Weights, duties: Duties, row: int, budget: float, retype: bool
) -> bool:
    """Write the duty's cost, violation, work, link costs and use of the side constraints.

    False, with the work unfinished, if its penalty is over the budget. A deadhead runs before its break unless that
    breaks a rule at once, since the later break serves the rest of the day better. With `retype`, the duty takes the
    type that suits it best.
    """
    duty = duties.duty[row]
    depot, length = duty["depot"], duty["length"]
    cost, penalty, weight = 0.0, 0.0, 1.0
    in_links = violation = start = end = rested = driven = stint = progress = longest = off = riding = 0
    last, breaks, piece_from, pieces, drives = NONE, 2, 0, 0, int(not limits.cutting)
    for position in range(length + 1):
        leg = duties.legs[row, position] if position < length else 0
        trip = max(leg, ~leg) if position < length else NONE
        spent, missed, before, idle, after = link(day, limits, weights, depot, last, trip)
        duties.links[row, position]["cost"], duties.links[row, position]["violation"] = spent, missed
        if limits.cutting and (last == NONE or trip == NONE or day.trips[last]["next"] != trip):
            minutes = day.trips[last]["arrival"] - piece_from
            violation += 0 if last == NONE else max(0, minutes - limits.max_piece, limits.min_piece - minutes)
            piece_from, pieces = day.trips[trip]["departure"], pieces + (trip != NONE)
        cost, driven = cost + spent, driven + (before + after) * drives
        if missed:
            in_links, penalty = in_links + missed, penalty + missed * link_weight(duties, last, trip)
        arrival, departure = day.trips[last]["arrival"], day.trips[trip]["departure"]
        split = idle > 0 and is_split(limits, departure - arrival)
        if last == NONE:
            start = departure - before - limits.sign_on
            duties.breaks[0], duties.breaks[1] = start - limits.window, start  # Time off duty counts as break.
        if trip == NONE:
            end = arrival + before + limits.sign_off
        here, there = day.trips[last]["destination"], day.trips[trip]["origin"]
        if is_break(limits, idle, True) and (
            split or may_rest(day, limits, idle, here, there) or may_rest(day, limits, idle, there, here)
        ):
            pause = arrival + before + limits.sign_off * split
            lacking = _window_violation(limits, duties, breaks, pause)
            pressed = (
                lacking > 0
                or stint + before * drives > limits.max_stint
                or not may_rest(day, limits, idle, there, here)
            )
            if before and pressed and may_rest(day, limits, idle, here, there) and not split:
                before, after, pause = 0, before, arrival
                lacking = _window_violation(limits, duties, breaks, pause)
            duties.breaks[breaks], duties.breaks[breaks + 1] = pause, pause + idle
            violation, rested, breaks, stint = violation + lacking, rested + idle, breaks + 2, stint + before * drives
            longest, off = max(longest, idle * (arrival - start >= limits.meal_after)), off + idle * split
            before, progress = 0, towards_reset(limits, progress, idle)
            if progress == RESET:
                violation, stint, progress = violation + max(0, stint - limits.max_stint), 0, 0
            if penalty + weight * violation > budget:
                return False
        stint += (before + after) * drives
        duties.links[row, position]["breaks"], duties.links[row, position]["off"] = rested - off, off
        if trip != NONE:
            minutes = day.trips[trip]["arrival"] - departure
            cost += (weights.work + weights.empty * (leg < 0)) * minutes
            at_the_wheel = day.trips[trip]["driving"] * (leg >= 0)
            driven, stint = driven + at_the_wheel, stint + at_the_wheel
            weight, riding = max(weight, duties.rule_weight[trip]), riding + (leg < 0)
            violation += 0 if day.allowed[depot, trip] and (leg >= 0 or limits.rides_allowed) else IMPOSSIBLE
        last = trip
    work = end - start - rested
    violation += _window_violation(limits, duties, breaks, end) + max(0, stint - limits.max_stint)
    violation += _total_violation(limits, end - start, rested, driven) + EXTRA_PIECE * max(
        0, pieces - limits.max_pieces
    )
    violation += max(0, min(end - start - limits.meal_over, limits.meal_minutes - longest))
    pay = earned(limits, end - start - off - min(rested - off, limits.unpaid_break), end - start)
    if retype and len(day.types) > 1:
        duty["type"] = best_type(day, duty["type"], start, end, work, off > 0, pay, weights.pay)
    violation += misfit(day, duty["type"], start, end, work, off > 0) * day.typed
    pay = max(pay, day.types[duty["type"]]["guarantee"])
    duty["as_a_whole"] = weights.pay * pay + weights.duty if length else 0.0
    duty["violation"], duty["work"] = (in_links + violation, work) if length else (0, 0)
    duty["penalty"] = penalty + weight * violation if length else 0.0
    if duty["penalty"] > budget:
        return False
    if riding or limits.cutting or len(day.side_split) or day.bus_out.size:
        cost += use_of_sides(day, weights, duties, row, pay)
    duty["cost"] = cost + duty["as_a_whole"] + weights.unevenness * duty["work"] * duty["work"]
    return True


@helper
def _total_violation(limits: Limits, span: int, rested: int, driven: int) -> int:
    length, short = span - rested * limits.need_by_work, 0
    for need in range(len(limits.need_over)):
        short = max(short, min(length - limits.need_over[need], limits.need_minutes[need] - rested))
    over = max(0, span - rested - limits.max_work) + max(0, driven - limits.max_driving)
    return short + over + max(0, span - limits.max_span, limits.min_span - span)


@kernel
def judge_all(day: DayRecords, limits: Limits, weights: Weights, duties: Duties) -> None:
    for row in range(len(duties.duty)):
        judge(day, limits, weights, duties, row, math.inf, False)
