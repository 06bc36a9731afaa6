"""The labour rules as pricing knows them: how a duty begins, grows by a trip and ends, and when one beats another."""

from solver.engine.compile.jit import helper
from solver.engine.kernels.arrays import (
    END,
    LEAVE,
    NEVER,
    NONE,
    RESUME,
    START,
    UNCHANGED,
    WORTHLESS,
    Labels,
    Limits,
    Network,
    Paths,
    PricingCosts,
)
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
from solver.engine.kernels.pay import pay_for

RESET = -1


@helper
def _drive(limits: Limits, labels: Labels, at: int, minutes: int) -> bool:
    label = labels[at]
    if limits.max_driving < NEVER:
        label["driven"] += minutes
    if limits.max_stint < NEVER:
        label["stint"] += minutes
    return bool(label["driven"] <= limits.max_driving and label["stint"] <= limits.max_stint)


@helper
def towards_reset(limits: Limits, progress: int, minutes: int) -> int:
    """The progress towards a reset of continuous driving after a break, or RESET.

    It is minutes under `reset_total`, and otherwise three bits for each pattern's parts taken.
    """
    reset = False
    if limits.reset_total:
        progress += minutes if minutes >= limits.reset_part else 0
        reset = progress >= limits.reset_total
    for pattern in range(limits.reset_patterns.shape[0]):
        part = (progress >> 3 * pattern) & 7
        if minutes >= limits.reset_patterns[pattern, part]:
            progress += 1 << 3 * pattern
            reset = reset or limits.reset_patterns[pattern, part + 1] == 0
    return RESET if reset else progress


@helper
def _rest(limits: Limits, labels: Labels, at: int, start: int, minutes: int) -> bool:
    label = labels[at]
    if start > label["deadline"]:
        return False
    label["rested"] = min(label["rested"] + minutes, limits.ample_break)
    label["progress"] = towards_reset(limits, label["progress"], minutes)
    if label["progress"] == RESET:
        label["progress"] = label["stint"] = 0
    if limits.window_break:
        label["earlier"] = label["parent"]
        label["rest_end"] = start + minutes
        label["rest_length"] = minutes
        left, holder, label["paced"] = limits.window_break, at, limits.ample_break
        while left:
            end, counted = labels[holder]["rest_end"], min(left, labels[holder]["rest_length"])
            label["deadline"] = end - counted + limits.window
            for again in range(label["deadline"], label["start"] + limits.max_span, limits.window):
                label["paced"] -= min(counted, label["start"] + limits.max_span - again)
            left, holder = left - counted, labels[holder]["earlier"]
    return True


@helper
def _board(net: Network, limits: Limits, costs: PricingCosts, labels: Labels, at: int, trip: int, ride: bool) -> bool:
    label = labels[at]
    minutes = net.arrival[trip] - net.departure[trip]
    label["trip"], label["ride"] = trip, ride
    label["value"] += (-costs.ride * minutes if ride else costs.price[trip]) - costs.work * minutes
    if not ride and net.last_route[trip] != UNCHANGED:
        if changes_route(label["route"], net.route[trip]):
            label["value"] -= costs.route_change
        label["route"] = net.last_route[trip]
    age = net.arrival[trip] - label["start"]
    if age > limits.max_span or age - label["rested"] > limits.max_work or net.arrival[trip] > label["deadline"]:
        return False
    if net.arrival[trip] - label["piece_from"] > limits.max_piece:
        return False
    return _drive(limits, labels, at, 0 if ride else net.driving[trip])


@helper
def _deadhead(limits: Limits, labels: Labels, at: int, minutes: int) -> bool:
    return limits.cutting or _drive(limits, labels, at, minutes)


@helper
def is_meal(net: Network, limits: Limits, labels: Labels, at: int, minutes: int) -> bool:
    """Whether a break of this length after the label's trip is one."""
    return bool(
        minutes >= limits.meal_minutes and net.arrival[labels[at]["trip"]] - labels[at]["start"] >= limits.meal_after
    )


@helper
def may_leave_bus(net: Network, limits: Limits, labels: Labels, at: int) -> bool:
    return bool(net.arrival[labels[at]["trip"]] - labels[at]["piece_from"] >= limits.min_piece)


