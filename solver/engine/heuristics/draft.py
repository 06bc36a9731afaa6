"""A roster as annealing holds it: every trip is driven, and rules may be broken."""

import numpy as np

from solver.engine.compile.jit import Flags, Floats, Ints, Records
from solver.engine.heuristics.kernels.anneal import Excess, Schedule, anneal
from solver.engine.heuristics.kernels.arrays import DUTY, LINK, Duties, Weights
from solver.engine.heuristics.kernels.moves import Neighbourhood
from solver.engine.heuristics.kernels.violation import judge_all
from solver.engine.heuristics.landscape import Landscape
from solver.engine.kernels.arrays import NONE
from solver.engine.problem.columns import Columns
from solver.engine.problem.day import ints
from solver.engine.problem.side_constraints import TOLERANCE
from solver.engine.workers import Worker


class Draft:
    def __init__(self, landscape: Landscape, duties: Columns, weights: Weights, count: int = 0) -> None:
        """Empty duties are added up to `count`."""
        self.landscape, self.weights = landscape, weights
        self.link_weight, self.rule_weight = np.ones(landscape.day.size), np.ones(landscape.day.size)
        self.side_weight = self.bus_weight = 1.0
        records = np.zeros(max(len(duties), count, 1), DUTY)
        records["length"][: len(duties)] = duties.lengths
        records["depot"][: len(duties)], records["type"][: len(duties)] = np.divmod(duties.base, landscape.day.types)
        legs = np.zeros((len(records), 2 * int(records["length"].max()) + 16), np.int32)
        legs[np.arange(legs.shape[1]) < records["length"][:, None]] = duties.legs
        self.duties = self._judged(legs, records)

    @property
    def violation(self) -> int:
        return int(self.duties.duty["violation"].sum())

    @property
    def excess(self) -> float:
        """Over the side constraints' limits."""
        over = self._over()
        return float(over[over > TOLERANCE].sum())

    @property
    def bus_minutes(self) -> int:
        """Over the caps."""
        return int(np.maximum(-self._spare_buses(), 0).sum())

    @property
    def legal(self) -> bool:
        return not self.violation and not self.excess and not self.bus_minutes

    def columns(self) -> Columns:
        """The duties that drive something, not judged yet."""
        records, held = self.duties.duty, self._held()
        first = ints(np.concatenate([[0], np.cumsum(records["length"])]))
        base = ints(records["depot"] * self.landscape.day.types + records["type"])
        every = Columns(first, self.duties.legs[held], base, np.ones(len(records)))
        return every.take(np.flatnonzero((held & (self.duties.legs >= 0)).any(axis=1)))

    def adjust_weights(self, link_rise: float, rule_rise: float, decay: float) -> None:
        """Raise the weights of the trips that are part of a violation, and let all decay towards 1."""
        duties, held = self.duties, self._held()
        trips, links = np.maximum(duties.legs, ~duties.legs), duties.links["violation"]
        in_links = (links[:, :-1] * held).sum(axis=1) + links[np.arange(len(links)), duties.duty["length"]]
        for weight, rise, guilty in (
            (self.link_weight, link_rise, links[:, :-1] + links[:, 1:] > 0),
            (self.rule_weight, rule_rise, (duties.duty["violation"] > in_links)[:, None]),
        ):
            weight += decay * (1.0 - weight)
            weight[trips[held & guilty]] += rise
        self.side_weight += decay * (1.0 - self.side_weight) + rule_rise * (self.excess > 0)
        self.bus_weight += decay * (1.0 - self.bus_weight) + rule_rise * (self.bus_minutes > 0)
        self.duties = self._judged(duties.legs, duties.duty)

    def insert(self, trip: int) -> None:
        """Give the trip to the duty whose violation it raises least."""
        legs, records, at = self.duties.legs, self.duties.duty, np.arange(self.duties.legs.shape[1])
        if records["length"].max() >= len(at):
            legs, at = np.hstack([legs, legs]), np.arange(2 * len(at))
        place = ((np.maximum(legs, ~legs) < trip) & (at < records["length"][:, None])).sum(axis=1, keepdims=True)
        longer = records.copy()
        longer["length"] += 1
        trial = self._judged(ints(np.where(at < place, legs, np.where(at == place, trip, np.roll(legs, 1, 1)))), longer)
        row = np.argmin(trial.duty["violation"] - records["violation"] + 1e-3 * (trial.duty["cost"] - records["cost"]))
        legs[row], records[row] = trial.legs[row], trial.duty[row]
        self.duties = self._judged(legs, records)

    def anneal(self, schedule: Schedule, worker: Worker) -> int:
        """Try the schedule's moves, and count those tried."""
        landscape, duties, day = self.landscape, self.duties, self.landscape.day
        owner, position = np.full(day.size, NONE, np.int32), np.zeros(day.size, np.int32)
        rows, places = np.nonzero(self._held() & (duties.legs >= 0))
        owner[duties.legs[rows, places]], position[duties.legs[rows, places]] = rows, places
        illegal, state = np.empty(len(duties.duty), np.int32), worker.random.integers(0, 2**63, 1, np.uint64)
        around = Neighbourhood(landscape.movable, landscape.neighbours, owner, position, illegal, state)
        trial = self._room(np.zeros((2, duties.legs.shape[1]), np.int32), np.zeros(2, DUTY))
        worker.halt.check()
        excess = Excess(self._over(), self._spare_buses(), np.empty(4 * duties.outings.shape[1], np.int32))
        return anneal(landscape.records, day.limits, self.weights, schedule, around, duties, trial, excess)

    def _spare_buses(self) -> Ints:
        if (fleet := self.landscape.side.fleet) is None:
            return ints([])
        rows, runs = np.nonzero(np.arange(self.duties.outings.shape[1]) < self.duties.duty["depot_runs"][:, None])
        return ints(
            fleet.spare - np.bincount(self.duties.outings[rows, runs], 1 - 2 * (runs & 1), len(fleet.spare)).cumsum()
        )

    def _over(self) -> Floats:
        return np.asarray(self.duties.usage.sum(axis=0) - self.landscape.side.limits)

    def _held(self) -> Flags:
        return np.asarray(np.arange(self.duties.legs.shape[1]) < self.duties.duty["length"][:, None])

    def _room(self, legs: Ints, records: Records) -> Duties:
        count, room = legs.shape
        usage = np.zeros((count, len(self.landscape.side)))
        return Duties(
            legs,
            records,
            np.zeros((count, room + 1), LINK),
            usage,
            np.zeros((count, 2 * room * (self.landscape.side.fleet is not None)), np.int32),
            self.link_weight,
            self.rule_weight,
            np.zeros(2 * room + 4, np.int32),
        )

    def _judged(self, legs: Ints, records: Records) -> Duties:
        duties = self._room(legs, records)
        judge_all(self.landscape.records, self.landscape.day.limits, self.weights, duties)
        return duties
