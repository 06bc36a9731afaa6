"""Carries duties and prices from one solve to the next, across changes of the rules and the timetable."""

import io
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from solver.audit import DutyReport
from solver.engine.compile.jit import Flags, Ints
from solver.engine.master.restricted import Master
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day, ints
from solver.model import Duty, Pool


def pack(master: Master) -> Pool:
    buffer, columns, day = io.BytesIO(), master.columns, master.objective.day
    np.savez(buffer, first=columns.first, legs=columns.legs, depot=columns.base // day.types)
    return Pool(day.ids, day.depots, buffer.getvalue())


def unpack(pool: Pool, day: Day) -> Columns:
    """The pool's duties that are legal on this day, or nearly."""
    saved = np.load(io.BytesIO(pool.packed), allow_pickle=False)
    old = Columns(saved["first"], saved["legs"], saved["depot"], np.ones(len(saved["depot"])))
    trips = np.array([day.index.get(trip, -1) for trip in pool.trip_ids])[old.trips]
    depot = ints([day.depots.index(name) if name in day.depots else 0 for name in pool.depots])[old.base]
    order = np.lexsort((trips, np.repeat(np.arange(len(old)), old.lengths)))
    new = Columns(old.first, ints(np.where(old.legs < 0, ~trips, trips)[order]), depot, old.cost)
    new = new.take(old.total(trips < 0) == 0)
    typed = sum((replace(new, base=ints(new.base * day.types + kind)) for kind in range(day.types)), Columns.of())
    return trimmed(typed, day, Rates(), 0 if day.types > 1 else 1)[0]


def legs_of(report: DutyReport, day: Day) -> tuple[int, list[int]]:
    """A judged duty as the engine knows it: its base and its legs."""
    legs = [day.index[trip] for trip in report.duty.trips if trip in day.index]
    legs += [~day.index[trip] for trip in report.duty.rides]
    return day.bases_for(report.depot, report.type)[0], sorted(legs, key=lambda leg: max(leg, ~leg))


def columns_of(duties: Iterable[Duty], day: Day, rates: Rates, trim: bool = False) -> Columns:
    """The legal ones of these duties, each from its cheapest base.

    With `trim`, a duty may lose the trips that are no longer in the day, and a few at its ends to become legal.
    """
    options, owners = [], []
    for number, duty in enumerate(duties):
        legs = {day.index[trip]: ~day.index[trip] for trip in duty.rides if trip in day.index}
        legs |= {day.index[trip]: day.index[trip] for trip in duty.trips if trip in day.index}
        if any(leg >= 0 for leg in legs.values()) and (trim or day.ids_in(legs) == {*duty.trips, *duty.rides}):
            for base in day.bases_for(duty.depot, duty.type):
                options.append((base, [legs[trip] for trip in sorted(legs)]))
                owners.append(number)
    legal, origins = trimmed(Columns.of(options), day, rates, 4 * trim)
    order = np.lexsort((legal.cost, -legal.lengths))
    return legal.take(order[np.unique(ints(owners)[origins][order], return_index=True)[1]])


def as_given(duties: Iterable[Duty], day: Day, wanted: Flags) -> Columns:
    """Legal or not, with only the wanted trips that they drive, and each of those once."""
    free, pairs = set(np.flatnonzero(wanted).tolist()), []
    for duty in duties:
        if legs := free.intersection(day.index.get(trip) for trip in duty.trips):
            pairs.append((day.bases_for(duty.depot, duty.type)[0], sorted(legs)))
            free -= legs
    return Columns.of(pairs)


def trimmed(columns: Columns, day: Day, rates: Rates, most: int) -> tuple[Columns, Ints]:
    """The legal columns, those that become legal with up to `most` trips cut off their ends, and whence each came."""
    legal, sources, origins = Columns.of(), ints([]), ints(np.arange(len(columns)))
    for _ in range(most + 1):
        columns = columns.judged(day, rates)
        fits = np.isfinite(columns.cost)
        legal, sources = legal + columns.take(fits), np.append(sources, origins[fits])
        hopeful = ~fits & (columns.lengths > 1)
        columns, origins = columns.take(hopeful), np.tile(origins[hopeful], 2)
        first = ints(columns.first - np.arange(len(columns) + 1))
        headless, tailless = np.delete(columns.legs, columns.first[:-1]), np.delete(columns.legs, columns.first[1:] - 1)
        columns = replace(columns, first=first, legs=headless) + replace(columns, first=first, legs=tailless)
    return legal, sources
