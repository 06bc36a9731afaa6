"""The labour rules as annealing knows them: by how many minutes a duty misses them. A duty with none is legal."""

import math

from solver.engine.heuristics.kernels.duty_types import best_type, misfit
from solver.engine.heuristics.kernels.shapes import Duties, Problem, Weights
from solver.engine.heuristics.kernels.usage import use_of_sides
from solver.engine.jit import helper, kernel
from solver.engine.pricing.kernels.labels import RESET, towards_reset
from solver.engine.pricing.kernels.pay import earned
from solver.engine.pricing.kernels.shapes import NEVER, NONE, Limits

LATENESS = 3
"""What a minute of being late for a trip counts. It is the hardest violation to mend by further moves."""
EXTRA_PIECE = 30
IMPOSSIBLE = 100
"""The violation for a road that does not exist, a trip of another depot, and a ride where rides are off."""


@helper
def may_rest(problem: Problem, limits: Limits, idle: int, place: int, other_end: int) -> bool:
    """Whether the idle time can be a break at this end of its deadhead. If it is long, it belongs at a depot."""
    return bool(
        problem.restful[place] and (idle <= limits.max_idle or problem.is_depot[place] >= problem.is_depot[other_end])
    )


@helper
def link(
    problem: Problem, limits: Limits, weights: Weights, depot: int, last: int, trip: int
) -> tuple[float, int, int, int, int]:
    """From one trip to the next, where NONE is the depot: the cost, the violation, and the minutes of the way.

    Those are the deadhead before the idle time, the idle time, and the deadhead after it, which only a split has.
    """
    home = problem.depot_place[depot]
    one, other = problem.trips[last], problem.trips[trip]
    here, there = home if last == NONE else one["destination"], home if trip == NONE else other["origin"]
    between, gap = last != NONE and trip != NONE, other["departure"] - one["arrival"]
    change = between and one["last_route"] != other["route"] and min(one["last_route"], other["route"]) > NONE
    if between and one["next"] == trip:
        return weights.route_change * change, 0, 0, 0, 0
    split = between and gap >= limits.split_gap
    before, after, violation = problem.deadhead[here, home if split else there], 0, 0
    if split:
        after = problem.deadhead[home, there]
    if before + after >= NEVER:
        before, after, violation = 0, 0, IMPOSSIBLE
    signing = limits.sign_on * (split or last == NONE) + limits.sign_off * (split or trip == NONE)
    cost = weights.work * (before + after + signing) + (weights.empty + weights.deadhead) * (before + after)
    if not between:
        return cost * (last != trip), violation, before, 0, 0
    idle, least = gap - before - after - signing, limits.turnaround
    if one["block"] != other["block"] and min(one["block"], other["block"]) != NONE:
        least = max(least, limits.changeover)
    if split:
        least = max(least, limits.min_break)
        violation += 0 if limits.splits_allowed else gap - limits.split_gap + 1
    else:
        resting = idle >= limits.min_break and (
            may_rest(problem, limits, idle, here, there) or may_rest(problem, limits, idle, there, here)
        )
        cost += (weights.rest if resting else weights.work) * max(idle, 0)
        if idle > limits.max_idle and not (problem.is_depot[here] or problem.is_depot[there]):
            violation += min(idle - limits.max_idle, limits.split_gap - gap)
    if change:
        cost += weights.route_change
    late = max(least - idle, 1 if trip <= last else 0)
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
    problem: Problem, limits: Limits, weights: Weights, duties: Duties, row: int, budget: float, retype: bool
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
        spent, missed, before, idle, after = link(problem, limits, weights, depot, last, trip)
        duties.links[row, position]["cost"], duties.links[row, position]["violation"] = spent, missed
        if limits.cutting and (last == NONE or trip == NONE or problem.trips[last]["next"] != trip):
            minutes = problem.trips[last]["arrival"] - piece_from
            violation += 0 if last == NONE else max(0, minutes - limits.max_piece, limits.min_piece - minutes)
            piece_from, pieces = problem.trips[trip]["departure"], pieces + (trip != NONE)
        cost, driven = cost + spent, driven + (before + after) * drives
        if missed:
            in_links, penalty = in_links + missed, penalty + missed * link_weight(duties, last, trip)
        arrival, departure = problem.trips[last]["arrival"], problem.trips[trip]["departure"]
        split = idle > 0 and departure - arrival >= limits.split_gap
        if last == NONE:
            start = departure - before - limits.sign_on
            duties.breaks[0], duties.breaks[1] = start - limits.window, start  # Time off duty counts as break.
        if trip == NONE:
            end = arrival + before + limits.sign_off
        here, there = problem.trips[last]["destination"], problem.trips[trip]["origin"]
        if idle >= limits.min_break and (
            split or may_rest(problem, limits, idle, here, there) or may_rest(problem, limits, idle, there, here)
        ):
            pause = arrival + before + limits.sign_off * split
            lacking = _window_violation(limits, duties, breaks, pause)
            pressed = (
                lacking > 0
                or stint + before * drives > limits.max_stint
                or not may_rest(problem, limits, idle, there, here)
            )
            if before and pressed and may_rest(problem, limits, idle, here, there) and not split:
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
            minutes = problem.trips[trip]["arrival"] - departure
            cost += (weights.work + weights.empty * (leg < 0)) * minutes
            at_the_wheel = problem.trips[trip]["driving"] * (leg >= 0)
            driven, stint = driven + at_the_wheel, stint + at_the_wheel
            weight, riding = max(weight, duties.rule_weight[trip]), riding + (leg < 0)
            violation += 0 if problem.allowed[depot, trip] and (leg >= 0 or limits.rides_allowed) else IMPOSSIBLE
        last = trip
    work = end - start - rested
    violation += _window_violation(limits, duties, breaks, end) + max(0, stint - limits.max_stint)
    violation += _total_violation(limits, end - start, rested, driven) + EXTRA_PIECE * max(
        0, pieces - limits.max_pieces
    )
    violation += max(0, min(end - start - limits.meal_over, limits.meal_minutes - longest))
    pay = earned(limits, end - start - off - min(rested - off, limits.unpaid_break), end - start)
    if retype and len(problem.types) > 1:
        duty["type"] = best_type(problem, duty["type"], start, end, work, off > 0, pay, weights.pay)
    violation += misfit(problem, duty["type"], start, end, work, off > 0) * problem.typed
    pay = max(pay, problem.types[duty["type"]]["guarantee"])
    duty["as_a_whole"] = weights.pay * pay + weights.duty if length else 0.0
    duty["violation"], duty["work"] = (in_links + violation, work) if length else (0, 0)
    duty["penalty"] = penalty + weight * violation if length else 0.0
    if duty["penalty"] > budget:
        return False
    if riding or limits.cutting or len(problem.side_split) or problem.bus_out.size:
        cost += use_of_sides(problem, weights, duties, row, pay)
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
def judge_all(problem: Problem, limits: Limits, weights: Weights, duties: Duties) -> None:
    for row in range(len(duties.duty)):
        judge(problem, limits, weights, duties, row, math.inf, False)