@helper
def begin(net: Network, limits: Limits, costs: PricingCosts, labels: Labels, at: int, trip: int, ride: bool) -> bool:
    """Write to labels[at] the duty that starts with the trip. False if no legal duty starts so."""
    label, move = labels[at], net.pull_out[trip]
    start = net.departure[trip] - move - limits.sign_on
    if not limits.earliest_start <= start <= limits.latest_start:
        return False
    label["parent"] = label["earlier"] = label["route"] = NONE
    label["start"] = label["rest_end"] = label["paid_from"] = start
    label["rest_length"] = limits.window_break  # Time off duty counts as break.
    label["deadline"] = start + limits.window - limits.window_break if limits.window_break else NEVER
    label["rested"] = label["driven"] = label["stint"] = label["progress"] = label["breaks"] = 0
    label["paced"], label["split"], label["had_meal"] = limits.ample_break, False, limits.meal_minutes == 0
    label["value"] = -travel_cost(costs.work, costs.empty, move, limits.sign_on) - costs.at_depot[trip, START]
    label["piece_from"], label["pieces"] = net.departure[trip], 1
    return _deadhead(limits, labels, at, move) and _board(net, limits, costs, labels, at, trip, ride)


@helper
def ways(net: Network, limits: Limits, labels: Labels, parent: int, trip: int) -> range:
    """The placements worth trying for the deadhead to the trip: 0 is before the idle time, and 1 after it."""
    last = labels[parent]["trip"]
    here, there = net.destination[last], net.origin[trip]
    gap, move = net.departure[trip] - net.arrival[last], net.deadhead[here, there]
    idle, on_duty = idle_minutes(limits, gap, move, False), not is_split(limits, gap)
    first = final = 0
    if on_duty and idles_too_long(limits, idle, False) and net.is_depot[here] != net.is_depot[there]:
        first = final = int(net.is_depot[here])
    elif on_duty and here != there and is_break(limits, idle, True):
        if limits.max_stint < NEVER or net.restful[here] != net.restful[there]:
            final = 1
        elif net.arrival[last] + move > labels[parent]["deadline"]:  # Otherwise the later break is the better.
            first = final = 1
    return range(first, final + 1)


@helper
def extend(
    net: Network,
    limits: Limits,
    costs: PricingCosts,
    labels: Labels,
    at: int,
    parent: int,
    trip: int,
    way: int,
    ride: bool,
) -> bool:
    """Write to labels[at] the parent's duty followed by the trip. Way 1 puts the deadhead after the idle time."""
    labels[at] = labels[parent]
    label = labels[at]
    label["parent"] = parent
    last = label["trip"]
    if limits.cutting and net.next[last] == trip:
        return _board(net, limits, costs, labels, at, trip, ride)
    if limits.cutting:
        if label["pieces"] >= limits.max_pieces or not may_leave_bus(net, limits, labels, at):
            return False
        label["piece_from"], label["pieces"] = net.departure[trip], label["pieces"] + 1
    gap = net.departure[trip] - net.arrival[last]
    split = is_split(limits, gap)
    if split:
        before, after, restful, at_depot = net.pull_in[last], net.pull_out[trip], True, True
    else:
        here, there = net.destination[last], net.origin[trip]
        move, place = net.deadhead[here, there], here if way else there
        before, after, restful, at_depot = move * (1 - way), move * way, net.restful[place], net.is_depot[place]
    idle = idle_minutes(limits, gap, before + after, split)
    if idle < least_idle(limits, net.block[last], net.block[trip], split) or idles_too_long(limits, idle, at_depot):
        return False
    if split and not limits.splits_allowed:
        return False
    resting, idle_from = is_break(limits, idle, restful), net.arrival[last] + before + limits.sign_off * split
    if not _deadhead(limits, labels, at, before) or (resting and not _rest(limits, labels, at, idle_from, idle)):
        return False
    label["had_meal"] = label["had_meal"] or (resting and is_meal(net, limits, labels, parent, idle))
    label["value"] -= travel_cost(costs.work, costs.empty, before + after, signing_minutes(limits, split))
    if not split:
        label["value"] -= idle_cost(costs.work, costs.rest, idle, resting)
        label["breaks"] += idle * resting
    else:
        label["paid_from"] += idle
        label["value"] -= costs.at_depot[last, LEAVE] + costs.at_depot[trip, RESUME]
        label["value"] -= 0.0 if label["split"] else costs.split
        label["split"] = True
    return _deadhead(limits, labels, at, after) and _board(net, limits, costs, labels, at, trip, ride)


