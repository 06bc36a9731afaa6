"""Tiny random days, and their answers by listing every duty with the checker."""

from itertools import combinations
from random import Random

from solver import Deadheads, Duty, RequiredBreak, Rules, Timetable, Trip
from solver.audit import Checker


def tiny_day(seed, trips=8):
    """Short limits, so that every rule binds; deadheads are uneven, and some are missing."""
    random, places = Random(seed), ["Depot", "A", "B"]
    starts = [random.randrange(20, 200, 5) for _ in range(trips)]
    timetable = Timetable(
        Trip(f"t{number}", start, start + random.choice([0, 10, 15, 20, 25]), *random.choices(places, k=2))
        for number, start in enumerate(starts)
    )
    pairs = [(a, b) for a in places for b in places if a != b and ("Depot" in (a, b) or random.random() < 0.8)]
    in_window = random.choice([0, 10, 20, 30])
    rules = Rules(
        max_span=random.choice([120, 180]),
        min_break=random.choice([0, 10, 15]),
        break_window=in_window + random.choice([50, 60]),
        break_in_window=in_window,
        required_breaks=[RequiredBreak(90, 35), RequiredBreak(140, 70)],
        allow_rides=seed % 2 == 0,
    )
    return timetable, Deadheads({pair: random.randint(3, 12) for pair in pairs}), rules


def legal_duties(timetable, deadheads, rules):
    """As tuples of positions in the timetable."""
    checker, trips = Checker(timetable, deadheads, rules), timetable.trips
    paths = (path for size in range(len(trips)) for path in combinations(range(len(trips)), size + 1))
    return {path for path in paths if checker.duty(Duty("d", [trips[trip].id for trip in path])).legal}


def fewest(duties, trips, overlap):
    reached, count = {frozenset()}, 0
    while frozenset(range(trips)) not in reached:
        reached = {done.union(duty) for done in reached for duty in duties if overlap or done.isdisjoint(duty)}
        count += 1
        assert reached
    return count
