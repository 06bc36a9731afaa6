"""The named tuples of arrays that the kernels work on."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engine.compile.jit import Flags, Floats, Ints, Singles

NEVER = 1_000_000
"""The minutes of a road that does not exist, and of a limit that is off."""
NONE = -1
UNCHANGED = -2
"""The last route of a stretch that holds no trip."""
WORTHLESS = -1e9
START, END, LEAVE, RESUME = range(MOMENTS := 4)
"""When a duty is at its depot: before its first trip, after its last, and after and before a trip for a split."""


class Limits(NamedTuple):
    """The rules as plain numbers."""

    max_span: int
    min_span: int
    min_break: int
    window: int
    window_break: int
    sign_on: int
    sign_off: int
    turnaround: int
    changeover: int
    max_work: int
    max_driving: int
    need_over: Ints
    need_minutes: Ints
    need_by_work: bool
    ample_break: int
    """With this much break, no rule on totals asks for more."""
    max_stint: int
    """The limit on continuous driving."""
    reset_total: int
    reset_part: int
    reset_patterns: Ints
    """A row a pattern, padded with 0."""
    split_gap: int
    splits_allowed: bool
    split_required: bool
    rides_allowed: bool
    max_idle: int
    meal_over: int
    meal_minutes: int
    meal_after: int
    earliest_start: int
    latest_start: int
    latest_end: int
    unpaid_break: int
    guarantee: int
    overtime_after: int
    overtime_premium: float
    spread_after: int
    spread_rate: float
    cutting: bool
    """Whether it is run cutting: trips are stretches of blocks, and drivers travel between pieces without a bus."""
    max_pieces: int
    min_piece: int
    max_piece: int


class Network(NamedTuple):
    """Trips in time order, seen from one depot. Arcs are never stored, so its size is linear in the trips."""

    trip: Ints
    """Each trip's index in the whole day."""
    departure: Ints
    arrival: Ints
    origin: Ints
    destination: Ints
    block: Ints
    route: Ints
    last_route: Ints
    driving: Ints
    """These two differ from the route and from the minutes only for a stretch."""
    next: Ints
    """The stretch that follows in the same block, or NONE."""
    pull_out: Ints
    pull_in: Ints
    deadhead: Ints
    """[from, to]"""
    restful: Flags
    """Whether idle time at a place can be a break."""
    is_depot: Flags


class Timelines(NamedTuple):
    """The departures from each place in time order: the way to find a trip's successors."""

    road_list: Ints
    """By trip: the list of its roads. Unless the network is thinned, that is the list of the place where it ends."""
    near_first: Ints
    near: Ints
    """near[near_first[n] : near_first[n + 1]] are the places that the roads of list n lead to, nearest first."""
    first_at: Ints
    """[minute // 4, place]: the first departure at or after the start of that slot, or NONE."""
    later: Ints
    """The next departure from the same place, or NONE."""
    after_split: Ints
    """The first trip that leaves at least a split gap after this one."""
    tied: Ints
    """The trip that a dive has tied to this one as its successor, or NONE. That trip is on no timeline."""


class PricingCosts(NamedTuple):
    """What a duty earns and pays. Its value is the prices of the trips that it drives, less the charges."""

    price: Floats
    taken: Flags
    """Trips that another duty drives: they can only be ridden."""
    work: float
    rest: float
    empty: float
    ride: float
    """The one is on a minute of deadhead, and the other on a minute of a ride."""
    pay: float
    route_change: float
    split: float
    """The side constraints' charge on a split duty."""
    at_depot: Floats
    """[trip, moment]: their charges at the depot, and the cost of a duty as such."""


class CompletionBounds(NamedTuple):
    """Tables of the most that the rest of a duty can be worth, under relaxed rules.

    They are flat, indexed [trip, bucket, age]. The bucket is the break taken so far, in units of `step` minutes.
    The age is the time from the duty's start to the trip's departure, in units of 2 ** `shift` minutes.
    """

    take: Singles
    """The duty takes this trip next."""
    wait: Singles
    """It takes this trip or, after more break, a later one from the same place."""
    resume: Singles
    """[trip, age]: it comes back from a split for this trip or any later one."""
    shift: int
    ages: int
    stride: int
    step: int
    break_buckets: int
    bucket_of: Ints
    """Minutes of break as buckets."""
    slip: int
    """The buckets added to a wait on a timeline, to cover rounding."""
    oldest: Ints
    """By bucket: the greatest age at which a duty with that much break can still be at work."""
    longest: Ints
    """By bucket: the greatest span at which it can end."""
    paced: bool
    """Whether early break counts only so far as a duty of full span can use it. That guides well but proves nothing."""
    earliest: Ints
    """By bucket: the least age at which that much break counts."""
    reach: int
    """How many of the nearest places a driver may deadhead to."""
    driving_multiplier: float
    """A charge per driving minute that stands in for the driving limit (a Lagrange multiplier)."""


LABEL = np.dtype(
    [
        ("value", np.float64),
        ("progress", np.int32),  # towards a reset of continuous driving
        ("score", np.float32),  # the value plus the bound on what may follow
        ("trip", np.int32),
        ("parent", np.int32),
        ("sibling", np.int32),  # the next label in the same cell of the search
        ("start", np.int32),
        ("deadline", np.int32),  # work must pause by then, or a window lacks break
        ("rest_end", np.int32),  # the latest break
        ("rest_length", np.int32),
        ("earlier", np.int32),  # the label that holds the break before it
        ("rested", np.int32),  # total break, up to `ample_break`
        ("paced", np.int32),  # `ample_break` less the break that the window still demands of a duty of full span
        ("driven", np.int32),
        ("stint", np.int32),  # driving since the last reset
        ("paid_from", np.int32),  # the start, put off by the length of its splits
        ("breaks", np.int32),  # total break without splits, of which the rules may pay some
        ("route", np.int32),  # of the last trip that it drove
        ("piece_from", np.int32),  # when it took over its bus, in run cutting
        ("pieces", np.int32),
        ("had_meal", np.bool_),  # whether it has had a meal
        ("split", np.bool_),
        ("ride", np.bool_),
    ],
    align=True,
)
"""A duty in the making, up to the end of one trip. Its value leaves out the pay, which is charged at the end."""
Labels = NDArray[Any]


class Paths(NamedTuple):
    """Duties as runs of legs. A leg is a trip's index in the whole day, or its complement (~) for a ride."""

    first: Ints
    legs: Ints
