"""Writes synthetic days. `python -m sample_data.generate` rewrites the samples; see --help for a day of any size."""

import argparse
import csv
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from sample_data.cutting import RULES, make_cut, rule_of_thumb
from sample_data.service import PATTERNS, make_timetable
from sample_data.town import make_deadheads, make_routes
from solver.audit import Checker
from solver.engine.heuristics.greedy import greedy_duties
from solver.files import rules_toml
from solver.model import ContinuousDriving, Deadheads, Meal, Rules, Timetable, clock
from solver.model.timetable import MOST_TRIPS
from solver.reports import blocks_csv, deadheads_csv, passing_csv, pieces_csv

DAYS: Mapping[str, tuple[int, str, int]] = {
    "small": (120, "weekday", 3),
    "depot": (300, "regional", 5),
    "weekday": (2312, "weekday", 32),
    "saturday": (2016, "saturday", 32),
    "sunday": (1914, "sunday", 32),
}
"""The samples: trips, kind of day and routes. The three large ones are days of one city."""
PRACTICE = Rules(
    sign_on=15,
    sign_off=10,
    min_turnaround=4,
    max_idle=75,
    meal=Meal(360, 40),
    continuous_driving=ContinuousDriving(240, ((30,),)),
)
"""The roster of the sample depot keeps these, and so the default rules and both operators' presets."""


def make_day(trips: int, kind: str = "weekday", seed: int = 0, routes: int = 0) -> tuple[Timetable, Deadheads]:
    """A synthetic day of exactly so many trips. Unless `routes` is given, the town grows with them."""
    network = make_routes(routes or max(1, round(trips / PATTERNS[kind].trips_per_route)), seed)
    return make_timetable(network, kind, trips), make_deadheads(network)


def write_day(
    folder: Path, timetable: Timetable, deadheads: Deadheads, *, roster: bool = True, rules: Rules | None = None
) -> None:
    """Write timetable.csv, deadheads.csv and a rule-of-thumb roster.csv under these or the default rules."""
    folder.mkdir(parents=True, exist_ok=True)
    _write(
        folder / "timetable.csv",
        ("trip_id", "departure", "arrival", "origin", "destination", "route"),
        ((t.id, clock(t.departure), clock(t.arrival), t.origin, t.destination, t.route) for t in timetable),
    )
    pairs = sorted(deadheads.pairs.items())
    _write(folder / "deadheads.csv", ("from", "to", "minutes"), ((*pair, minutes) for pair, minutes in pairs))
    if roster:
        checker = Checker(timetable, deadheads, rules or Rules())
        duties = sorted(greedy_duties(checker, timetable), key=lambda duty: duty.start)
        rows = ((f"T{number:03d}", trip) for number, duty in enumerate(duties, 1) for trip in duty.duty.trips)
        _write(folder / "roster.csv", ("duty_id", "trip_id"), rows)


def write_sample(name: str, parent: Path) -> None:
    trips, kind, routes = DAYS[name]
    write_day(parent / name, *make_day(trips, kind, routes=routes), rules=PRACTICE if name == "depot" else None)


def write_cutting_sample(parent: Path) -> None:
    checker = make_cut(*make_day(200, "regional", routes=3))
    timetable = Timetable(replace(segment, timing_points="") for segment in checker.timetable)
    files = {
        "blocks.csv": blocks_csv(timetable),
        "travel.csv": deadheads_csv(checker.deadheads),
        "passing.csv": passing_csv(timetable),
        "pieces.csv": pieces_csv(checker.roster(rule_of_thumb(checker))),
        "rules.toml": rules_toml(RULES).encode(),
    }
    (parent / "reliefs").mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (parent / "reliefs" / name).write_bytes(content.replace(b"\r\n", b"\n"))


def _write(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description="Write a synthetic day or, without --trips, the samples.")
    parser.add_argument("--trips", type=int, help=f"from 1 to {MOST_TRIPS}")
    parser.add_argument("--kind", choices=PATTERNS, default="weekday")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, help="the folder to write; needed with --trips")
    options = parser.parse_args(arguments)
    if options.trips is None:
        for name in DAYS:
            write_sample(name, options.out or Path(__file__).parent)
        write_cutting_sample(options.out or Path(__file__).parent)
    elif options.out is None or not 1 <= options.trips <= MOST_TRIPS:
        parser.error(f"give --out, and --trips from 1 to {MOST_TRIPS}")
    else:
        write_day(options.out, *make_day(options.trips, options.kind, options.seed))


if __name__ == "__main__":
    main()
