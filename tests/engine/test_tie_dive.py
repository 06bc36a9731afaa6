"""Dives on connections: pricing under ties against trying every duty, and the search on days whose duties are full."""

import logging
import math
from dataclasses import replace

import numpy as np
import pytest

from sample_data.generate import make_day
from solver import Checker, Meal, Roster, Rules, Timetable, Trip, check, solve
from solver.engine.heuristics.tie_dive import Stall, dive_again, first_dive
from solver.engine.master.generation import generate
from solver.engine.params.pricing import TwoWayParams
from solver.engine.pricing.pricer import Pricer
from solver.engine.problem.columns import Columns
from solver.engine.problem.day import Day, ints
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.problem.ties import Ties
from solver.engine.warm_start import legs_of
from solver.engine.workers import Worker
from tests.engine.sides import reports_of
from tests.engine.test_master import PARAMS, master_for
from tests.engine.test_pricing import RESOLUTIONS, STEPS, Case
from tests.engine.test_two_way import carried_day


def test_a_column_breaks_the_chains_that_it_does_not_drive_whole():
    ties = Ties.none(6).with_more(ints([0, 2]), ints([2, 4]))
    columns = Columns.of((0, legs) for legs in ([0, 2, 4, 5], [0, 2], [4, 5], [0, 1, 2, 4], [0, ~2, 4], [1, 3]))
    broken = ties.broken(columns)
    lost = [columns.legs[broken & (columns.owners == column)].tolist() for column in range(len(columns))]
    assert lost == [[], [0, 2], [4], [0, 2, 4], [0, 4], []]
    assert ties.chains(ints([0, 1])).legs.tolist() == [0, 2, 4, 1]


@pytest.mark.parametrize("two_way", [False, True])
def test_pricing_under_ties_finds_the_best_duty_that_keeps_them(two_way):
    changed = 0
    for seed in range(200):
        given = carried_day(seed) if two_way else Case(seed).checker
        case = Case(seed, Checker(given.timetable, given.deadheads, replace(given.rules, allow_rides=False)))
        day, duties = case.day, Columns.of(legs_of(report, case.day) for report in case.legal)
        pairs = np.flatnonzero((np.diff(duties.owners) == 0) & ~duties.after_split(day)[1:]) if len(duties) else []
        if not len(pairs):
            continue
        leg = pairs[seed % len(pairs)]
        ties = Ties.none(day.size).with_more(duties.legs[[leg]], duties.legs[[leg + 1]])
        values = np.array([case.value(report) for report in case.legal])
        best = values[duties.total(ties.broken(duties)) == 0].max(initial=0.0)
        pricer, worker = Pricer(day, case.wanted, case.rates, case.side, ties=ties), Worker()
        if two_way and pricer.goes_two_ways:
            found = pricer.exact_two_way(case.prices, TwoWayParams(), 0.0, STEPS, worker)
        else:
            found = pricer.exact(case.prices, RESOLUTIONS[1], 0.0, 10_000, STEPS, worker)
        assert found.best == pytest.approx(best, abs=1e-9), seed
        changed += best < values.max() - 1e-6
    assert changed >= 10


@pytest.fixture(scope="module")
def full_day():
    return make_day(260, "metropolis", seed=1)


@pytest.mark.parametrize("more", [{}, {"allow_rides": False}, {"meal": Meal(360, 30)}, {"split_gap": 120}], ids=str)
def test_a_dive_and_a_dive_again_from_its_stall_drive_every_trip_legally(full_day, more):
    checker, worker, params = Checker(*full_day, Rules(**more)), Worker(), PARAMS.count
    day = Day(*full_day, checker.rules)
    root = master_for(day, SideConstraints.of(day))
    root.solve(1)
    for generation in (*params.quick_generation, params.thorough_generation):
        generate(root, worker, generation)
    root.settle()
    outcomes = list(first_dive(root, math.inf, worker, params.tie_dive))
    dived = outcomes[-1]
    legs = np.flatnonzero((np.diff(dived.owners) == 0) & ~dived.after_split(day)[1:])
    legs = legs[np.minimum(dived.legs[legs], dived.legs[legs + 1]) >= 0]
    tied = root.copy()
    tied.add(dived)
    tied.tie(tied.ties.with_more(dived.legs[legs], dived.legs[legs + 1]))
    again = list(dive_again(root, Stall(len(dived) + 2, tied), worker, params.tie_dive))[-1]
    for duties in dived, again:
        reports = reports_of(checker, day, duties)
        assert checker.roster(Roster(replace(one.duty, id=str(n)) for n, one in enumerate(reports))).legal
        assert len(duties) <= root.count + 3
    assert (root.ties.next < 0).all()


def test_a_day_whose_duties_are_full_ends_within_a_duty_of_its_bound_on_any_number_of_threads(full_day, caplog):
    with caplog.at_level(logging.INFO, "solver"):
        result = solve(*full_day, count_only=True)
    assert "after thorough pass" in caplog.text and check(*full_day, result.roster).legal
    assert result.lp_value <= result.lower_bound + 0.01 and result.duties <= result.lower_bound + 1
    assert solve(*full_day, count_only=True, threads=1).roster == result.roster


def test_the_search_ends_where_no_dive_can_reach_its_target():
    """Three trips in a row at an isolated depot need two duties, but only one and a half in the master."""
    timetable, deadheads = make_day(150)
    islands = [
        Trip(f"{depot}{n}", 480 + 100 * n, 580 + 100 * n, depot, depot)
        for depot in ("North", "South")
        for n in range(3)
    ]
    rules = Rules(depot=["Depot", "North", "South"])
    result = solve(Timetable([*timetable, *islands]), deadheads, rules, count_only=True)
    assert (result.duties, result.lower_bound, result.stopped) == (27, 26, False)
