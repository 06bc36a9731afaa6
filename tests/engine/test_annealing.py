"""Annealing: its view of the rules against the checker's, and what it does for a roster."""

import logging
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from sample_data.generate import make_day
from solver import PRESETS, Checker, Costs, Deadheads, Rules, Timetable, Trip, check, solve
from solver.engine.heuristics.annealing import fewer_duties, repair
from solver.engine.heuristics.dive import dive
from solver.engine.heuristics.draft import Draft
from solver.engine.heuristics.kernels.arrays import Weights
from solver.engine.heuristics.landscape import Landscape
from solver.engine.master.generation import generate
from solver.engine.params.annealing import AnnealerParams
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.workers import Worker
from tests.engine.brute import random_day, usable
from tests.engine.sides import coefficients, random_sides, reports_of
from tests.engine.test_master import PARAMS, master_for


def landscape_of(checker):
    day = Day(checker.timetable, checker.deadheads, checker.rules)
    return Landscape(day, np.ones(day.size, bool), SideConstraints.of(day), AnnealerParams())


def route_changes(timetable, duty):
    routes = [trip.route for trip in timetable if trip.id in duty.trips]
    return sum(bool(one and other and one != other) for one, other in pairwise(routes))


@pytest.mark.parametrize("batch", range(6))
def test_a_duty_without_violation_is_legal_at_that_cost_and_few_legal_ones_have_any(batch):
    draw, agreed, doubted = np.random.default_rng(batch), 0, 0
    for seed in range(60 * batch, 60 * (batch + 1)):
        checker = random_day(seed)
        day, costs = Day(checker.timetable, checker.deadheads, checker.rules), checker.rules.costs
        side = random_sides(day, draw, 2)
        picks = [sorted(draw.choice(day.size, draw.integers(1, min(day.size, 5) + 1), False)) for _ in range(40)]
        duties = Columns.of(
            (draw.integers(len(day.bases)), [~t if draw.random() < 0.1 else t for t in p]) for p in picks
        )
        weights = Weights(*Rates.of(costs, 1.0))
        judged = Draft(Landscape(day, np.ones(day.size, bool), side, AnnealerParams()), duties, weights).duties
        for report, duty, usage in zip(reports_of(checker, day, duties), judged.duty, judged.usage, strict=True):
            if duty["violation"] == 0:
                assert usable(checker, report), seed
                assert (duty["cost"], duty["work"]) == pytest.approx((report.cost, report.work)), seed
                assert usage == pytest.approx(coefficients(side, report)), seed
            agreed += duty["violation"] == 0
            doubted += duty["violation"] > 0 and usable(checker, report)
    assert agreed > 200 and doubted <= agreed / 100


def test_whatever_annealing_returns_is_a_legal_roster_under_any_rules():
    rosters = 0
    for seed in range(120):
        checker, found = random_day(seed, most_trips=14), []
        landscape = landscape_of(checker)
        worker, size = Worker(seed=seed), landscape.day.size
        if start := repair(landscape, Columns.of((0, [trip]) for trip in range(size)), 200, worker):
            fewer_duties(landscape, start, np.zeros(size), 0, 200, worker, found.append)
        for duties in found:
            assert checker.together(list(reports_of(checker, landscape.day, duties))).legal, seed
        rosters += len(found)
    assert rosters > 100


def test_a_repair_adds_the_ride_without_which_a_driver_cannot_get_there():
    trips = [Trip("out", 300, 330, "Depot", "Far"), *(Trip(name, 340, 370, "Far", "Depot") for name in "ab")]
    landscape = landscape_of(Checker(Timetable(trips), Deadheads(), Rules()))
    repaired = repair(landscape, Columns.of([(0, [0, 1]), (0, [2])]), 1000, Worker())
    assert sorted(repaired.legs.tolist()) == [~0, 0, 1, 2]


def test_where_rides_are_off_a_repair_does_without_those_that_it_is_given():
    trips = Timetable(Trip(str(n), 40 * n, 40 * n + 30, "Depot", "Depot") for n in range(3))
    landscape = landscape_of(Checker(trips, Deadheads(), Rules(allow_rides=False)))
    repaired = repair(landscape, Columns.of([(0, [0, ~1, 2]), (0, [1])]), 1000, Worker())
    assert sorted(repaired.legs.tolist()) == [0, 1, 2]


def test_among_rosters_of_equal_cost_the_work_is_even():
    trips = Timetable(Trip(str(n), 40 * n, 40 * n + 30, "Depot", "Depot") for n in range(16))
    assert [len(duty.trips) for duty in solve(trips, Deadheads()).roster] == [8, 8]


@pytest.mark.parametrize("costs", [Costs(), Costs(0, 0, 0)])
def test_among_rosters_of_equal_cost_drivers_stay_on_their_route(costs):
    routes = np.random.default_rng(0).permuted(np.tile(list("abcd"), (6, 1)), axis=1)
    trips = Timetable(
        Trip(f"{n}-{k}", 40 * n, 40 * n + 30, "Depot", "Depot", str(route))
        for n, row in enumerate(routes)
        for k, route in enumerate(row)
    )
    roster = solve(trips, Deadheads(), Rules(costs=costs)).roster
    assert [route_changes(trips, duty) for duty in roster] == [0, 0, 0, 0]


def logged(caplog, beginning):
    return [record.args[0] for record in caplog.records if record.msg.startswith(beginning)]


def test_on_a_work_bound_day_annealing_takes_a_quick_dive_to_the_proven_count():
    checker, worker, params = Checker(*make_day(400, "sunday", seed=3), Rules()), Worker(), PARAMS.count
    result = solve(checker.timetable, checker.deadheads, count_only=True)
    assert checker.roster(result.roster).legal and (result.duties, result.lower_bound) == (26, 26)
    landscape = landscape_of(checker)
    master = master_for(landscape.day, landscape.side)
    master.solve(1)
    for generation in params.quick_generation:
        generate(master, worker, generation)
    rosters = [dive(master, worker, replace(params.quick_dive, retries=0))]
    guided = landscape.guided(master.columns, master.x)
    fewer_duties(guided, rosters[0], master.prices.trips, 26, 10_000, worker, rosters.append)
    assert len(rosters[0]) > 26 == len(rosters[-1])
    assert all(report.legal for report in reports_of(checker, landscape.day, rosters[-1]))


@pytest.mark.parametrize("preset", ["japan", "eu", "gb"])
def test_under_a_legal_preset_a_whole_solve_ends_by_itself_with_both_bounds(preset):
    day, rules = make_day(200, seed=2), PRESETS[preset].rules()
    result = solve(*day, rules)
    assert check(*day, result.roster, rules).legal and result.status == "optimal"
    assert result.cost_bound <= result.cost < 1.15 * result.cost_bound


def test_a_warm_solve_anneals_the_old_roster_and_needs_no_dive(caplog):
    day, rules = make_day(300, seed=3), Rules(break_in_window=40)
    earlier = solve(*day, count_only=True)
    assert not check(*day, earlier.roster, rules).legal
    with caplog.at_level(logging.INFO, "solver"):
        result = solve(*day, rules, start=earlier, count_only=True)
    assert result.status == "optimal" and logged(caplog, "annealing for the count") and not logged(caplog, "dive")
