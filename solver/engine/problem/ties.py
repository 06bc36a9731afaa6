"""The connections that a dive has fixed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.engine.compile.jit import Flags, Floats, Ints
from solver.engine.kernels.arrays import NONE
from solver.engine.problem.columns import Columns
from solver.engine.problem.day import ints


@dataclass(frozen=True)
class Ties:
    """Tied trips form chains. A duty drives a chain whole and with nothing in between, or not at all."""

    next: Ints
    """By trip: the trip that must come straight after it, or NONE."""

    @classmethod
    def none(cls, size: int) -> "Ties":
        return cls(np.full(size, NONE, np.int32))

    def with_more(self, trips: Ints, successors: Ints) -> "Ties":
        tied = self.next.copy()
        tied[trips] = successors
        return Ties(tied)

    @cached_property
    def heads(self) -> Ints:
        """By trip: the first trip of its chain."""
        heads, tied = ints(np.arange(len(self.next))), np.flatnonzero(self.next != NONE)
        heads[self.next[tied]] = tied
        while (heads[heads] != heads).any():
            heads = heads[heads]
        return heads

    @cached_property
    def leads(self) -> Flags:
        """By trip: whether it is the first of its chain."""
        return np.asarray(self.heads == np.arange(len(self.next)))

    def totals(self, by_trip: Floats) -> Floats:
        """Each chain's total, at its first trip."""
        return np.asarray(np.bincount(self.heads, by_trip, len(by_trip)), float)

    def chains(self, heads: Ints) -> Columns:
        """The chains that begin with these trips, which are in rising order."""
        members = np.flatnonzero(np.isin(self.heads, heads))
        legs = ints(members[np.argsort(self.heads[members], kind="stable")])
        first = ints(np.append(np.flatnonzero(self.leads[legs]), len(legs)))
        return Columns(first, legs, np.zeros(len(heads), np.int32), np.ones(len(heads)))

    def broken(self, columns: Columns) -> Flags:
        """By leg: whether its column drives it, but not the whole of its chain."""
        legs = columns.legs
        goes_on = np.append(False, (legs[:-1] >= 0) & (legs[1:] >= 0) & (self.next[columns.trips[:-1]] == legs[1:]))
        goes_on[columns.first[:-1]] = False
        run = np.cumsum(~goes_on[: len(legs)]) - 1
        return np.asarray((legs >= 0) & (np.bincount(run)[run] < np.bincount(self.heads)[self.heads[columns.trips]]))
