"""The loop of simulated annealing: draw a move, judge it as cheaply as will do, and keep it or not."""

from typing import NamedTuple

from solver.engine.compile.jit import Floats, Ints, helper, kernel, wide
from solver.engine.heuristics.kernels.arrays import DayRecords, Duties, Weights
from solver.engine.heuristics.kernels.buses import note_outings, take_buses
from solver.engine.heuristics.kernels.moves import Neighbourhood, Stretch, between, connect, draw, splice, trip_at
from solver.engine.heuristics.kernels.violation import judge, link, link_weight
from solver.engine.kernels.arrays import NEVER, NONE, Limits
from solver.engine.kernels.connections import is_break, is_split
from solver.engine.kernels.pay import earned

SCALE = 1024
"""Chances are counted out of this."""
_MOST_BUS_MINUTES = 40
"""A move is judged in full if saving this many minutes of buses over the cap would pay for it."""


class Excess(NamedTuple):
    over: Floats
    """Each side constraint's use less its limit."""
    spare_buses: Ints
    """As in `Fleet`."""
    steps: Ints
    """Room for the depot runs of four duties."""


class Schedule(NamedTuple):
    moves: int
    thresholds: Floats
    """A move is kept if it adds less than one of these, drawn at random."""
    penalty: float
    """On a minute of violation, times the duty's weight."""
    side_penalty: float
    """On a unit over a side constraint."""
    bus_penalty: float
    """On each minute of each bus over a cap."""
    focus: int
    """The chance that a move starts at an illegal duty."""
    rides: int
    """The chance of a move about rides."""
    pairs: int
    """The chance of pairing two duties at random."""
    until_legal: bool


@helper
def _least_rise(
    day: DayRecords, limits: Limits, weights: Weights, duties: Duties, out: Stretch, into: Stretch
) -> tuple[float, float]:
    """With `into` in place of `out`: the change in the cost of the links and of the pay, and some of the violation.

    That is the violation in those links and in the span.
    """
    duty = duties.duty[out.duty]
    before, after = trip_at(duties, out.duty, out.first - 1), trip_at(duties, out.duty, out.beyond)
    change, violation = -duties.links[out.duty, out.first]["cost"], 0.0
    if out.beyond > out.first:
        change -= duties.links[out.duty, out.beyond]["cost"]
    head, tail, one_idle = after, before, 0
    if into.beyond > into.first:
        head, tail = trip_at(duties, into.duty, into.first), trip_at(duties, into.duty, into.beyond - 1)
        cost, missed, _, one_idle, _ = link(day, limits, weights, duty["depot"], before, head)
        change, violation = change + cost, missed * link_weight(duties, before, head)
    cost, missed, _, other_idle, _ = link(day, limits, weights, duty["depot"], tail, after)
    violation += missed * link_weight(duties, tail, after)
    first = head if before == NONE else trip_at(duties, out.duty, 0)
    last = tail if after == NONE else trip_at(duties, out.duty, duty["length"] - 1)
    if first != NONE:
        home, one, other = day.depot_place[duty["depot"]], day.trips[first], day.trips[last]
        runs = day.deadhead[home, one["origin"]] + day.deadhead[other["destination"], home]
        span = other["arrival"] - one["departure"] + runs % NEVER + limits.sign_on + limits.sign_off
        violation += max(0, span - limits.max_span)
        if weights.pay:
            breaks, off = _rest_kept(duties, out, into)
            for earlier, later, idle in ((before, head, one_idle), (tail, after, other_idle)):
                if is_split(limits, day.trips[later]["departure"] - day.trips[earlier]["arrival"]):
                    off += max(idle, 0)
                elif is_break(limits, idle, True):
                    breaks += idle
            pay = earned(limits, span - off - min(breaks, limits.unpaid_break), span)
            change += weights.pay * max(pay, day.least_guarantee)
        change += weights.duty
    return change + cost - duty["as_a_whole"], violation


@helper
def _rest_kept(duties: Duties, out: Stretch, into: Stretch) -> tuple[int, int]:
    """The minutes of break and of split in the links that the new duty takes over unchanged."""
    breaks = off = 0
    for row, since, until in (
        (out.duty, 0, out.first - 1),
        (into.duty, into.first, into.beyond - 1),
        (out.duty, out.beyond, wide(duties.duty[out.duty]["length"])),
    ):
        if since < until:
            breaks += duties.links[row, until]["breaks"] - duties.links[row, since]["breaks"]
            off += duties.links[row, until]["off"] - duties.links[row, since]["off"]
    return breaks, off


@helper
def _list_illegal(duties: Duties, around: Neighbourhood) -> int:
    count = 0
    for row in range(len(duties.duty)):
        around.illegal[count] = row
        count += duties.duty[row]["violation"] > 0
    return count


@helper
def _keep(duties: Duties, around: Neighbourhood, row: int, trial: Duties, source: int) -> None:
    duties.duty[row] = trial.duty[source]
    for position in range(duties.duty[row]["length"] + 1):
        duties.links[row, position] = trial.links[source, position]
    for position in range(duties.duty[row]["length"]):
        leg = duties.legs[row, position] = trial.legs[source, position]
        if leg >= 0:
            around.owner[leg], around.position[leg] = row, position
    for side in range(duties.usage.shape[1]):
        duties.usage[row, side] = trial.usage[source, side]
    for run in range(duties.duty[row]["depot_runs"]):
        duties.outings[row, run] = trial.outings[source, run]


