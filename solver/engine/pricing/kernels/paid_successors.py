"""The search's view of the completion bounds by paid time."""

from solver.engine.compile.jit import Ints, Singles, helper, wide
from solver.engine.kernels.arrays import (
    LEAVE,
    NEVER,
    NONE,
    RESUME,
    WORTHLESS,
    Labels,
    Limits,
    Network,
    PricingCosts,
    Timelines,
)
from solver.engine.kernels.connections import depot_run
from solver.engine.kernels.labels import is_meal, may_leave_bus
from solver.engine.pricing.kernels.arcs import connection
from solver.engine.pricing.kernels.paid_tables import (
    PaidBounds,
    change_charge,
    look_up,
    resume_cell,
    staying,
)


@helper
def _resume(net: Network, bound: PaidBounds, position: int, stage: int, start: int, clock: int) -> float:
    band = (net.departure[bound.returns.trip[position]] >> bound.band_shift) - (start >> bound.band_shift)
    if band >= bound.bands or clock >> bound.shift >= bound.cells:
        return WORTHLESS
    return float(bound.resume[resume_cell(bound, position, bound.stages.row[stage] + band) + (clock >> bound.shift)])


@helper
def _best_stay(net: Network, limits: Limits, costs: PricingCosts, bound: PaidBounds, labels: Labels, at: int) -> float:
    """The bound on the rest of the label's duty if it stays on the bus."""
    label, stages, best = labels[at], bound.stages, WORTHLESS
    last, breaks, clock_from = (
        wide(net.next[label["trip"]]),
        label["breaks"],
        label["paid_from"] + label["breaks"] * stages.breaks_stop_clock,
    )
    stage = stages.of[2 if label["split"] else int(label["had_meal"]), min(breaks, stages.of.shape[1] - 1)]
    add = 0.0 if last == NONE else -change_charge(net, bound, label["trip"], last)
    while last != NONE and net.arrival[last] - label["piece_from"] <= min(limits.max_piece, limits.max_span):
        if net.arrival[last] - label["piece_from"] >= limits.min_piece:
            best = max(best, add + look_up(net, bound, bound.last, last, stage, breaks, label["start"], clock_from))
        add, last = add + staying(net, costs, bound, last), wide(net.next[last])
    return best


@helper
def paid_successors(
    net: Network,
    lines: Timelines,
    limits: Limits,
    costs: PricingCosts,
    bound: PaidBounds,
    labels: Labels,
    at: int,
    cut: float,
    spread: float,
    shortlist: int,
    handicap: Singles,
    trips: Ints,
    scores: Singles,
) -> int:
    """As `span_successors`."""
    label, stages = labels[at], bound.stages
    last, start, count, floor = label["trip"], label["start"], 0, WORTHLESS
    clock_from = label["paid_from"] + label["breaks"] * stages.breaks_stop_clock
    breaks, ample = label["breaks"], stages.of.shape[1] - 1
    split = stages.of[2, min(breaks, ample)]
    if limits.cutting:
        score = label["value"] + _best_stay(net, limits, costs, bound, labels, at)
        if score > cut:
            trips[0], scores[0] = net.next[last], score - handicap[net.next[last]]
            floor, count = scores[0] - spread, 1
        if label["pieces"] >= limits.max_pieces or not may_leave_bus(net, limits, labels, at):
            return count
    for arc in range(bound.arcs.first[last], bound.arcs.first[last + 1]):
        trip = bound.arcs.to[arc]
        cost, rest = connection(net, limits, costs, last, trip)
        if net.arrival[trip] - start > limits.max_span or (not rest and net.arrival[trip] > label["deadline"]):
            continue
        phase = 2 if label["split"] else int(label["had_meal"] or is_meal(net, limits, labels, at, rest))
        onward = stages.of[phase, min(breaks + rest, ample)]
        score = label["value"] - cost - (0.0 if label["ride"] else change_charge(net, bound, last, trip))
        score += look_up(
            net, bound, bound.take, trip, onward, breaks + rest, start, clock_from + rest * stages.breaks_stop_clock
        )
        if score > cut and score - handicap[trip] > floor:
            trips[count], scores[count] = trip, score - handicap[trip]
            floor, count = max(floor, scores[count] - (spread if count < shortlist else -1e-4)), count + 1
    home = label["value"] + depot_run(costs, net.pull_in[last], limits.sign_off, 0.0)
    home -= costs.at_depot[last, LEAVE] + (0.0 if label["split"] else costs.split)
    clock = net.arrival[last] + net.pull_in[last] + limits.sign_off - clock_from
    for chain in range(1, -1, -1):
        first = bound.returns.first[last, chain]
        if first == NONE:
            continue
        ceiling = home + (0.0 if chain else bound.most_change - (0.0 if label["ride"] else bound.change[last]))
        best, beyond = _resume(net, bound, first, split, start, clock), bound.returns.beyond[first]
        if shortlist < NEVER and ceiling + best > max(cut, floor):
            # Bisect: `resume` falls once the best trip has left.
            low, high = first, beyond
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (
                    (middle, high) if _resume(net, bound, middle, split, start, clock) >= best else (low, middle)
                )
            first = max(first, low - shortlist)
        for position in range(first, beyond):
            trip = bound.returns.trip[position]
            if ceiling + _resume(net, bound, position, split, start, clock) <= max(cut, floor):
                break
            if not chain and net.route[trip] == net.last_route[last]:
                continue
            on = net.departure[trip] - net.pull_out[trip] - limits.sign_on
            score = home + depot_run(costs, net.pull_out[trip], limits.sign_on, 0.0) - costs.at_depot[trip, RESUME]
            score -= 0.0 if label["ride"] else change_charge(net, bound, last, trip)
            score += look_up(net, bound, bound.take, trip, split, breaks, start, on - clock)
            if score > cut and score - handicap[trip] > floor:
                trips[count], scores[count] = trip, score - handicap[trip]
                floor, count = max(floor, scores[count] - (spread if count < shortlist else -1e-4)), count + 1
    return count
