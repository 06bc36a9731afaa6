"""Two-way pricing against trying every duty, and on larger days against one-way pricing."""

import random
from dataclasses import replace

import numpy as np
import pytest

from sample_data.generate import make_day
from solver import Checker, Costs, DutyType, Meal, RequiredBreak, Rules
from solver.engine.params.pricing import TWO_WAY_BEAM, Resolution, TwoWayParams
from solver.engine.pricing.pricer import Pricer
from solver.engine.pricing.prices import Prices
from solver.engine.problem.columns import Rates
from solver.engine.problem.day import Day
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.problem.unseen_rules import rules_seen
from solver.engine.workers import Worker
from tests.engine.brute import random_day, riding_duties
from tests.engine.test_pricing import STEPS, Case

BATCHES, PER_BATCH = 5, 80
EFFORTS = [TwoWayParams(slot_shift=0, front=1), TwoWayParams(), TwoWayParams(slot_shift=5, front=3)]


def carried_day(seed):
    """A random day, less the rules and costs that two-way pricing does not carry."""
    given = random_day(seed)
    rules = rules_seen(Day(given.timetable, given.deadheads, given.rules), by_paid_time=False)
    kinds = [replace(kind, min_span=0, split=None) for kind in rules.duty_types]
    costs = replace(rules.costs, pay=0, route_change=0, work=1)
    rules = replace(rules, split_gap=None, max_split_duties=None, duty_types=kinds, costs=costs)
    return Checker(given.timetable, given.deadheads, rules)


def pricer_for(day, rates=None):
    return Pricer(day, np.ones(day.size, bool), rates or Rates(), SideConstraints.of(day))


@pytest.mark.parametrize("batch", range(BATCHES))
def test_it_finds_the_best_duty_and_only_legal_ones(batch):
    worker, positive = Worker(), 0
    for seed in range(batch * PER_BATCH, (batch + 1) * PER_BATCH):
        case = Case(seed, carried_day(seed))
        if not case.pricer.goes_two_ways:  # A side constraint charges pay.
            continue
        best = max([0.0, *map(case.value, case.legal), *map(case.value, riding_duties(case.checker))])
        positive += best > 0
        for effort in EFFORTS:
            for threshold in (0.0, max(0.0, best - 1e-6)):
                found = case.pricer.exact_two_way(case.prices, effort, threshold, STEPS, worker)
                assert found.best == pytest.approx(best, abs=1e-9), seed
                for report, cost in zip(case.reports(found.columns), found.columns.cost, strict=True):
                    assert report.legal and cost == pytest.approx(1 + case.scale * report.cost), seed
    assert positive > PER_BATCH / 4


@pytest.mark.parametrize("seed", range(40))
def test_it_agrees_with_one_way_pricing_on_duties_of_many_trips_under_any_core_rules(seed):
    draw = random.Random(seed)
    span, window = draw.randint(200, 700), draw.randint(160, 300)
    rules = Rules(
        max_span=span,
        min_break=draw.choice([1, 5, 10, 20]),
        break_window=window,
        break_in_window=draw.choice([0, 1, 10, 30, 31, 45, 70]),
        required_breaks=[
            RequiredBreak(draw.randint(60, span), draw.randint(5, 120)) for _ in range(draw.randint(0, 3))
        ],
        required_breaks_basis=draw.choice(["span", "work"]),
        max_work=draw.choice([None, span * 3 // 4]),
        sign_on=draw.choice([0, 10]),
        min_turnaround=draw.choice([0, 3]),
    )
    day, worker = Day(*make_day(70, "sunday", seed, routes=2), rules), Worker()
    prices = Prices(day.minutes / span * np.random.default_rng(seed).uniform(0.7, 1.3, day.size), np.zeros(0))
    pricer = pricer_for(day, Rates(work=1e-4, rest=5e-5, empty=2e-4) if seed % 2 else None)
    best = pricer.exact(prices, Resolution(160, 60, optimistic=True), 0.0, 1_000_000, STEPS, worker).best
    assert best > 0
    for effort in EFFORTS:
        for threshold in (0.0, best - 1e-6):
            found = pricer.exact_two_way(prices, effort, threshold, STEPS, worker)
            assert found.best == pytest.approx(best, abs=1e-9)
            assert found.columns.judged(day, pricer.rates).cost == pytest.approx(found.columns.cost)
    guesses = pricer.search(prices, TWO_WAY_BEAM, worker, 0.0)
    assert len(guesses.columns) and np.isfinite(guesses.columns.judged(day, Rates()).cost).all()


@pytest.mark.parametrize("limit", ["MOST_RESOURCES", "MOST_OFFERS", "MOST_RIVALS", "steps"])
def test_too_little_room_or_too_few_steps_prove_nothing(limit, monkeypatch):
    day = Day(*make_day(70, "sunday", routes=2), Rules())

    def price(steps):
        return pricer_for(day).exact_two_way(Prices(np.ones(70), np.zeros(0)), EFFORTS[0], 0.0, steps, Worker())

    assert price(STEPS) is not None
    if limit != "steps":
        monkeypatch.setattr(f"solver.engine.pricing.two_way.{limit}", 320 if limit == "MOST_RESOURCES" else 3)
    assert price(50 if limit == "steps" else STEPS) is None


@pytest.mark.parametrize(
    "rule",
    [
        {"max_driving": 400},
        {"min_span": 100},
        {"meal": Meal(300, 30)},
        {"max_idle": 0},
        {"break_places": ["Depot"]},
        {"split_gap": 120},
        {"split_gap": 120, "max_split_duties": 0},
        {"duty_types": [DutyType(name="Long", min_span=100)]},
    ],
    ids=str,
)
def test_it_leaves_the_rules_that_it_does_not_carry_to_one_way_pricing(rule):
    day = make_day(20)
    assert pricer_for(Day(*day, Rules(max_work=400, sign_on=5))).goes_two_ways
    assert not pricer_for(Day(*day, Rules(**rule))).goes_two_ways
    assert not pricer_for(Day(*day, Rules()), Rates.of(Costs(pay=1), 500)).goes_two_ways