@kernel
def anneal(
    day: DayRecords,
    limits: Limits,
    weights: Weights,
    schedule: Schedule,
    around: Neighbourhood,
    duties: Duties,
    trial: Duties,
    excess: Excess,
) -> int:
    """Try the schedule's moves, and count those tried."""
    over, spare, types, bus_minutes = excess.over, excess.spare_buses, len(day.types), 0
    for slot in range(len(spare)):
        bus_minutes += max(0, -spare[slot])
    illegal, room, depots = _list_illegal(duties, around), duties.legs.shape[1], len(day.depot_place)
    for move in range(schedule.moves):
        trip = wide(around.movable[draw(around, len(around.movable))])
        if illegal and draw(around, SCALE) < schedule.focus:
            row = around.illegal[draw(around, illegal)]
            trip = trip_at(duties, row, draw(around, duties.duty[row]["length"]))
        back, kind, own = draw(around, 2), draw(around, SCALE), wide(around.owner[trip])
        other = wide(around.neighbours[trip, back, draw(around, 1 + draw(around, around.neighbours.shape[2]))])
        if own == NONE or (other != NONE and around.owner[other] == NONE):
            continue
        changed, riding, moving = 2, False, depots * types > 1 and draw(around, 4 if depots > 1 else 32) == 0
        if kind < schedule.rides:
            at = around.position[trip] + 1 - back
            beside = at - back
            if trip_at(duties, own, beside) != NONE and duties.legs[own, beside] < 0:
                one, two, changed = Stretch(own, beside, beside + 1), Stretch(own, 0, 0), 1
            elif other != NONE:
                source = wide(around.position[other])
                one, two = Stretch(own, at, at), Stretch(wide(around.owner[other]), source, source + 1)
                changed, riding = 1 + draw(around, 2), True
            else:
                continue
        elif other == NONE or kind >= SCALE - schedule.pairs:
            since = day.trips[trip]["departure"] + 1 - back
            until = since + draw(around, limits.max_span) if draw(around, 2) else NEVER
            one = between(day, duties, own, since, until)
            two = between(day, duties, draw(around, len(duties.duty)), since, until)
        else:
            one, two = connect(day, duties, around, trip, other, back)
        if changed == 2 and one.duty == two.duty:
            if not moving:
                continue
            one, two, changed, riding = Stretch(own, 0, 0), Stretch(own, 0, 0), 1, False

        first, second = duties.duty[one.duty], duties.duty[two.duty]
        allowance = schedule.thresholds[draw(around, len(schedule.thresholds))]
        allowance += schedule.penalty * first["penalty"]
        if changed == 2:
            allowance += schedule.penalty * second["penalty"]
        for side in range(len(over)):
            allowance += schedule.side_penalty * max(over[side], 0.0)
        hope = schedule.bus_penalty * min(bus_minutes, _MOST_BUS_MINUTES)
        change, missed = -first["cost"] - second["cost"], 0.0
        if changed == 2 and not (riding or moving) and first["depot"] == second["depot"]:
            change, violation = _least_rise(day, limits, weights, duties, one, two)
            more, missed = _least_rise(day, limits, weights, duties, two, one)
            change += more - weights.unevenness * (first["work"] - second["work"]) ** 2
            if change + schedule.penalty * (violation + missed) > allowance + hope:
                continue
        budget = (allowance + hope - change) / schedule.penalty + 1e-9

        rise, fits = 0.0, True
        for row in range(changed):
            out, into = (two, two if riding else one) if row else (one, two)
            old = duties.duty[out.duty]
            fits = old["length"] + into.beyond - into.first <= room
            if not fits:
                break
            splice(duties, out, into, trial, row)
            new = trial.duty[row]
            if riding and row == changed - 1:  # The duty rides the other trip, or drives it while its old driver rides.
                trial.legs[row, out.first] = ~other
            if moving:
                base = draw(around, depots * types)
                new["depot"], new["type"] = base // types, base % types
            retype = types > 1 and not moving and draw(around, 3) > 0
            fits = judge(day, limits, weights, trial, row, budget - (1 - row) * missed, retype)
            if not fits:
                break
            rise, budget = rise + new["cost"] - old["cost"] + schedule.penalty * new["penalty"], budget - new["penalty"]
        for side in range(len(over)):
            used = over[side] + trial.usage[0, side] - duties.usage[one.duty, side]
            used += (changed - 1) * (trial.usage[1, side] - duties.usage[two.duty, side])
            rise += schedule.side_penalty * max(used, 0.0)
        if not fits or rise > allowance + hope:
            continue
        if len(spare):
            steps = 0
            for row in range(changed):
                steps = note_outings(duties, two.duty if row else one.duty, -1, excess.steps, steps)
                steps = note_outings(trial, row, 1, excess.steps, steps)
            if rise + schedule.bus_penalty * take_buses(spare, excess.steps, steps, False) > allowance:
                continue
            bus_minutes += take_buses(spare, excess.steps, steps, True)

        relist, exceeded = False, bus_minutes > 0
        for row in range(changed):
            target = two.duty if row else one.duty
            relist = relist or (duties.duty[target]["violation"] > 0) != (trial.duty[row]["violation"] > 0)
            for side in range(len(over)):
                over[side] += trial.usage[row, side] - duties.usage[target, side]
            _keep(duties, around, target, trial, row)
        if relist:
            illegal = _list_illegal(duties, around)
        for side in range(len(over)):
            exceeded = exceeded or over[side] > 1e-6
        if schedule.until_legal and not illegal and not exceeded:
            return move + 1
    return schedule.moves
