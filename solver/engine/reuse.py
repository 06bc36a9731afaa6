"""Carries duties and prices from one solve to the next, across changes of the rules and the timetable."""

import io
from collections.abc import Iterable

import numpy as np

from solver.engine.columns import Columns, Rates
from solver.engine.day import Day, ints
from solver.engine.kernels.jit import Floats
from solver.engine.master import Master
from solver.model import Duty, Pool


def pack(master: Master) -> Pool:
    buffer, columns, day = io.BytesIO(), master.columns, master.goal.day
    np.savez(buffer, first=columns.first, legs=columns.legs, depot=columns.depot, x=master.x)
    return Pool(day.ids, day.depots, buffer.getvalue())


def unpack(pool: Pool, day: Day) -> tuple[Columns, Floats]:
    """The pool's duties that are legal on this day, and their shares in the master that made them."""
    saved = np.load(io.BytesIO(pool.packed), allow_pickle=False)
    old = Columns(saved["first"], saved["legs"], saved["depot"], np.ones(len(saved["depot"])))
    trips = np.array([day.index.get(trip, -1) for trip in pool.trip_ids])[old.trips]
    depot = ints([day.depots.index(name) if name in day.depots else 0 for name in pool.depots])[old.depot]
    order = np.lexsort((trips, np.repeat(np.arange(len(old)), old.lengths)))
    new = Columns(old.first, ints(np.where(old.legs < 0, ~trips, trips)[order]), depot, old.cost)
    known = old.total(trips < 0) == 0
    judged = new.take(known).judged(day, Rates())
    legal = np.isfinite(judged.cost)
    return judged.take(legal), saved["x"][known][legal]


def columns_of(duties: Iterable[Duty], day: Day, rates: Rates, whole: bool = False) -> Columns:
    """The legal ones of these duties, each from its cheapest depot. Unless `whole`, they may lose unknown trips."""
    options, owners = [], []
    for number, duty in enumerate(duties):
        legs = {day.index[trip]: ~day.index[trip] for trip in duty.rides if trip in day.index}
        legs |= {day.index[trip]: day.index[trip] for trip in duty.trips if trip in day.index}
        if any(leg >= 0 for leg in legs.values()) and not (whole and len(legs) < len(duty.trips) + len(duty.rides)):
            for depot, name in enumerate(day.depots):
                if duty.depot == name or duty.depot not in day.depots:
                    options.append((depot, [legs[trip] for trip in sorted(legs)]))
                    owners.append(number)
    judged = Columns.of(options).judged(day, rates)
    cheapest = np.argsort(judged.cost, kind="stable")
    chosen = cheapest[np.unique(ints(owners)[cheapest], return_index=True)[1]]
    return judged.take(chosen[np.isfinite(judged.cost[chosen])])
