"""The dynamic programme that fills the completion bounds by paid time."""

import numpy as np

from solver.engine.compile.jit import Flags, Floats, Ints, Singles, helper, kernel, wide
from solver.engine.kernels.arrays import (
    END,
    LEAVE,
    NEVER,
    NONE,
    RESUME,
    START,
    WORTHLESS,
    Limits,
    Network,
    PricingCosts,
)
from solver.engine.kernels.connections import depot_run
from solver.engine.kernels.pay import pay_for
from solver.engine.pricing.kernels.arcs import connection
from solver.engine.pricing.kernels.paid_tables import (
    PaidBounds,
    cells_back,
    change_charge,
    look_up,
    resume_cell,
    rounding,
    row_start,
    staying,
)
from solver.engine.pricing.kernels.simd import WIDTH, fill, raise_block, raise_block_by_lesser


@helper
def _raise(
    bound: PaidBounds, to: Singles, at: int, live: int, source: Singles, row: int, aged: int, add: float
) -> None:
    if aged < 0:
        for cell in range(live):
            to[at + cell] = max(to[at + cell], source[row + max(0, cell + aged)] + np.float32(add))
        return
    for cell in range(0, min(live, bound.cells - aged), WIDTH):
        raise_block(to, at + cell, source, row + aged + cell, np.float32(add))


@helper
def _fill_ends(
    net: Network, limits: Limits, costs: PricingCosts, bound: PaidBounds, trip: int, home: float, live: Ints
) -> None:
    """Start the trip's rows with the duties that end after it, and count the cells of each that can be reached."""
    stages, departure, arrival = bound.stages, net.departure[trip], net.arrival[trip]
    end = arrival + net.pull_in[trip] + limits.sign_off
    least = (departure & ((1 << bound.shift) - 1)) - rounding(bound)
    fill(bound.last, row_start(bound, trip, 0), row_start(bound, trip + 1, 0), WORTHLESS)
    for stage in range(len(stages.oldest)):
        for row in range(stages.row[stage], stages.row[stage + 1]):
            start, most = departure, min(stages.oldest[stage] - arrival, -bound.earliest_start) + departure
            if stage >= stages.unbanded:
                early = ((departure >> bound.band_shift) - row + stages.row[stage]) << bound.band_shift
                start = min(departure, early + bound.band_rounding)
                most = (
                    departure - max(early, bound.earliest_start) if arrival - start <= stages.oldest[stage] else -NEVER
                )
                if stages.breaks_stop_clock:
                    most = min(most, limits.max_work - arrival + departure)
            reached = (departure >> bound.shift) - ((departure - most) >> bound.shift)
            live[row] = min(bound.cells, reached + 1) if most >= 0 else 0
            for cell in range(live[row] if end <= limits.latest_end else 0):
                clock = max(0, least + (cell << bound.shift)) + end - departure
                span = max(clock, end - start)
                if span > stages.longest[stage] or (stages.breaks_stop_clock and clock > limits.max_work):
                    break
                value = (
                    home - costs.at_depot[trip, END] - costs.pay * pay_for(limits, clock - stages.unpaid[stage], span)
                )
                bound.last[row_start(bound, trip, row) + cell] = value


@helper
def _too_soon_for_the_meal(net: Network, limits: Limits, bound: PaidBounds, last: int, stage: int) -> int:
    """In so many first cells, a search takes no long break after the trip. A proof lets it count as the meal."""
    if bound.optimistic or stage >= min(bound.stages.of[1, 0], bound.stages.unbanded):
        return 0
    return int(max(0, limits.meal_after - net.arrival[last] + net.departure[last]) >> bound.shift)


