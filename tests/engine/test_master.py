"""The master against OR-Tools' simplex method."""

import logging

import numpy as np
import pytest
from ortools.linear_solver import pywraplp

from sample_data.generate import make_day
from solver import Checker, Deadheads, Rules, Timetable, Trip, solve
from solver.engine.bounds.count import CountProof
from solver.engine.bounds.farley import certify, target_value_for
from solver.engine.heuristics.annealing import repair
from solver.engine.heuristics.landscape import Landscape
from solver.engine.master import restricted
from solver.engine.master.generation import generate
from solver.engine.master.messages import model_message
from solver.engine.master.objective import PENALTY, Objective
from solver.engine.master.pdlp import solve_with_pdlp
from solver.engine.params import SolveParams
from solver.engine.params.pricing import BEAM, GenerationParams
from solver.engine.params.proofs import FULL_PROOF
from solver.engine.pricing.prices import Prices
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.warm_start import legs_of
from solver.engine.workers import Halt, Worker
from tests.engine.brute import legal_duties, random_day
from tests.engine.sides import coefficients, random_sides, reports_of

PARAMS = SolveParams()


def master_for(day, side):
    every = np.ones(day.size, bool)
    prices = Prices(np.zeros(day.size), np.zeros(len(side)))
    return restricted.Master(Objective(day, Rates(), every), every, side, prices, Halt(), PARAMS.master)


def simplex_value(master, reports):
    """The cover as it is usually written, built from the checker's reports."""
    day, objective, lp = master.objective.day, master.objective, pywraplp.Solver.CreateSolver("GLOP")
    used = [(lp.NumVar(0, lp.infinity(), ""), report) for report in reports]
    cost = sum(share for share, _ in used)
    for trip, highest, lowest in zip(day.ids, master.highest, objective.lowest, strict=True):
        short, over = lp.NumVar(0, lp.infinity(), ""), lp.NumVar(0, lp.infinity(), "")
        lp.Add(sum(share for share, report in used if trip in report.duty.trips) + short - over == 1)
        cost += highest * short - lowest * over
    for row, limit in enumerate(master.side.limits):
        over = lp.NumVar(0, lp.infinity(), "")
        lp.Add(sum(coefficients(master.side, report)[row] * share for share, report in used) - over <= limit)
        cost += PENALTY * over
    lp.Minimize(cost)
    assert lp.Solve() == lp.OPTIMAL
    return lp.Objective().Value()


def test_the_master_reaches_the_simplex_optimum_with_side_constraints_of_any_signs():
    binding = 0
    for seed in range(40):
        checker = random_day(seed)
        day = Day(checker.timetable, checker.deadheads, checker.rules)
        master = master_for(day, random_sides(day, np.random.default_rng(seed), seed % 3))
        master.add(Columns.of(legs_of(report, day) for report in legal_duties(checker)))
        master.solve(500, 40)
        value = simplex_value(master, list(reports_of(checker, day, master.columns)))
        assert (master.value, master.revenue(master.prices)) == pytest.approx((value, value), abs=0.01), seed
        assert master.reduced_costs(master.columns).min(initial=0) > -0.01, seed
        binding += (master.prices.side > 0.01).any()
    assert binding >= 5


def test_the_message_for_pdlp_is_read_back_by_protobuf():
    constraints, variables = np.repeat([0, 1, 128, 3_000_000], [1, 2, 2, 300]), np.r_[5, 0, 20_000, 127, 128, :300]
    values, lowest = np.linspace(-2, 2, len(variables)), np.linspace(-1, 0, 20_001)
    model = model_message(2 * lowest, lowest, lowest + 1, np.array([1.5, 2.0]), (constraints, variables, values))
    assert (list(model.variables.ids), any(model.variables.integers)) == (list(range(20_001)), False)
    assert np.array_equal([model.variables.lower_bounds, model.variables.upper_bounds], [lowest, lowest + 1])
    assert np.array_equal(model.objective.linear_coefficients.values, 2 * lowest)
    limits, matrix = model.linear_constraints, model.linear_constraint_matrix
    assert (list(limits.lower_bounds), list(limits.upper_bounds)) == ([-np.inf] * 2, [1.5, 2.0])
    assert np.array_equal([matrix.row_ids, matrix.column_ids, matrix.coefficients], [constraints, variables, values])


def test_or_tools_solves_the_masters_of_the_whole_day_and_of_dives_for_the_count_and_the_cost(monkeypatch):
    seen = set()

    def spy(lp, *rest):
        seen.add((len(lp.demand) == 200, bool((lp.cost > 1).any())))
        return solve_with_pdlp(lp, *rest)

    monkeypatch.setattr(restricted, "solve_with_pdlp", spy)
    solve(*make_day(200, seed=1))
    assert seen == {(whole_day, costed) for whole_day in (True, False) for costed in (True, False)}


def test_a_limit_on_the_mean_span_goes_through_the_master_the_proof_and_annealing():
    """These trips fit two duties. A mean span of 150 takes five, as four duties span at least 12 x 60 - 4 x 10."""
    trips = Timetable(Trip(str(n), 60 * n, 60 * n + 50, "Depot", "Depot") for n in range(12))
    checker, worker = Checker(trips, Deadheads(), Rules(max_mean_span=150)), Worker()
    day = Day(trips, Deadheads(), checker.rules)
    master = master_for(day, SideConstraints.of(day))
    master.add(master.objective.alone)
    master.solve(100)
    generate(master, worker, GenerationParams((BEAM,), 40, 1e-4, 2000))
    assert master.settle() == 5
    assert certify(master, worker, FULL_PROOF, target_value_for(master, 5, FULL_PROOF)).certificate.whole == 5

    landscape = Landscape(day, master.wanted, master.side, PARAMS.annealer)
    stretched = Columns.of((0, range(first, 12, 5)) for first in range(5))
    spans = [report.span for report in reports_of(checker, day, repair(landscape, stretched, 20_000, worker))]
    assert len(spans) == 5 and sum(spans) <= 5 * 150
    assert repair(landscape, stretched.take(np.arange(4)), 1000, worker) is None


def test_a_master_that_pdlp_refuses_keeps_its_solution(caplog):
    day = Day(*make_day(20), Rules())
    master = master_for(day, SideConstraints.of(day))
    master.add(master.objective.alone, 0.5)
    master.lowest = master.highest + 1
    with caplog.at_level(logging.INFO, "solver"):
        master.solve(100)
    assert "PDLP" in caplog.text and (master.x == 0.5).all()


def test_prices_are_only_lowered_after_a_failed_try_and_only_if_that_loses_little():
    day, worker = Day(*make_day(260, "metropolis", seed=1), Rules()), Worker()
    master = master_for(day, SideConstraints.of(day))
    master.solve(1)
    for generation in (*PARAMS.count.quick_generation, PARAMS.count.thorough_generation):
        generate(master, worker, generation)
    master.settle()
    tried = master.prices
    assert certify(master, worker, PARAMS.count.proofs.two_way.full, 1.0).news
    assert master.reduced_costs(master.columns).min() < -0.005
    master.settle()
    proof = CountProof(master, None, worker, PARAMS.count.proofs)
    lowered = proof._cut(tried, 100.0)
    assert (lowered.trips <= tried.trips + 1e-8).all() and master.columns.earnings(lowered.trips).max() < 1.002
    assert proof._cut(tried, 0.0) is None
