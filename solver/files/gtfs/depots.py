"""Where an imported day's depots are. A feed does not say, so the user does, or else it is a guess."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from solver.files.gtfs.feed import Feed, choose
from solver.files.gtfs.stops import Point, Site, km_between, locate
from solver.files.gtfs.terminals import Terminal, distinct
from solver.model import InputError, Problem, Text
from solver.model.rules import DEFAULT_DEPOT

FARTHEST_KM = 200


@dataclass
class Depots:
    points: dict[str, Point] = field(default_factory=dict)
    of_office: dict[str, str] = field(default_factory=dict)
    """The name of each placed office's depot."""

    def distance_problems(self, terminals: Sequence[Terminal]) -> Iterator[Problem]:
        for name, point in self.points.items():
            if (km := min(km_between(point, terminal.stop.point) for terminal in terminals)) > FARTHEST_KM:
                what = Text("{name} is {km:,.0f} km from any terminal.", "{name}が起終点から{km:,.0f} km離れています。")
                fix = Text("Give the latitude first, then the longitude.", "緯度、経度の順に指定してください。")
                yield Problem(what.format(name=name, km=km), fix, f"{point[0]},{point[1]}", field="depot")


def place_depots(
    feed: Feed, depot: Site | None, offices: Mapping[str, Site], working: Collection[str], problems: list[Problem]
) -> Depots:
    """The depots that the user gave. An office that is not among those `working` that day gets none."""
    names = distinct(((name, key) for key, name in feed.offices.items()), [DEFAULT_DEPOT])
    name_of = dict(zip(feed.offices, names, strict=True))
    depots = Depots()
    sites = {} if depot is None else {DEFAULT_DEPOT: depot}
    for given, site in offices.items():
        for office in sorted(choose(given, feed.offices, "office", problems)):
            if office in working:
                depots.of_office[office] = name_of[office]
                sites[name_of[office]] = site
    for name, site in sites.items():
        try:
            depots.points[name] = locate(site, feed.stops, "depot" if name == DEFAULT_DEPOT else name)
        except InputError as error:
            problems.extend(error.problems)
    return depots