@helper
def _raise_by_arcs(
    net: Network, limits: Limits, costs: PricingCosts, bound: PaidBounds, last: int, gain: float, live: Ints
) -> None:
    stages, now = bound.stages, net.departure[last]
    for arc in range(bound.arcs.first[last], bound.arcs.first[last + 1]):
        trip = bound.arcs.to[arc]
        cost, rest = connection(net, limits, costs, last, trip)
        add, then = gain - cost - change_charge(net, bound, last, trip), net.departure[trip]
        aged = (then >> bound.shift) - (now >> bound.shift)
        if stages.breaks_stop_clock:
            aged -= (rest + rounding(bound)) >> bound.shift
        later = (then >> bound.band_shift) - (now >> bound.band_shift)
        for stage in range(len(stages.oldest)):
            onward, banded = stages.after[stage, min(rest, stages.after.shape[1] - 1)], stage >= stages.unbanded
            to = row_start(bound, last, stages.row[stage])
            source = row_start(bound, trip, stages.row[onward] + later * banded)
            back = cells_back(bound, onward, stages.unpaid[stage] + rest)
            soon = _too_soon_for_the_meal(net, limits, bound, last, stage) * (rest >= limits.meal_minutes)
            if soon:
                _raise(bound, bound.last, to + soon, live[stage] - soon, bound.take, source, aged + soon, add)
                continue
            for band in range(stages.row[stage + 1] - stages.row[stage] - later * banded):
                cells, at, row = live[stages.row[stage] + band], to + band * bound.stride, source + band * bound.stride
                if not 0 < back <= aged:
                    _raise(bound, bound.last, at, cells, bound.take, row, aged, add)
                    continue
                below = row - bound.bands * bound.stride - back
                for cell in range(aged, min(cells + aged, bound.cells), WIDTH):
                    raise_block_by_lesser(
                        bound.last, at + cell - aged, bound.take, row + cell, below + cell, np.float32(add)
                    )


@helper
def _raise_by_split(
    net: Network,
    limits: Limits,
    costs: PricingCosts,
    bound: PaidBounds,
    last: int,
    position: int,
    add: float,
    live: Ints,
) -> None:
    """Offer the trip's rows a return from this position of a chain."""
    stages, now = bound.stages, net.departure[last]
    then = net.departure[bound.returns.trip[position]] >> bound.band_shift
    least, later = (now & ((1 << bound.shift) - 1)) - rounding(bound), then - (now >> bound.band_shift)
    aged = (least + net.arrival[last] - now + net.pull_in[last] + limits.sign_off) >> bound.shift
    for stage in range(len(stages.oldest)):
        to, row = row_start(bound, last, stages.row[stage]), stages.row[stage]
        source = resume_cell(bound, position, stages.row[stages.on_split[stage]])
        charged = add - costs.split * (stage < stages.unsplit)
        back = cells_back(bound, stages.on_split[stage], stages.unpaid[stage])
        soon = _too_soon_for_the_meal(net, limits, bound, last, stage)
        for cell in range(soon, min(live[row], bound.cells - aged) if stage < stages.unbanded else 0):
            band = then - ((now - max(0, least + (cell << bound.shift))) >> bound.band_shift)
            if band >= bound.bands:
                break
            value = bound.resume[source + band * bound.stride + max(0, cell + aged)]
            if back:
                value = min(
                    value, bound.resume[source + (band - bound.bands) * bound.stride + max(0, cell + aged - back)]
                )
            bound.last[to + cell] = max(bound.last[to + cell], value + np.float32(charged))
        for band in range(0 if stage < stages.unbanded else bound.bands - later):
            at, onward = to + band * bound.stride, source + (band + later) * bound.stride
            _raise(bound, bound.last, at, live[row + band], bound.resume, onward, aged, charged)


