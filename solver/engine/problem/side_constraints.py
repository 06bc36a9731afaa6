"""Limits on the roster as a whole. Each is a row of the master, whose dual pricing charges to the duties."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solver.engine.compile.jit import Flags, Floats, Ints
from solver.engine.kernels.arrays import END, LEAVE, MOMENTS, NONE, RESUME, START
from solver.engine.params.master import BusRowParams
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day, ints
from solver.engine.problem.fleet import Fleet

TOLERANCE = 1e-6
MINUTE = 1 / 128
"""What a minute counts in a row, so that a duty's coefficient is of the size of a count."""
BUS = 0.5
"""What a bus counts in a row. A duty is in many such rows, which would else outweigh its trips."""


class Row(NamedTuple):
    """The duties' coefficients add up to at most the limit. The terms are those of `SideConstraints`."""

    limit: float
    at_depot: Floats | float = 0.0
    split: float = 0.0
    rates: Rates = Rates()
    hard: bool = False
    slot: int = NONE


@dataclass(frozen=True)
class SideConstraints:
    """Rows, as arrays. They are only ever added at the end, so a master's duals stay in their places.

    A duty's coefficient is a sum, with terms of any sign, over the moments at which it is at its depot. That
    expresses a count of duties of some kind, a mean span, or the buses that are out at some minute. To that come
    rates, of 0 or more, on its work, deadhead, pay and changes of route.
    """

    day: Day
    limits: Floats
    at_depot: Floats
    """[base, trip, moment, row]: the term for starting or ending with the trip, or for a split after or before it."""
    split: Floats
    """[row]: the term for being a split duty, with however many splits."""
    rates: Floats
    """[row, field of `Rates`]"""
    hard: Flags
    """Whether trips are left out rather than the row passed. Such a row has no term but `split`, of 0 or more."""
    slots: Ints
    """The slot of the fleet that each row caps, or NONE. Few are tight, so each is added when it is first passed."""
    fleet: Fleet | None

    @classmethod
    def of(cls, day: Day, least_buses: int = 0) -> "SideConstraints":
        """Those that the day's rules ask for, but with no cap on buses under `least_buses`."""
        at_depot, rates = np.zeros((len(day.bases), day.size, MOMENTS, 0)), np.zeros((0, len(Rates._fields)))
        none = cls(
            day, np.zeros(0), at_depot, np.zeros(0), rates, np.zeros(0, bool), ints([]), Fleet.of(day, least_buses)
        )
        return none.with_rows([*_limit_rows(day), *_mean_rows(day), *_quota_rows(day)])

    def with_rows(self, rows: Sequence[Row]) -> "SideConstraints":
        if not rows:
            return self
        terms = np.stack([np.broadcast_to(row.at_depot, self.at_depot.shape[:-1]) for row in rows], axis=-1)
        return replace(
            self,
            limits=np.append(self.limits, [row.limit for row in rows]),
            at_depot=np.concatenate([self.at_depot, terms], axis=-1),
            split=np.append(self.split, [row.split for row in rows]),
            rates=np.vstack([self.rates, [row.rates for row in rows]]),
            hard=np.append(self.hard, [row.hard for row in rows]),
            slots=ints([*self.slots, *(row.slot for row in rows)]),
        )

    def with_at_least(self, duties: int) -> "SideConstraints":
        """These, and a last row that asks for so many duties."""
        return self.with_rows([Row(-duties, _for_each_duty(self.day, -1.0))])

    def with_at_most(self, duties: int) -> "SideConstraints":
        return self.with_rows([Row(duties, _for_each_duty(self.day, 1.0))])

    def with_mean_driving(self, limit: int, wanted: Flags) -> "SideConstraints":
        """These, and a last row that leaves room under the duties' limits for the deadheads and the wanted trips.

        A second duty on a trip adds nothing to it, as it can ride.
        """
        trips, each = self.day.minutes[wanted].sum() / limit, _for_each_duty(self.day, -1.0)
        return self.with_rows([Row(-trips, each, rates=Rates(deadhead=1 / limit))])

    def with_bus_rows(self, slots: Ints) -> "SideConstraints":
        if self.fleet is None or not len(slots := np.setdiff1d(slots, self.slots)):
            return self
        terms, limits = BUS * self.fleet.terms(self.day, slots), BUS * self.fleet.spare[slots]
        return self.with_rows([Row(limits[n], terms[..., n], slot=slot) for n, slot in enumerate(slots)])

    def with_passed_bus_rows(self, over: Floats, params: BusRowParams) -> "SideConstraints":
        """These, and rows for the worst slots, given the buses that a master's solution has over the cap in each."""
        over = over.copy()
        known, slots = self.slots[self.slots != NONE], list[int]()
        for slot in known:  # While a row is not met yet, its neighbours tell nothing new.
            over[max(0, slot - params.apart) : slot + params.apart] -= max(0.0, over[slot])
        over[known] = 0.0
        while over.max() > params.slack and len(slots) < min(params.at_a_time, params.in_all - len(known)):
            slots.append(slot := int(over.argmax()))
            over[max(0, slot - params.apart) : slot + params.apart] = 0.0
        return self.with_bus_rows(ints(slots))

    def without_bus_rows(self) -> "SideConstraints":
        return self.only(self.slots == NONE)

    def only(self, keep: Flags) -> "SideConstraints":
        if keep.all():
            return self
        per_row = {name: getattr(self, name)[keep] for name in ("limits", "split", "rates", "hard", "slots")}
        return replace(self, at_depot=np.ascontiguousarray(self.at_depot[..., keep]), **per_row)

    def __len__(self) -> int:
        return len(self.limits)

    @property
    def soft(self) -> bool:
        """Whether there is a limit that a roster may be found to pass."""
        return self.fleet is not None or not self.hard.all()

    def coefficients(self, columns: Columns) -> Floats:
        """[column, row]"""
        if not len(self) or not len(columns):
            return np.zeros((len(columns), len(self)))
        trips, resumes = columns.trips, np.flatnonzero(columns.after_split(self.day))
        owners = np.searchsorted(columns.first, resumes, side="right") - 1
        terms = self.at_depot[columns.base, trips[columns.first[:-1]], START]
        terms += self.at_depot[columns.base, trips[columns.first[1:] - 1], END]
        terms[np.unique(owners)] += self.split
        at_splits = self.at_depot[columns.base[owners], trips[resumes - 1], LEAVE]
        np.add.at(terms, owners, at_splits + self.at_depot[columns.base[owners], trips[resumes], RESUME])
        for row in np.flatnonzero(self.rates.any(axis=1)):
            terms[:, row] += np.nan_to_num(columns.judged(self.day, Rates(*self.rates[row])).cost - 1.0, posinf=0.0)
        return np.asarray(terms)

    def excess(self, duties: Columns) -> float:
        """By how much these duties pass the limits, added up. For buses it is the most over a cap, then how long."""
        over = (self.coefficients(duties).sum(axis=0) - self.limits)[self.slots == NONE]
        buses = np.maximum(self.fleet.load(self.day, duties) - self.fleet.spare, 0.0) if self.fleet else np.zeros(1)
        return round(float(over[over > TOLERANCE].sum() + buses.max() + 1e-4 * buses.sum()), 6)

    def after(self, duties: Columns) -> "SideConstraints":
        """What is left for the rest of a roster that holds these duties."""
        fleet = self.fleet and self.fleet.after(self.day, duties)
        return replace(self, limits=self.limits - self.coefficients(duties).sum(axis=0), fleet=fleet)

    def fit(self, columns: Columns, together: bool = False) -> Flags:
        """Which columns stay within the hard rows: each on its own or, with `together`, beside all those before it."""
        if not self.hard.any():
            return np.ones(len(columns), bool)
        own = (columns.total(columns.after_split(self.day)) > 0)[:, None] * self.split[self.hard]
        used = own.cumsum(axis=0) if together else own
        return np.asarray(((own == 0) | (used <= self.limits[self.hard] + TOLERANCE)).all(axis=1))


