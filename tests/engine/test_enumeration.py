"""The exact finish, on days where the relaxation alone cannot settle the count."""

from solver import Deadheads, Rules, Timetable, Trip, solve
from solver.engine.bounds.enumeration import _drive_once
from solver.engine.problem.columns import Columns
from solver.engine.problem.day import Day


def test_listing_proves_more_than_the_relaxation():
    """Two groups of three trips, where any two of a group fit one duty but all three do not: 1.5 duties each."""
    starts = [0, 40, 80, 1000, 1040, 1080]
    trips = Timetable(Trip(str(start), start, start + 30, "Depot", "Depot") for start in starts)
    result = solve(trips, Deadheads(), Rules(max_driving=60), count_only=True)
    assert (result.duties, result.lower_bound) == (4, 4)
    assert sum(result.prices.values()) <= 3  # No prices can prove more.


def test_a_trip_covered_twice_opens_no_new_split():
    trips = Timetable(Trip(str(start), start, start + 30, "Depot", "Depot") for start in (0, 40, 80))
    once = _drive_once(Columns.of([(0, [1]), (0, [0, 1, 2]), (0, [2])]))
    assert [once.legs_of(column).tolist() for column in range(len(once))] == [[1], [0, ~1, 2]]
    assert not once.after_split(Day(trips, Deadheads(), Rules(split_gap=45, max_split_duties=1))).any()