@helper
def _fill_pieces(net: Network, limits: Limits, costs: PricingCosts, bound: PaidBounds, first: int, live: Ints) -> None:
    """Offer the stretch's rows each piece that begins with it."""
    stages, now, last, add = bound.stages, net.departure[first], first, 0.0
    fill(bound.take, row_start(bound, first, 0), row_start(bound, first + 1, 0), WORTHLESS)
    while net.arrival[last] - now <= min(limits.max_piece, limits.max_span):
        then = net.departure[last]
        aged, later = (
            (then >> bound.shift) - (now >> bound.shift),
            (then >> bound.band_shift) - (now >> bound.band_shift),
        )
        for stage in range(len(stages.oldest) if net.arrival[last] - now >= limits.min_piece else 0):
            onward = later * (stage >= stages.unbanded)
            for row in range(stages.row[stage], stages.row[stage + 1] - onward):
                _raise(
                    bound,
                    bound.take,
                    row_start(bound, first, row),
                    live[row],
                    bound.last,
                    row_start(bound, last, row + onward),
                    aged,
                    add,
                )
        if net.next[last] == NONE:
            break
        add, last = add + staying(net, costs, bound, last), wide(net.next[last])


@helper
def _fill_resume(net: Network, limits: Limits, costs: PricingCosts, bound: PaidBounds, trip: int, chain: int) -> None:
    position, now = bound.returns.position[trip, chain], net.departure[trip]
    first = bound.stages.row[bound.stages.unsplit]
    add = depot_run(costs, net.pull_out[trip], limits.sign_on, 0.0) - costs.at_depot[trip, RESUME]
    add -= 0.0 if chain else bound.change[trip]
    aged = (now >> bound.shift) - ((now - net.pull_out[trip] - limits.sign_on) >> bound.shift)
    later = bound.bands
    if position + 1 < bound.returns.beyond[position]:
        later = (net.departure[bound.returns.trip[position + 1]] >> bound.band_shift) - (now >> bound.band_shift)
    fill(bound.resume, resume_cell(bound, position, first), resume_cell(bound, position + 1, first), WORTHLESS)
    for row in range(first, bound.stages.row[-1]):
        to = resume_cell(bound, position, row)
        _raise(bound, bound.resume, to, bound.cells, bound.take, row_start(bound, trip, row), aged, add)
        if (row - first) % bound.bands + later < bound.bands:
            _raise(
                bound,
                bound.resume,
                to,
                bound.cells,
                bound.resume,
                resume_cell(bound, position + 1, row + later),
                0,
                0.0,
            )


@kernel
def fill_paid_bounds(
    net: Network, limits: Limits, costs: PricingCosts, bound: PaidBounds, live: Ints, top: Floats, halt: Flags
) -> None:
    """Fill the tables, last trip first. top[i] gets the bound on any duty that starts with trip i."""
    for trip in range(len(net.trip) - 1, -1, -1):
        if halt[0]:
            return
        minutes = net.arrival[trip] - net.departure[trip]
        gain = WORTHLESS if costs.taken[trip] else costs.price[trip]
        gain = (max(gain, -costs.ride * minutes) if limits.rides_allowed else gain) - costs.work * minutes
        home = gain + depot_run(costs, net.pull_in[trip], limits.sign_off, 0.0)
        _fill_ends(net, limits, costs, bound, trip, home, live)
        _raise_by_arcs(net, limits, costs, bound, trip, gain, live)
        for chain in range(2):
            if bound.returns.first[trip, chain] != NONE:
                add = home - costs.at_depot[trip, LEAVE] + (0.0 if chain else bound.most_change - bound.change[trip])
                _raise_by_split(net, limits, costs, bound, trip, bound.returns.first[trip, chain], add, live)
        for row in range(bound.stages.row[-1]):
            fill(bound.last, row_start(bound, trip, row) + live[row], row_start(bound, trip, row + 1), WORTHLESS)
        if limits.cutting:
            _fill_pieces(net, limits, costs, bound, trip, live)
        for chain in range(2 * limits.splits_allowed):
            _fill_resume(net, limits, costs, bound, trip, chain)
        start, top[trip] = net.departure[trip] - net.pull_out[trip] - limits.sign_on, WORTHLESS
        if limits.earliest_start <= start <= limits.latest_start:
            out = depot_run(costs, net.pull_out[trip], limits.sign_on, 0.0) - costs.at_depot[trip, START]
            top[trip] = out + look_up(net, bound, bound.take, trip, 0, 0, start, start)
