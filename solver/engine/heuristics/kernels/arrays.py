"""The named tuples of arrays that annealing works on."""

from typing import NamedTuple

import numpy as np

from solver.engine.compile.jit import Flags, Floats, Ints, Records

FROM_NETWORK = ("departure", "arrival", "origin", "destination", "block", "route", "last_route", "driving", "next")
TRIP = np.dtype([(name, np.int32) for name in (*FROM_NETWORK, "empty", "route_changes")])
DUTY = np.dtype(
    [
        ("cost", np.float64),
        ("penalty", np.float64),  # its violation, weighted
        ("violation", np.int32),  # the minutes by which it misses the rules, added up
        ("work", np.int32),
        ("length", np.int32),
        ("depot", np.int32),
        ("type", np.int32),
        ("depot_runs", np.int32),  # its pull-outs and pull-ins, if buses are capped
        ("as_a_whole", np.float64),  # the part of its cost that is for its pay and for being a duty
    ]
)
LINK = np.dtype(
    [
        ("cost", np.float64),
        ("violation", np.int32),
        ("breaks", np.int16),  # the minutes of break and of split in the duty, up to and with this link
        ("off", np.int16),
    ]
)
TYPE_LIMITS = ("earliest_start", "latest_start", "latest_end", "min_span", "max_span", "max_work", "guarantee")
TYPE = np.dtype([(name, np.int32) for name in (*TYPE_LIMITS, "split")])
"""As in `Limits`. Where it does not matter whether a duty is split, that field is NONE."""


class DayRecords(NamedTuple):
    """The whole day, from all depots."""

    trips: Records
    deadhead: Ints
    """[from, to]"""
    restful: Flags
    is_depot: Flags
    """Both by place."""
    depot_place: Ints
    allowed: Flags
    """[depot, trip]"""
    changeover: int
    """The least idle time between two pieces; 0 outside run cutting."""
    types: Records
    """If the rules list none, there is one that every duty fits."""
    typed: bool
    least_guarantee: int
    side_at_depot: Floats
    side_split: Floats
    side_rates: Records
    """As in `SideConstraints`."""
    bus_out: Ints
    bus_back: Ints
    """As in `Fleet`, and empty if buses are not capped."""


class Weights(NamedTuple):
    """What a duty costs: at the `Rates`, and by the square of its work."""

    work: float
    rest: float = 0.0
    empty: float = 0.0
    pay: float = 0.0
    route_change: float = 0.0
    duty: float = 0.0
    deadhead: float = 0.0
    unevenness: float = 0.0


class Duties(NamedTuple):
    """Duties that may break rules, a row each."""

    legs: Ints
    """[duty, position], as in `Paths`."""
    duty: Records
    links: Records
    """[duty, position]: getting to that leg or, after the last, home."""
    usage: Floats
    """[duty, side constraint]"""
    outings: Ints
    """[duty, depot run]: the fleet's slots of its pull-outs and pull-ins, in turn."""
    link_weight: Floats
    """By trip: the weight on a violation in getting to or from it."""
    rule_weight: Floats
    """By trip: the least weight on the other violations of its duty."""
    breaks: Ints
    """Room for the start and the end of each break of one duty."""
