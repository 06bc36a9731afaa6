"""Completion bounds by paid time. They see what those by span cannot: pay, the meal, idle time, routes and pieces."""

from typing import NamedTuple

from solver.engine.compile.jit import Floats, Ints, Singles, helper
from solver.engine.kernels.arrays import (
    NONE,
    WORTHLESS,
    Network,
    PricingCosts,
)
from solver.engine.pricing.kernels.arcs import Arcs


class Stages(NamedTuple):
    """How far a duty has come with its breaks. The stages after a split come last."""

    of: Ints
    """[0 before the meal, 1 after it or 2 after a split; minutes of break, but for splits]"""
    after: Ints
    """[stage, minutes]: the stage after one more break."""
    on_split: Ints
    """By stage: the stage after a split."""
    unpaid: Ints
    """By stage: the minutes of break that the clock has run through, but that are not paid."""
    oldest: Ints
    longest: Ints
    """By stage: the greatest span at which a duty can still be at work, and at which it can end."""
    row: Ints
    """The first row of each stage, and then the number of rows. A stage has one row, or one for each band."""
    unbanded: int
    """In the first so many stages the clock is the span."""
    unsplit: int
    """The number of stages before a split."""
    breaks_stop_clock: bool


class Returns(NamedTuple):
    """Chains of the trips to come back for after a split, in time order: one of all trips, and one for each route."""

    trip: Ints
    beyond: Ints
    """By position: where its chain ends."""
    position: Ints
    first: Ints
    """Both [trip, 0 for all or 1 for its route]: its own position, and the first after a split, or NONE."""


class PaidBounds(NamedTuple):
    """Tables of the most that the rest of a duty can be worth, less all its pay, under relaxed rules.

    They are flat, indexed [trip, row, clock]. The clock runs while the driver is paid, in cells of 2 ** `shift`
    minutes up to the trip's departure. Once it has been stopped it no longer tells the span, so the row also holds
    a band: the time since the duty's start, in units of 2 ** `band_shift` minutes. Both are differences of rounded
    times of day, so that rounding does not add up along a duty.
    """

    take: Singles
    """The duty takes this trip next. In run cutting, that begins a piece."""
    last: Singles
    """It takes this stretch, and then leaves the bus. Outside run cutting this is the same table."""
    resume: Singles
    """[position in `returns`, row after a split, clock at sign-on]: it comes back for that trip or a later one."""
    arcs: Arcs
    returns: Returns
    stages: Stages
    shift: int
    cells: int
    stride: int
    band_shift: int
    bands: int
    optimistic: bool
    """Whether times are rounded in the duty's favour, or to the nearest."""
    band_rounding: int
    """How far into its band a duty is taken to have started."""
    earliest_start: int
    """No duty starts earlier."""
    change: Floats
    """By trip: the most that is charged for changing route to or from it. A ride on it may avoid the rest."""
    most_change: float


@helper
def rounding(bound: PaidBounds) -> int:
    return ((1 << bound.shift) - 1) >> (0 if bound.optimistic else 1)


@helper
def resume_cell(bound: PaidBounds, position: int, row: int) -> int:
    first = bound.stages.row[bound.stages.unsplit]
    return int((position * (bound.stages.row[-1] - first) + row - first) * bound.stride)


@helper
def row_start(bound: PaidBounds, trip: int, row: int) -> int:
    return int((trip * bound.stages.row[-1] + row) * bound.stride)


@helper
def cells_back(bound: PaidBounds, stage: int, breaks: int) -> int:
    """For a proof after a split, where the break falls short of its stage's: how far back to look in the stage below.

    With less break and as much less on the clock, a duty is paid no more. That bound is exact if the duty ends with
    all its break unpaid, and the one from its own stage is exact otherwise, so the lesser is close. 0 for no such look.
    """
    if not bound.optimistic or stage <= bound.stages.unsplit or breaks >= bound.stages.unpaid[stage]:
        return 0
    return int((breaks - bound.stages.unpaid[stage - 1] + rounding(bound)) >> bound.shift)


@helper
def change_charge(net: Network, bound: PaidBounds, last: int, trip: int) -> float:
    return 0.0 if net.last_route[last] == net.route[trip] else float(min(bound.change[last], bound.change[trip]))


@helper
def staying(net: Network, costs: PricingCosts, bound: PaidBounds, last: int) -> float:
    """What a stretch is worth to a driver who stays on the bus after it, if it has a next."""
    if net.next[last] == NONE:
        return 0.0
    minutes = net.arrival[last] - net.departure[last]
    return float(costs.price[last] - costs.work * minutes - change_charge(net, bound, last, net.next[last]))


@helper
def look_up(
    net: Network, bound: PaidBounds, table: Singles, trip: int, stage: int, breaks: int, start: int, clock_from: int
) -> float:
    cell, band = (net.departure[trip] >> bound.shift) - (clock_from >> bound.shift), 0
    if stage >= bound.stages.unbanded:
        band = (net.departure[trip] >> bound.band_shift) - (start >> bound.band_shift)
    if cell >= bound.cells or band >= bound.bands:
        return WORTHLESS
    row, back = row_start(bound, trip, bound.stages.row[stage] + band), cells_back(bound, stage, breaks)
    value = table[row + max(cell, 0)]
    return float(min(value, table[row - bound.bands * bound.stride + max(cell - back, 0)]) if back else value)
