"""Chooses the connections that a dive fixes next: those that the master's solution uses most."""

import numpy as np

from solver.engine.compile.jit import Floats, Ints
from solver.engine.kernels.arrays import NONE
from solver.engine.master.restricted import Master
from solver.engine.problem.columns import Columns
from solver.engine.problem.day import Day, ints
from solver.engine.problem.ties import Ties


def connections(columns: Columns, day: Day) -> Ints:
    """The legs that their duty follows straight with another trip, where it drives both. A split is no connection."""
    legs = columns.followed
    return ints(legs[(columns.legs[legs] >= 0) & (columns.legs[legs + 1] >= 0) & ~columns.after_split(day)[legs + 1]])


def flows(master: Master) -> tuple[Ints, Ints, Floats]:
    """The open connections of the master's solution: the two trips, and the share of their drivers that make it."""
    used, size = master.x > 1e-3, len(master.wanted)
    columns, shares = master.columns.take(used), master.x[used]
    legs, shares = connections(columns, master.objective.day), shares[columns.owners]
    legs = legs[master.ties.next[columns.legs[legs]] == NONE]
    pairs, pair = np.unique(columns.legs[legs].astype(np.int64) * size + columns.legs[legs + 1], return_inverse=True)
    trips, successors = np.divmod(pairs, size)
    cover = np.maximum(np.bincount(columns.trips, shares * (columns.legs >= 0), size), 1.0)
    return ints(trips), ints(successors), np.bincount(pair, shares[legs]) / np.maximum(cover[trips], cover[successors])


def with_supported(master: Master, trips: Ints, successors: Ints, least: float) -> Ties:
    """The master's ties and these, which come best first, less any that would make a chain that no duty holds.

    A new chain must be driven whole by at least this share of a duty, unless it has only one new tie.
    """
    for ends in range(2):  # A trip has one successor and one predecessor.
        first = np.sort(np.unique((trips, successors)[ends], return_index=True)[1])
        trips, successors = trips[first], successors[first]
    used = master.x > 1e-3
    columns, shares = master.columns.take(used), master.x[used]
    while True:
        ties = master.ties.with_more(trips, successors)
        whole = (columns.legs >= 0) & ~ties.broken(columns)
        support = np.bincount(columns.trips, shares[columns.owners] * whole, len(ties.next))
        _, from_last, new = np.unique(ties.heads[trips[::-1]], return_index=True, return_counts=True)
        weakest = len(trips) - 1 - from_last
        weakest = weakest[(new > 1) & (support[trips[weakest]] < least)]
        if not len(weakest):
            return ties
        trips, successors = np.delete(trips, weakest), np.delete(successors, weakest)
