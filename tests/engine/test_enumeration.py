"""The exact finish, on days where the relaxation alone cannot settle the count."""

import numpy as np

from sample_data.generate import make_day
from solver import Deadheads, Rules, Timetable, Trip, solve
from solver.engine.bounds.enumeration import _drive_once, enumerate_rosters
from solver.engine.problem.columns import Columns
from solver.engine.problem.day import Day, ints
from solver.engine.problem.side_constraints import BUS, SideConstraints
from solver.engine.state import Certificate
from solver.engine.workers import Worker
from tests.engine.test_master import PARAMS, master_for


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


def test_listing_charges_a_proofs_duals_to_the_rows_that_they_were_proven_under():
    """The proof prices a minute in which no bus is out, and the master has rows for two other minutes."""
    trips = Timetable(Trip(str(start), start, start + 30, "Depot", "Depot") for start in (0, 1000))
    day = Day(trips, Deadheads(), Rules(max_buses=1))
    side = SideConstraints.of(day)
    proof = Certificate(np.ones(2), 2.0 - BUS, 1.0, np.ones(1), side.with_bus_rows(ints([500])))
    master = master_for(day, side.with_bus_rows(ints([10, 1010])))
    found = enumerate_rosters(master, proof, 3, Worker(), PARAMS.count.listing)
    assert (len(found.duties), found.bound) == (2, 2)


def test_tidying_lists_rosters_after_its_proof_has_added_rows_for_buses():
    result = solve(*make_day(29, "sunday", 1045, routes=2), Rules(max_buses=2))
    assert not result.uncovered and result.lower_bound == result.duties
