"""Thins the network for a heuristic round of pricing.

A road leads from a trip's end to a place with departures. A trip has dozens, yet the master's duties take only three
or four of them, and a better duty seldom needs more than one that is new. So a round looks along the roads in use and
a few others, which each round draws anew.
"""

from typing import NamedTuple

import numpy as np

from solver.engine.compile.jit import Ints
from solver.engine.kernels.arrays import NONE, Network, Timelines
from solver.engine.problem.columns import Columns
from solver.engine.problem.day import ints


class Connections(NamedTuple):
    """Pairs of trips, numbered as in one network."""

    earlier: Ints
    later: Ints


class Roads(NamedTuple):
    """In the order of their trips, and for each trip the shortest first."""

    trips: Ints
    places: Ints


def likely_connections(
    net: Network, lines: Timelines, known: Columns, draws: int, reach: int, random: np.random.Generator
) -> Connections:
    """The connections of the known duties, and about `draws` random ones from each trip to its `reach` nearest places.

    A tied trip needs no draws, so the other trips get more.
    """
    position = np.full(max(net.trip[-1], known.trips.max(initial=0)) + 1, NONE, np.int32)
    position[net.trip] = np.arange(len(net.trip))
    legs, followed = position[known.trips], known.followed
    earlier, later = legs[followed], legs[followed + 1]
    made = (earlier != NONE) & (later != NONE)

    first, beyond = lines.near_first[net.destination], lines.near_first[net.destination + 1]
    loose = np.flatnonzero((lines.tied == NONE) & (beyond > first))
    each = min(draws * len(net.trip) // max(len(loose), 1), reach)
    # One draw falls in each of so many equal shares, and squaring them favours the near places.
    shares = np.append(np.zeros((len(loose), 1)), (np.arange(each) + random.random((len(loose), each))) / each, 1) ** 2
    trips = np.repeat(loose, each + 1)
    places = lines.near[first[trips] + (shares.ravel() * np.minimum(beyond - first, reach)[trips]).astype(int)]
    ready = net.arrival[trips] + net.deadhead[net.destination[trips], places]
    reached = lines.first_at[np.minimum((ready + 3) >> 2, len(lines.first_at) - 1), places]
    drawn = reached != NONE
    return Connections(ints(np.append(earlier[made], trips[drawn])), np.append(later[made], reached[drawn]))


def roads_of(net: Network, connections: Connections) -> Roads:
    """The roads that these connections take. Any trip may also stay where it ends."""
    trips = np.append(connections.earlier, np.arange(len(net.trip))).astype(np.int64)
    places = np.append(net.origin[connections.later], net.destination)
    minutes = np.minimum(net.deadhead[net.destination[trips], places], 0xFFFF).astype(np.int64)
    keys = np.sort(trips << 32 | minutes << 16 | places)
    keys = keys[np.append(True, keys[1:] != keys[:-1])]
    return Roads(ints(keys >> 32), ints(keys & 0xFFFF))


def thinned(net: Network, lines: Timelines, connections: Connections) -> Timelines:
    """The timelines with only the roads of these connections."""
    roads, trips = roads_of(net, connections), np.arange(len(net.trip) + 1)
    return lines._replace(
        road_list=ints(trips[:-1]), near_first=ints(np.searchsorted(roads.trips, trips)), near=roads.places
    )
