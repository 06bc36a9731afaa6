"""The moves of annealing. Nearly all of them exchange a stretch of one duty for a stretch of another."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engine.compile.jit import Ints, helper, wide
from solver.engine.heuristics.kernels.arrays import DayRecords, Duties
from solver.engine.kernels.arrays import NONE


class Neighbourhood(NamedTuple):
    movable: Ints
    """The trips that the duties drive."""
    neighbours: Ints
    """[trip, direction, rank]: the trips that could come next (0) or before (1), nearest first; padded with NONE."""
    owner: Ints
    position: Ints
    """By trip: the duty that drives it, and where."""
    illegal: Ints
    """The duties that break a rule come first."""
    random: NDArray[np.uint64]
    """The state of the random numbers."""


class Stretch(NamedTuple):
    """The legs from `first` up to but without `beyond`. It may be empty."""

    duty: int
    first: int
    beyond: int


@helper
def draw(around: Neighbourhood, below: int) -> int:
    """A random whole number, from a linear congruential generator with Knuth's constants."""
    state = around.random[0] = around.random[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return int(np.int64(state >> np.uint64(33)) * below >> 31)


@helper
def trip_at(duties: Duties, duty: int, position: int) -> int:
    if position < 0 or position >= duties.duty[duty]["length"]:
        return NONE
    leg = duties.legs[duty, position]
    return wide(max(leg, ~leg))


@helper
def _overlap(day: DayRecords, last: int, trip: int) -> int:
    one, other = day.trips[last], day.trips[trip]
    least = day.changeover * (one["next"] != trip)
    return int(one["arrival"] + day.deadhead[one["destination"], other["origin"]] + least - other["departure"])


@helper
def connect(
    day: DayRecords, duties: Duties, around: Neighbourhood, trip: int, other: int, back: int
) -> tuple[Stretch, Stretch]:
    """The exchange that puts the other trip straight after the trip or, with `back`, straight before it.

    A few legs come along with the other trip, or all that follow. They displace the legs that they overlap.
    """
    own, far, step = wide(around.owner[trip]), wide(around.owner[other]), 1 - 2 * back
    own_near, far_near = around.position[trip] + 1 - back, around.position[other] + back
    own_end, far_end = (1 - back) * duties.duty[own]["length"], (1 - back) * duties.duty[far]["length"]
    if draw(around, 3):
        reach = 1 + draw(around, 1 + draw(around, 1 + draw(around, 12)))
        far_end = far_near + step * min(reach, abs(far_end - far_near))
        outermost, tolerated = trip_at(duties, far, far_end - 1 + back), draw(around, 2) * draw(around, 6)
        own_end = own_near
        while True:
            kept = trip_at(duties, own, own_end - back)
            earlier, later = (kept, outermost) if back else (outermost, kept)
            if kept == NONE or _overlap(day, earlier, later) <= tolerated:
                break
            own_end += step
    return (
        Stretch(own, min(own_near, own_end), max(own_near, own_end)),
        Stretch(far, min(far_near, far_end), max(far_near, far_end)),
    )


@helper
def between(day: DayRecords, duties: Duties, duty: int, since: int, until: int) -> Stretch:
    """The duty's legs that depart in this time."""
    first = beyond = 0
    for position in range(duties.duty[duty]["length"]):
        departure = day.trips[trip_at(duties, duty, position)]["departure"]
        first, beyond = first + (departure < since), beyond + (departure < until)
    return Stretch(wide(duty), first, beyond)


@helper
def splice(duties: Duties, out: Stretch, into: Stretch, trial: Duties, row: int) -> None:
    """Write to the trial's row the duty of `out`, with the legs of `into` in place of that stretch."""
    shift, length = into.beyond - into.first - (out.beyond - out.first), duties.duty[out.duty]["length"]
    for position in range(length + shift):
        if position < out.first:
            trial.legs[row, position] = duties.legs[out.duty, position]
        elif position < out.beyond + shift:
            trial.legs[row, position] = duties.legs[into.duty, into.first + position - out.first]
        else:
            trial.legs[row, position] = duties.legs[out.duty, position - shift]
    trial.duty[row] = duties.duty[out.duty]
    trial.duty[row]["length"] = length + shift
