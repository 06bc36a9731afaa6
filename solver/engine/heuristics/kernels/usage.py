"""What a duty in annealing uses of the limits on the whole roster."""

from solver.engine.heuristics.kernels.shapes import Duties, Problem, Weights
from solver.engine.jit import helper
from solver.engine.pricing.kernels.shapes import END, LEAVE, NEVER, NONE, RESUME, START, UNCHANGED


@helper
def use_of_sides(problem: Problem, weights: Weights, duties: Duties, row: int, pay: float) -> float:
    """Write the duty's use of the side constraints and of buses. Give the cost that its links do not show.

    That is what lies inside the stretches of a block, and the changes of route across them and across rides.
    """
    duty, usage = duties.duty[row], duties.usage[row]
    depot, length, home = duty["depot"], duty["length"], problem.depot_place[duty["depot"]]
    terms, capped = problem.side_at_depot[depot * len(problem.types) + duty["type"]], problem.bus_out.size > 0
    for side in range(len(usage)):
        usage[side] = problem.side_split[side] * (duties.links[row, length]["off"] > 0)
    runs = deadhead = ridden = inside = changes = seen = 0
    place, route, driven_route = home, NONE, NONE
    for position in range(length):
        leg = duties.legs[row, position]
        trip = max(leg, ~leg)
        one, off = problem.trips[trip], duties.links[row, position]["off"]
        sets_out = position == 0 or off > duties.links[row, position - 1]["off"]
        goes_home = position == length - 1 or duties.links[row, position + 1]["off"] > off
        for side in range(len(usage) if sets_out else 0):
            usage[side] += terms[trip, RESUME if position else START, side]
        for side in range(len(usage) if goes_home else 0):
            usage[side] += terms[trip, END if position == length - 1 else LEAVE, side]
        if capped and sets_out:
            duties.outings[row, runs], runs = problem.bus_out[depot, trip], runs + 1
        if capped and goes_home:
            duties.outings[row, runs], runs = problem.bus_back[depot, trip], runs + 1
        ridden += (one["arrival"] - one["departure"]) * (leg < 0)
        deadhead += problem.deadhead[place, one["origin"]] % NEVER
        deadhead += problem.deadhead[one["destination"], home] % NEVER * goes_home
        seen += one["route"] != route and min(one["route"], route) > NONE
        place, route, inside = home if goes_home else one["destination"], one["last_route"], inside + one["empty"]
        if leg >= 0 and route != UNCHANGED:
            changes += one["route_changes"] + (one["route"] != driven_route and min(one["route"], driven_route) != NONE)
            driven_route = route
    for side in range(len(usage) if length else 0):
        rates = problem.side_rates[side]
        usage[side] += (
            rates["work"] * duty["work"]
            + rates["empty"] * (deadhead + ridden + inside)
            + rates["deadhead"] * deadhead
            + rates["pay"] * pay
            + rates["route_change"] * changes
        )
    duty["depot_runs"] = runs
    return float(weights.route_change * (changes - seen) + weights.empty * inside)
