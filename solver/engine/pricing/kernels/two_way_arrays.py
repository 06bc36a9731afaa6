"""The named tuples of arrays that two-way pricing works on."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engine.compile.jit import Floats, Ints, Records, Shorts, Singles

ARC = np.dtype([("to", np.int32), ("move", np.int16), ("idle", np.int16)])
"""A connection. If its idle time is a break, it also stands for all later departures from the same place."""


class Direction(NamedTuple):
    """The day in time order, or mirrored so that it runs from its end to its beginning.

    The minutes are counted from 0. One routine serves both directions, since the rules on breaks are symmetric.
    """

    departure: Ints
    arrival: Ints
    start: Ints
    end: Ints
    """By trip: when a duty starts if this is its first trip, and ends if it is its last. NEVER if it may not be."""
    first_arc: Ints
    arcs: Records
    """arcs[first_arc[i] : first_arc[i + 1]] leave trip i."""
    later: Ints
    """The next departure from the same place, or the number of trips if there is none."""
    first_from: Ints
    """By minute: the first trip that departs then or later."""
    twin: Ints
    """Each trip's number in the other direction."""


class Earnings(NamedTuple):
    """What each part of a duty adds to its value, with the trips in the order of one direction."""

    trip: Floats
    start: Floats
    end: Floats
    work_rate: float
    break_rate: float
    deadhead_rate: float
    """The three rates are costs, by the minute."""


class Breaks(NamedTuple):
    """The rules on breaks, as tables by the minute."""

    window_break: int
    unbroken: int
    """The most work in a window. Without the window rule this is the longest span, and `window_break` is 1."""
    forced: Ints
    """By length: the least break in any part of a duty that is so long."""
    needed: Ints
    """By span: the least break in a whole duty."""
    span_classes: Ints
    """[class, 0 or 1]: the longest span of a range, and the least break that any span in that range needs."""


class HalfBounds(NamedTuple):
    """The most that the rest of a duty can be worth, by the minutes of break that it has had.

    Start times are taken in slots of 2 ** `shift` minutes, and `take` and `wait` are filled anew for each slot.
    """

    take: Singles
    """[trip, break]: the duty takes this trip next."""
    wait: Singles
    """[trip, break]: it takes this trip or, after more break, a later one from the same place."""
    beyond: Singles
    """[trip, slots after its arrival, break]: it takes this trip, ends by that slot, and has ample break by then."""
    stride: int
    slots: int
    shift: int


RESTED, STARTED, DEADLINE = range(3)
"""A label's resources are small whole numbers, and higher is better in each, so one vector comparison tests dominance.

They are its total break, its start, and then a deadline for each minute of the window's break. Work must pause by the
first deadline, must have paused for one minute by the second, and so on.
"""
HALF = np.dtype([("value", np.float64), ("parent", np.int32), ("trip", np.int32)])
"""The rest of a label: a duty from its start up to the end of one trip."""
BATCH = np.dtype(
    [
        ("best", np.float64),  # the highest value in this batch and in those before it
        ("first", np.int32),
        ("beyond", np.int32),
        ("slot", np.int32),
        ("previous", np.int32),  # the batch before it at the same trip, whose duties are shorter
    ]
)
"""The labels at one trip that started in one slot. They lie side by side, the most valuable first."""
OFFER = np.dtype(
    [
        ("value", np.float64),
        ("parent", np.int32),
        ("next", np.int32),  # the next offer to the same trip
        ("rest_end", np.int16),
        ("rest_length", np.int16),
        ("merit", np.int32),  # it settles ties in value, in favour of the offer that may dominate the other
    ]
)
"""An extension of a label that waits for its trip's turn."""
JOIN = np.dtype([("value", np.float64), ("first_half", np.int32), ("second_half", np.int32)])
"""A whole duty. A short one has no second half."""
LABELS_USED, RECLAIMED, BATCHES_USED, OFFERS_USED, JOINS_USED, STEPS_LEFT = range(COUNTERS := 6)


class Halves(NamedTuple):
    """The labels of both directions."""

    labels: Records
    resources: Shorts
    """[label, resource], with `width` numbers for each label. Those of first halves are reclaimed after each slot."""
    width: int
    batches: Records
    last_batch: Ints
    """By trip of the forward direction: the batch of its second halves that end latest, or NONE."""
    joins: Records
    counters: NDArray[np.int64]
    """The steps left end below 0 if the search was cut short, for whatever reason."""


class Sweep(NamedTuple):
    """One direction's pass over the day, and the room that it works in."""

    forward: bool
    slots: Ints
    """Those in which a duty can start, latest first."""
    middle: int
    """A half ends with the first trip that arrives so many minutes into its slot."""
    last_minute: int
    """A minute and its mirror image add up to this."""
    threshold: float
    beam: int
    tolerance: float
    """These two are as in `TwoWayParams`."""
    offers: Records
    first_offer: Ints
    heap: Ints
    heap_keys: Floats
    most_rested: Ints
    """By minute of the slot: the most break of any offer over one arc that started no earlier."""
    front: Shorts
    front_values: Floats
    front_size: Ints
    front_room: int
    """The front of a trip is a copy of its `front_room` most valuable labels so far, in order of value."""
    rivals: Shorts
    rival_values: Floats
    """Room for one trip's front and its new labels together."""
