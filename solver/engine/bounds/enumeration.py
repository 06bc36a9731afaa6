"""Closes a small gap exactly: lists every duty that a better roster could hold, and gives them to CP-SAT."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.engine.compile.jit import Floats
from solver.engine.master.restricted import Master
from solver.engine.params.proofs import ListingParams
from solver.engine.pricing.prices import Prices
from solver.engine.problem.columns import Columns, Rates
from solver.engine.state import Certificate
from solver.engine.workers import Worker
from solver.model import Costs

SIDE_SCALE, MOST_COST = 12_800, 1e12
"""CP-SAT takes whole coefficients, so the side constraints are counted in such parts, and no cost in more than that."""
_ALL = -1e5
"""Every legal duty is worth more."""


class Enumerated(NamedTuple):
    duties: Columns | None
    """A better roster, if one was found."""
    bound: float
    """On the count, or the cost, of a complete roster; 0 if nothing was proven."""


def enumerate_rosters(
    root: Master, proof: Certificate, to_beat: int | None, worker: Worker, params: ListingParams
) -> Enumerated:
    """Look at all rosters of fewer than `to_beat` duties; with None, for one that leaves the fewest trips out.

    At the certificate's prices every duty wastes 0 or more, and a roster's waste adds up to at most its count less
    the bound. So a duty that wastes more than that on its own is in no better roster.
    """
    threshold = _ALL if to_beat is None else 1.0 - (to_beat - 1 - proof.duties()) - 1e-6
    partition = not root.objective.day.limits.rides_allowed or bool(root.side.rates.any())
    root = _at_prices(root, proof, 1 / proof.most)
    columns = _listed(root, threshold, partition, worker, params)
    if columns is None:
        return Enumerated(None, 0)
    return _cover(root, columns, np.ones(len(columns)), to_beat, partition, worker, params)


def enumerate_cheaper(
    master: Master,
    proof: Certificate,
    weight: float,
    to_beat: float | None,
    most_duties: int,
    worker: Worker,
    params: ListingParams,
) -> Enumerated:
    """The same for the rosters of up to `most_duties` that cost less than `to_beat`. The master's unit is `weight`."""
    others_profit = max(0.0, proof.most - 1.0) * most_duties
    threshold = _ALL if to_beat is None else 1.0 - (to_beat / weight - proof.revenue + others_profit) - 1e-6
    master = _at_prices(master, proof, 1.0)
    master.constrain(master.side.with_at_most(most_duties))
    columns = _listed(master, threshold, True, worker, params)
    if columns is None:
        return Enumerated(None, 0)
    costs = master.objective.costed(columns).cost * weight
    part = max(cost_precision(master.objective.day.rules.costs), costs.max(initial=0.0) / MOST_COST)
    parts_to_beat = None if to_beat is None else math.floor(to_beat / part + 1e-4)
    found = _cover(master, columns, np.floor(costs / part + 1e-4), parts_to_beat, True, worker, params)
    return found._replace(bound=found.bound * part)


def cost_precision(costs: Costs) -> float:
    """The parts in which costs are counted: a thousandth of the least weight, or of 1 if that is less."""
    return 1e-3 * min([1.0, *filter(None, Rates.of(costs, 1.0))])


def _at_prices(master: Master, proof: Certificate, factor: float) -> Master:
    """A copy of the master with the certificate's side constraints, and this multiple of its prices."""
    priced = master.copy()
    priced.side = master.side if proof.rows is None else replace(proof.rows, day=master.side.day)
    duals = np.zeros(len(priced.side)) if proof.side is None else proof.side
    priced.prices = Prices(factor * proof.prices, factor * duals)
    return priced


def _listed(
    master: Master, threshold: float, with_rides: bool, worker: Worker, params: ListingParams
) -> Columns | None:
    """Every duty worth more than the threshold, or None if they are too many. Else driving a trip stands for a ride."""
    pricer = master.pricer(exact=True)
    pricer.chooses_rides |= with_rides and pricer.day.limits.rides_allowed
    found = pricer.exact(master.prices, params.resolution, threshold, params.labels, params.steps, worker, listing=True)
    if found is None:
        return None
    listed = found.columns.take(found.columns.total(found.columns.legs >= 0) > 0)
    distinct = {(listed.base[n], listed.legs_of(n).tobytes()): n for n in range(len(listed))}
    return listed.take(np.array(list(distinct.values()), int)) if len(distinct) <= params.duties else None


def _cover(
    master: Master,
    columns: Columns,
    costs: Floats,
    to_beat: int | None,
    partition: bool,
    worker: Worker,
    params: ListingParams,
) -> Enumerated:
    from ortools.sat.python import cp_model  # Slow to import, and most days never get here.

    day, side, model = master.objective.day, master.side, cp_model.CpModel()
    needed = master.wanted & ~day.optional
    used = [model.new_bool_var("") for _ in range(len(columns))]
    left_out = {int(trip): model.new_bool_var("") for trip in np.flatnonzero(needed)}
    holders = {trip: [unused] if to_beat is None else [] for trip, unused in left_out.items()}
    for column, variable in enumerate(used):
        for leg in columns.legs_of(column).tolist():
            if leg in holders:
                holders[leg].append(variable)
    for variables in holders.values():
        (model.add_exactly_one if partition else model.add_bool_or)(variables)
    if side.fleet and len(left_out) * len(columns) < 100 * params.duties:
        side = side.with_bus_rows(np.unique(side.fleet.out[:, columns.trips]))
    for terms, limit in zip(side.coefficients(columns).T, side.limits, strict=True):
        # Rounded in the roster's favour, so that what is proven holds. The incumbent judges the roster itself.
        whole = np.floor(SIDE_SCALE * terms + 1e-6).astype(int).tolist()
        model.add(cp_model.LinearExpr.weighted_sum(used, whole) <= math.floor(SIDE_SCALE * limit + 1e-3))
    total = cp_model.LinearExpr.weighted_sum(used, costs.astype(np.int64).tolist())
    if to_beat is None:
        model.minimize(total + (len(left_out) * int(costs.max(initial=1)) + 1) * sum(left_out.values()))
    else:
        model.add(total < to_beat)
        model.minimize(total)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_deterministic_time = 1, params.solver_time
    solver.parameters.linearization_level, solver.parameters.catch_sigint_signal = 2, False
    solver.parameters.presolve_inclusion_work_limit = 0  # That step of presolve is reported to give wrong optima.
    worker.halt.interrupts.append(solver.stop_search)
    worker.halt.check()
    status = solver.solve(model)
    worker.halt.check()
    if status == cp_model.INFEASIBLE:
        return Enumerated(None, to_beat or 0)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Enumerated(None, 0)
    chosen = np.array([solver.boolean_value(variable) for variable in used], bool)
    proven = status == cp_model.OPTIMAL and not (needed & ~columns.take(chosen).driven(day.size)).any()
    return Enumerated(
        columns.take(chosen) if partition else _drive_once(columns.take(chosen)),
        float(costs[chosen].sum()) if proven else 0,
    )


def _drive_once(cover: Columns) -> Columns:
    """A trip that two duties cover stays with the first, and the second rides it.

    Dropping it here could open a split beyond the cap. The incumbent drops the rides that it safely can.
    """
    drives = np.flatnonzero(cover.legs >= 0)
    legs = ~cover.trips
    first = drives[np.unique(cover.legs[drives], return_index=True)[1]]
    legs[first] = cover.legs[first]
    once = replace(cover, legs=legs)
    return once.take(once.total(legs >= 0) > 0)
