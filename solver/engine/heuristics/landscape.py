"""What annealing knows of a day: its trips as records, and which connections are worth trying."""

import copy

import numpy as np

from solver.engine.compile.jit import Flags, Floats, Ints, Records
from solver.engine.heuristics.kernels.arrays import FROM_NETWORK, TRIP, TYPE, TYPE_LIMITS, DayRecords
from solver.engine.kernels.arrays import NEVER, NONE
from solver.engine.params.annealing import AnnealerParams
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day, ints
from solver.engine.problem.side_constraints import SideConstraints


def _types(day: Day) -> Records:
    types = np.empty(day.types, TYPE)
    for own, base in zip(types, day.bases, strict=False):
        for name in TYPE_LIMITS:
            own[name] = getattr(base.limits, name)
        own["split"] = NONE if base.type is None or base.type.split is None else base.type.split
    return types


class Landscape:
    """For the rosters that drive the `movable` trips."""

    def __init__(self, day: Day, movable: Flags, side: SideConstraints, params: AnnealerParams) -> None:
        self.params = params
        self.day, self.movable, self.side = day, ints(np.flatnonzero(movable)), side.without_bus_rows()
        net, trips = day.bases[0].net, np.empty(day.size, TRIP)
        for name in FROM_NETWORK:
            trips[name] = getattr(net, name)
        trips["empty"], trips["route_changes"] = day.empty, day.route_changes
        types, fleet, uncapped = _types(day), side.fleet, np.zeros((0, 0), np.int32)
        self.records = DayRecords(
            trips=trips,
            deadhead=net.deadhead,
            restful=net.restful,
            is_depot=net.is_depot,
            depot_place=day.depot_place,
            allowed=day.allowed,
            changeover=day.limits.turnaround * day.cutting,
            types=types,
            typed=bool(day.rules.duty_types),
            least_guarantee=int(types["guarantee"].min()),
            side_at_depot=self.side.at_depot,
            side_split=self.side.split,
            side_rates=np.array([tuple(row) for row in self.side.rates], [(name, float) for name in Rates._fields]),
            bus_out=fleet.out if fleet else uncapped,
            bus_back=fleet.back if fleet else uncapped,
        )
        deadhead = net.deadhead
        after = self._successors(day.departure, day.arrival, day.origin, day.destination, deadhead)
        before = self._successors(-day.arrival, -day.departure, day.destination, day.origin, deadhead.T)
        stays = np.flatnonzero(movable & np.append(movable, False)[net.next])
        few = params.neighbours // 10
        after[stays, :few], before[net.next[stays], :few] = net.next[stays, None], stays[:, None]
        self.neighbours = np.stack([after, before], axis=1)
        """As in `Neighbourhood`. A trip's predecessors are its successors in a day that runs backwards."""

    def missing(self, duties: Columns) -> Ints:
        """The trips that must be driven, and are not by these duties."""
        return ints(np.setdiff1d(self.movable[~self.day.optional[self.movable]], duties.legs))

    def fills_driving(self, duties: int) -> bool:
        """Whether the trips leave so many duties little room for deadheads under the limit on driving."""
        day, driving = self.day, int(self.day.minutes[self.movable].sum())
        return not day.cutting and driving > self.params.full_of_driving * duties * day.limits.max_driving

    def guided(self, columns: Columns, shares: Floats) -> "Landscape":
        """The same, with some of each trip's neighbours drawn from the connections in a master's solution.

        Those are the connections that a roster near the bound is made of, and many are not among the nearest.
        """
        usable, legs = np.isin(columns.trips, self.movable) & (shares > 1e-3)[columns.owners], columns.followed
        legs = legs[usable[legs] & usable[legs + 1]]
        pairs, flow = columns.trips[np.stack([legs, legs + 1])], np.sqrt(shares[columns.owners[legs]])
        drawn = np.diff(np.floor(self.params.from_master * np.arange(self.params.neighbours + 1))) > 0
        spread = (np.arange(drawn.sum()) * 0.618 + 0.5) % 1.0  # The golden ratio: even for any number of first ranks.
        guided = copy.copy(self)
        guided.neighbours = self.neighbours.copy()
        for back in range(2):
            order = np.argsort(pairs[back], kind="stable")
            trips, first = np.unique(pairs[back, order], return_index=True)
            total = np.concatenate([[0.0], np.cumsum(flow[order])])
            edges = total[np.append(first, len(order))]
            picks = np.searchsorted(total, edges[:-1, None] + np.diff(edges)[:, None] * spread, side="right") - 1
            mixed = np.empty((len(trips), self.params.neighbours), np.int32)
            mixed[:, drawn], mixed[:, ~drawn] = (
                pairs[1 - back, order][picks],
                self.neighbours[trips, back, : (~drawn).sum()],
            )
            guided.neighbours[trips, back] = mixed
        return guided

    def _successors(self, departure: Ints, arrival: Ints, origin: Ints, destination: Ints, deadhead: Ints) -> Ints:
        """Of the trips that can be reached with least idle time, the nearest by the gap plus the deadhead."""
        trips, nearest = self.movable, np.full((len(departure), self.params.neighbours), NONE, np.int32)
        for place in np.unique(destination[trips]):
            move = deadhead[place, origin[trips]]
            order = np.argsort(departure[trips] - move)
            options, leave = np.append(trips[order], NONE), (departure[trips] - move)[order]
            distance = np.append((departure[trips] + move)[order], NEVER)
            arrivals = trips[destination[trips] == place]
            first = np.searchsorted(leave, arrival[arrivals] + self.day.limits.turnaround)
            window = np.minimum(first[:, None] + np.arange(4 * self.params.neighbours), len(trips))
            ranks = np.argsort(distance[window], axis=1)[:, : self.params.neighbours]
            nearest[arrivals] = options[np.take_along_axis(window, ranks, 1)]
        return nearest