@helper
def close(net: Network, limits: Limits, costs: PricingCosts, labels: Labels, at: int) -> float:
    """The duty's value if it pulls in now, or WORTHLESS if that breaks a rule."""
    label = labels[at]
    move = net.pull_in[label["trip"]]
    end = net.arrival[label["trip"]] + move + limits.sign_off
    span = end - label["start"]
    work = span - label["rested"]
    if not limits.min_span <= span <= limits.max_span or work > limits.max_work or end > label["deadline"]:
        return WORTHLESS
    if limits.cutting and not may_leave_bus(net, limits, labels, at):
        return WORTHLESS
    if not limits.cutting and (label["driven"] + move > limits.max_driving or label["stint"] + move > limits.max_stint):
        return WORTHLESS
    if end > limits.latest_end or (span > limits.meal_over and not label["had_meal"]):
        return WORTHLESS
    if limits.split_required and not label["split"]:
        return WORTHLESS
    length = work if limits.need_by_work else span
    for need in range(len(limits.need_over)):
        if length > limits.need_over[need] and label["rested"] < limits.need_minutes[need]:
            return WORTHLESS
    paid = end - label["paid_from"] - min(label["breaks"], limits.unpaid_break)
    charge = costs.at_depot[label["trip"], END] + costs.pay * pay_for(limits, paid, span)
    return float(label["value"] - costs.work * (move + limits.sign_off) - costs.empty * move - charge)


@helper
def _rested_later(limits: Limits, labels: Labels, a: int, b: int) -> bool:
    """Whether each of a's latest `window_break` break minutes lies no earlier than b's, where that can still matter."""
    last_window = labels[b]["start"] + limits.max_span - limits.window
    owed = limits.window_break
    end_a, left_a = labels[a]["rest_end"], labels[a]["rest_length"]
    end_b, left_b = labels[b]["rest_end"], labels[b]["rest_length"]
    while True:
        minutes = min(left_a, left_b, owed)
        if end_a < end_b and end_a - minutes < last_window:
            return False
        owed -= minutes
        if owed == 0:
            return True
        end_a, left_a, end_b, left_b = end_a - minutes, left_a - minutes, end_b - minutes, left_b - minutes
        if left_a == 0:
            a = labels[a]["earlier"]
            end_a, left_a = labels[a]["rest_end"], labels[a]["rest_length"]
        if left_b == 0:
            b = labels[b]["earlier"]
            end_b, left_b = labels[b]["rest_end"], labels[b]["rest_length"]


@helper
def _more_paid_time(limits: Limits, labels: Labels, a: int, b: int) -> int:
    """The most by which a's paid time may come to exceed b's, whatever breaks follow."""
    one, other, most = labels[a], labels[b], limits.unpaid_break
    later = other["paid_from"] - one["paid_from"]
    now = later + min(other["breaks"], most) - min(one["breaks"], most)
    return int(max(0, now, later if most < NEVER else 0))


@helper
def _freer_in_pieces(net: Network, limits: Limits, labels: Labels, a: int, b: int) -> bool:
    longer = labels[b]["piece_from"] - labels[a]["piece_from"]
    if limits.max_pieces < NEVER and labels[a]["pieces"] > labels[b]["pieces"]:
        return False
    return bool(limits.max_piece == NEVER if longer > 0 else longer == 0 or may_leave_bus(net, limits, labels, a))


@helper
def dominates(net: Network, limits: Limits, costs: PricingCosts, labels: Labels, a: int, b: int) -> bool:
    """Whether every legal ending of b is legal for a, and worth as much. Both are at the same trip."""
    one, other = labels[a], labels[b]
    handicap = max(0.0, costs.split * (int(other["split"]) - int(one["split"])))
    if one["value"] - handicap < other["value"] - 1e-12 or one["start"] < other["start"]:
        return False
    if one["had_meal"] < other["had_meal"] or (limits.split_required and one["split"] < other["split"]):
        return False
    if limits.cutting and not _freer_in_pieces(net, limits, labels, a, b):
        return False
    if costs.pay or costs.route_change:
        handicap += costs.pay * (1.0 + limits.overtime_premium) * _more_paid_time(limits, labels, a, b)
        handicap += costs.route_change * (one["route"] != other["route"] and one["route"] != NONE)
        if one["value"] - handicap < other["value"] - 1e-12:
            return False
    if one["rested"] < other["rested"] or one["driven"] > other["driven"] or one["stint"] > other["stint"]:
        return False
    if one["progress"] != other["progress"]:  # More progress is not always better: an early reset wastes a break.
        return False
    if one["start"] != other["start"] and net.arrival[one["trip"]] - one["start"] < max(
        limits.min_span, limits.meal_after
    ):
        return False
    return limits.window_break == 0 or _rested_later(limits, labels, a, b)


@helper
def write_path(net: Network, labels: Labels, at: int, paths: Paths, count: int) -> bool:
    """Write the label's duty as path number `count`. False if there is no room."""
    length, label = 0, at
    while label != NONE:
        length, label = length + 1, labels[label]["parent"]
    if count + 1 >= len(paths.first) or paths.first[count] + length > len(paths.legs):
        return False
    position = paths.first[count + 1] = paths.first[count] + length
    while at != NONE:
        position -= 1
        trip = net.trip[labels[at]["trip"]]
        paths.legs[position] = ~trip if labels[at]["ride"] else trip
        at = labels[at]["parent"]
    return True
