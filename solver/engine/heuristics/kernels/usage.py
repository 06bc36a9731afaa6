"""What a duty in annealing uses of the limits on the whole roster."""

from solver.engine.compile.jit import helper
from solver.engine.heuristics.kernels.arrays import DayRecords, Duties, Weights
from solver.engine.kernels.arrays import END, LEAVE, NEVER, NONE, RESUME, START, UNCHANGED
from solver.engine.kernels.connections import changes_route


@helper
def use_of_sides(day: DayRecords, weights: Weights, duties: Duties, row: int, pay: float) -> float:
    """Write the duty's use of the side constraints and of buses. Give the cost that its links do not show.

    That is what lies inside the stretches of a block, and the changes of route across them and across rides.
    """
    duty, usage = duties.duty[row], duties.usage[row]
    depot, length, home = duty["depot"], duty["length"], day.depot_place[duty["depot"]]
    terms, capped = day.side_at_depot[depot * len(day.types) + duty["type"]], day.bus_out.size > 0
    for side in range(len(usage)):
        usage[side] = day.side_split[side] * (duties.links[row, length]["off"] > 0)
    runs = deadhead = ridden = inside = changes = seen = 0
    place, route, driven_route = home, NONE, NONE
    for position in range(length):
        leg = duties.legs[row, position]
        trip = max(leg, ~leg)
        one, off = day.trips[trip], duties.links[row, position]["off"]
        sets_out = position == 0 or off > duties.links[row, position - 1]["off"]
        goes_home = position == length - 1 or duties.links[row, position + 1]["off"] > off
        for side in range(len(usage) if sets_out else 0):
            usage[side] += terms[trip, RESUME if position else START, side]
        for side in range(len(usage) if goes_home else 0):
            usage[side] += terms[trip, END if position == length - 1 else LEAVE, side]
        if capped and sets_out:
            duties.outings[row, runs], runs = day.bus_out[depot, trip], runs + 1
        if capped and goes_home:
            duties.outings[row, runs], runs = day.bus_back[depot, trip], runs + 1
        ridden += (one["arrival"] - one["departure"]) * (leg < 0)
        deadhead += day.deadhead[place, one["origin"]] % NEVER
        deadhead += day.deadhead[one["destination"], home] % NEVER * goes_home
        seen += changes_route(route, one["route"])
        place, route, inside = home if goes_home else one["destination"], one["last_route"], inside + one["empty"]
        if leg >= 0 and route != UNCHANGED:
            changes += one["route_changes"] + changes_route(driven_route, one["route"])
            driven_route = route
    for side in range(len(usage) if length else 0):
        rates = day.side_rates[side]
        usage[side] += (
            rates["work"] * duty["work"]
            + rates["empty"] * (deadhead + ridden + inside)
            + rates["deadhead"] * deadhead
            + rates["pay"] * pay
            + rates["route_change"] * changes
        )
    duty["depot_runs"] = runs
    return float(weights.route_change * (changes - seen) + weights.empty * inside)
