"""Tiny days, and what brute force says about them."""

import random
from functools import cache
from itertools import combinations

from solver import ContinuousDriving, Deadheads, Duty, RequiredBreak, Result, Roster, Rules, Timetable, Trip
from solver.audit import Checker

NO_DEADHEADS = Deadheads()
NO_BREAKS = Rules(break_in_window=0, required_breaks=())


def loops(**times):
    """Trips from the depot to the depot: name=(departure, arrival)."""
    return Timetable(Trip(name, start, end, "Depot", "Depot") for name, (start, end) in times.items())


def roster_of(**duties):
    """Each letter is a trip: roster_of(X="ab", Y="c")."""
    return Roster(Duty(name, trips) for name, trips in duties.items())


def result_of(roster, lower_bound=0, **rest):
    return Result(roster=roster, trips=sum(len(duty.trips) for duty in roster), lower_bound=lower_bound, **rest)


def random_day(seed, size=7):
    """Missing deadheads, no triangle inequality, ties, 0-minute trips, and any mix of rules."""
    rng = random.Random(seed)

    def sometimes(value, otherwise=None):
        return value if rng.random() < 0.25 else otherwise

    depots = sometimes(("Depot", "Yard"), ("Depot",))
    places = ["A", "B", "C", *depots]
    pairs = {(a, b): rng.choice([0, 5, 10, 60]) for a in places for b in places if a != b and rng.random() < 0.7}
    pairs |= {(depot, "A"): 5 for depot in depots} | {("A", "B"): rng.choice([5, 60])}
    trips = []
    for number in range(size):
        start = rng.randrange(100, 400, 10)
        end = start + rng.choice([0, 10, 20, 40, 60, 90])
        depot, block = sometimes(rng.choice(depots), ""), rng.choice(["", "1", "2"])
        trips.append(Trip(f"t{number}", start, end, rng.choice(places), rng.choice(places), "", depot, block))
    resets = [{"patterns": [[30], [10, 20]]}, {"break_total": 30, "shortest_part": 10}]
    split_gap = sometimes(rng.choice([60, 120]))
    rules = Rules(
        depot=depots,
        max_span=rng.choice([120, 200, 300]),
        min_break=rng.choice([0, 10, 20]),
        break_window=rng.choice([100, 140]),
        break_in_window=rng.choice([0, 20, 30]),
        required_breaks=[RequiredBreak(150, 30)],
        required_breaks_basis=rng.choice(["span", "work"]),
        sign_on=sometimes(5, 0),
        sign_off=sometimes(5, 0),
        min_turnaround=sometimes(5, 0),
        min_span=sometimes(60, 0),
        changeover=sometimes(15, 0),
        max_work=sometimes(130),
        max_driving=sometimes(110),
        continuous_driving=sometimes(ContinuousDriving(80, **rng.choice(resets))),
        break_places=sometimes(["A", "Depot"]),
        split_gap=split_gap,
        max_split_duties=split_gap and sometimes(1),
    )
    return Checker(Timetable(trips), Deadheads(pairs), rules)


def parts(checker):
    return checker.timetable, checker.deadheads, checker.rules


def legal_duties(checker):
    """The trips driven by each legal duty, with any others ridden."""
    ids = [trip.id for trip in checker.timetable]
    found = set()
    for aboard in (chosen for size in range(1, len(ids) + 1) for chosen in combinations(ids, size)):
        rules = {fault.rule for fault in checker.duty(Duty("x", aboard)).violations}
        if not rules & {"connection", "deadhead", "depot"}:
            for driven in (chosen for size in range(1, len(aboard) + 1) for chosen in combinations(aboard, size)):
                if driven not in found and checker.duty(Duty("x", driven, set(aboard) - set(driven))).legal:
                    found.add(driven)
    return [frozenset(duty) for duty in found]


@cache
def enumerated(seed):
    checker = random_day(seed)
    return checker, legal_duties(checker)


def fewest(checker):
    """The least number of duties that drive every trip."""
    duties = legal_duties(checker)

    @cache
    def cover(left):
        first = min(left, default=None)
        return (
            min((1 + cover(left - duty) for duty in duties if first in duty and duty <= left), default=99)
            if left
            else 0
        )

    return cover(frozenset(checker.timetable.by_id))