def _for_each_duty(day: Day, by_base: Floats | float) -> Floats:
    terms = np.zeros((len(day.bases), day.size, MOMENTS))
    terms[:, :, START] = np.reshape(by_base, (-1, 1))
    return terms


def _limit_rows(day: Day) -> Iterator[Row]:
    budget = day.rules.budget
    if day.rules.max_split_duties:  # A cap of 0 is a rule of a duty.
        yield Row(day.rules.max_split_duties, split=1.0, hard=True)
    if budget.duties is not None:
        yield Row(budget.duties, _for_each_duty(day, 1.0))
    if budget.pay is not None:
        yield Row(budget.pay * MINUTE, rates=Rates(pay=MINUTE))
    if budget.deadhead is not None:
        yield Row(budget.deadhead * MINUTE, rates=Rates(empty=MINUTE))
    if budget.route_changes is not None:
        yield Row(budget.route_changes / 4, rates=Rates(route_change=1 / 4))


def _mean_rows(day: Day) -> Iterator[Row]:
    """Each duty's figure less the limit adds up to 0 or less."""
    rules = day.rules
    if rules.max_mean_span is not None:
        terms = _for_each_duty(day, -rules.max_mean_span)
        for own, base in zip(terms, day.bases, strict=True):
            own[:, START] -= day.departure - np.minimum(base.net.pull_out, rules.max_span) - rules.sign_on
            own[:, END] += day.arrival + np.minimum(base.net.pull_in, rules.max_span) + rules.sign_off
        yield Row(0.0, terms * MINUTE)
    if rules.max_mean_work is not None:
        yield Row(0.0, _for_each_duty(day, -rules.max_mean_work * MINUTE), rates=Rates(work=MINUTE))


def _quota_rows(day: Day) -> Iterator[Row]:
    for kind in day.rules.duty_types:
        own = np.array([base.type is kind for base in day.bases], float)
        if kind.min_count:
            yield Row(-kind.min_count, _for_each_duty(day, -own))
        if kind.max_count is not None:
            yield Row(kind.max_count, _for_each_duty(day, own))
        if kind.min_share:
            yield Row(0.0, _for_each_duty(day, kind.min_share - own))
        if kind.max_share is not None:
            yield Row(0.0, _for_each_duty(day, own - kind.max_share))
