"""Days on which the limit on daily driving sets the count."""

import logging
from dataclasses import replace

import numpy as np
import pytest

from sample_data.generate import make_day
from solver import PRESETS, Checker, Deadheads, Meal, Rules, Timetable, Trip, check, solve
from solver.engine.bounds.driving import mean_driving_master, prove_driving
from solver.engine.bounds.relaxation import relaxed_master
from solver.engine.problem.columns import Columns
from solver.engine.problem.day import Day
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.state import Certificate, SearchState
from solver.engine.warm_start import legs_of
from solver.engine.workers import Worker
from tests.engine.brute import legal_duties, random_day
from tests.engine.sides import coefficients, random_sides
from tests.engine.test_master import PARAMS, master_for


def test_no_legal_duty_earns_more_than_the_proof_says_whatever_the_other_side_constraints():
    over_the_relaxed = buses_priced = 0
    for seed in range(150):
        given = random_day(seed)
        rules = replace(given.rules, max_driving=30 + seed % 40, max_buses=1 if seed % 3 == 1 else None)
        checker = Checker(given.timetable, given.deadheads, rules)
        day, duties = Day(checker.timetable, checker.deadheads, checker.rules), legal_duties(checker)
        side = random_sides(day, np.random.default_rng(seed), 1) if seed % 3 == 0 else SideConstraints.of(day)
        root = master_for(day, side)
        root.add(Columns.of(legs_of(report, day) for report in duties))
        state, worker = SearchState(Certificate(np.zeros(day.size), 0.0, 1.0, np.zeros(len(side)))), Worker()
        master = mean_driving_master(
            relaxed_master(root), checker.rules.max_driving, -1, worker, PARAMS.count.quick_generation
        )
        prove_driving(master, state, worker, PARAMS.count.proofs)
        proof, side = state.certificate, master.side  # Rows for buses may have come after that for driving.
        duals = np.append(proof.side, np.zeros(len(side) - len(proof.side)))
        assert abs(proof.revenue - (proof.prices.sum() - duals @ side.limits)) < 1e-8, seed
        buses_priced += duals[side.slots >= 0].any()
        for report in duties:
            earned = sum(proof.prices[day.index[trip]] for trip in report.duty.trips)
            assert earned - duals @ coefficients(side, report) <= proof.most + 1e-9, seed
        unlimited = mean_driving_master(relaxed_master(root), 10**6, -1, worker, PARAMS.count.quick_generation)
        over_the_relaxed += proof.duties() > unlimited.value + 0.05
    assert over_the_relaxed >= 10 and buses_priced >= 10


def test_the_bound_counts_the_deadheads_that_the_trips_force(caplog):
    """Each trip takes 50 minutes and the way back 25, so a duty of 300 holds four, and not six."""
    trips = Timetable(Trip(str(n), 5 * n, 5 * n + 50, "Depot", "Port") for n in range(280))
    roads = Deadheads({("Port", "Depot"): 25})
    rules = Rules(max_span=780, max_driving=300, break_in_window=0, required_breaks=())
    with caplog.at_level(logging.INFO, "solver"):
        result = solve(trips, roads, rules, count_only=True)
    assert (result.status, result.duties) == ("optimal", 70) and check(trips, roads, result.roster, rules).legal
    assert "limit on mean driving" in caplog.text and "thorough pass" not in caplog.text


def test_a_day_that_is_full_of_driving_ends_by_itself_near_its_bound():
    day, rules = make_day(300, seed=1), replace(PRESETS["japan"].rules(), max_driving=300)
    result = solve(*day, rules)
    hours_alone = sum(trip.arrival - trip.departure for trip in day[0]) / 300
    assert check(*day, result.roster, rules).legal and hours_alone + 1 < result.lower_bound >= result.duties - 1
    assert result.cost_bound <= result.cost < 1.25 * result.cost_bound


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("more", [{}, {"max_idle": 45, "meal": Meal(360, 30)}], ids=["law", "idle time and a meal"])
def test_the_master_for_the_cost_starts_from_those_relaxed_duties_that_are_legal_in_it(more):
    day, rules = make_day(300, seed=2), replace(PRESETS["japan"].rules(), **more)
    result = solve(*day, rules)
    assert result.status == "optimal" and result.cost_bound <= result.cost < 1.15 * result.cost_bound
