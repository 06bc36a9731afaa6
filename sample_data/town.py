"""A synthetic town: interchanges, outer terminals, the routes between them and a depot.

Only `Random.random` and square roots are used, so a seed gives the same town on every platform and Python version.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, product
from random import Random

from solver.model import Deadheads

DEPOT = "Depot"
ROUTES_PER_HUB = 9
_FIRST = "Alder Birch Cedar Elm Fern Hazel Holly Laurel Maple Oak Pine Rowan Willow"
_SECOND = "Park Hill Bridge Hospital College Green Harbour Heights Mall Valley Estate"


@dataclass(frozen=True, slots=True)
class Place:
    name: str
    x: float
    y: float

    def km_to(self, other: "Place") -> float:
        east, north = self.x - other.x, self.y - other.y
        return math.sqrt(east * east + north * north)


@dataclass(frozen=True, slots=True)
class Route:
    name: str
    inner: Place
    outer: Place
    minutes: float
    """One way, in light traffic."""
    demand: float
    """How often it runs, relative to an ordinary route."""
    phase: float
    """Where in the first headway its first bus leaves, from 0 to 1."""


def make_routes(routes: int, seed: int) -> list[Route]:
    """Routes from an interchange to a suburb. Some share a terminal, and a bigger town has more interchanges."""
    random = Random(seed)
    names = _names(random)
    centre = Place("Central Station", 0, 0)
    hub_count = math.ceil(routes / ROUTES_PER_HUB)
    reach = 2 + math.sqrt(hub_count)
    hubs = [centre]
    hubs += [_near(centre, 2, reach, f"{next(names)} Interchange", random) for _ in range(hub_count - 1)]
    made: list[Route] = []
    for number in range(routes):
        hub = hubs[number % hub_count]
        others = [route.outer for route in made if route.inner != hub and 3 < hub.km_to(route.outer) < 9]
        if others and random.random() < 0.2:
            outer = others[int(random.random() * len(others))]
        else:
            outer = _near(hub, 2.5, 9, next(names), random)
        minutes = 4 + hub.km_to(outer) * (3 + 1.2 * random.random())
        made.append(Route(str(number + 1), hub, outer, minutes, 0.6 + random.random(), random.random()))
    return made


def make_deadheads(routes: list[Route]) -> Deadheads:
    """Two minutes to get going, then 1.3 times the straight line at 30 km/h."""
    places = {Place(DEPOT, 0.9, -0.7), *(place for route in routes for place in (route.inner, route.outer))}
    return Deadheads({(a.name, b.name): 2 + round(a.km_to(b) * 2.6) for a in places for b in places if a != b})


def _near(centre: Place, least: float, most: float, name: str, random: Random) -> Place:
    while True:
        east, north = (most * (2 * random.random() - 1) for _ in range(2))
        place = Place(name, centre.x + east, centre.y + north)
        if least <= centre.km_to(place) <= most:
            return place


def _names(random: Random) -> Iterator[str]:
    names = sorted(map(" ".join, product(_FIRST.split(), _SECOND.split())), key=lambda _: random.random())
    yield from names
    for district in count(2):
        yield from (f"{name} {district}" for name in names)
