"""Telling routes apart: by colour, and by a code that is short enough for a bar."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection
from itertools import count, cycle

from pages.parts.charts import style
from pages.parts.charts.style import Look
from solver.model import Timetable

_SHORT = re.compile(r"[^\W\d]?[0-9A-Za-z]{0,3}(?:(?<=\d)-\d{1,2})?(?![0-9A-Za-z])")


def route_looks(timetable: Timetable, chosen: Collection[str] = ()) -> dict[str, Look]:
    """For the chosen routes, or else for all. The busiest get the clearest colours, and beyond thirty they recur."""
    shades = [style.shaded(colour, by) for by in (0, 0.55, -0.45) for colour in style.ROUTE_COLOURS]
    codes = route_codes(timetable)
    names = {route: route if route.startswith(codes[route]) else f"{codes[route]} {route}" for route in chosen or codes}
    return {route: style.trip_look(names[route], colour) for route, colour in zip(names, cycle(shades))}


def route_codes(timetable: Timetable) -> dict[str, str]:
    """A short name is its own code. A long one gives its number or first letter, numbered if others share that.

    No route gets for its code what another is known by.
    """
    routes = [route for route, _ in Counter(trip.route for trip in timetable if trip.route).most_common()]
    codes = {route: route for route in routes if style.text_width(route) <= style.text_width("0000")}
    stems = {route: _stem(route) for route in routes if route not in codes}
    shared, taken = Counter([*codes, *stems.values()]), {*codes, *stems.values()}
    for route, stem in stems.items():
        numbered = (f"{stem}{'-' if stem[-1].isdigit() else ''}{n}" for n in count(1))
        codes[route] = stem if shared[stem] == 1 else next(code for code in numbered if code not in taken)
        taken.add(codes[route])
    return {route: codes[route] for route in routes}


def _stem(route: str) -> str:
    plain = re.sub(r"^\W+", "", unicodedata.normalize("NFKC", route)) or route
    return found[0] if (found := _SHORT.match(plain)) and found[0] else plain[0]
