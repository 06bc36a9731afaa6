"""Exact pricing, its completion bounds, its dominance and its listing against trying every duty."""

from dataclasses import replace

import numpy as np
import pytest

from solver import Deadheads, Rules, Timetable, Trip
from solver.engine.params.pricing import FAR_BEAM, THIN_BEAM, WALKS, Resolution
from solver.engine.phases.min_cost.at_count import duty_weight, rates_for
from solver.engine.pricing.pricer import Pricer
from solver.engine.pricing.prices import Prices
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.workers import Worker
from tests.engine.brute import legal_duties, random_day, riding_duties, usable
from tests.engine.sides import coefficients, random_sides, reports_of

BATCHES, PER_BATCH = 10, 60
RESOLUTIONS = [Resolution(ages, buckets, optimistic=True) for ages, buckets in ((8, 1), (40, 4), (20, 13), (400, 200))]
LOW, STEPS = -1000.0, 10**9


class Case:
    """A random day with random prices; on odd seeds, with costs too; and up to two side constraints of any signs."""

    def __init__(self, seed, checker=None):
        self.checker, draw = checker or random_day(seed), np.random.default_rng(seed)
        rules = self.checker.rules
        self.day = Day(self.checker.timetable, self.checker.deadheads, rules)
        self.rates, self.scale = (rates_for(rules), 1 / duty_weight(rules)) if seed % 2 else (Rates(), 0.0)
        self.wanted = draw.random(self.day.size) < 0.9
        lowest = -self.rates.empty * self.day.minutes if rules.allow_rides else -1.0
        self.prices = Prices(np.maximum(draw.uniform(-0.3, 1, self.day.size), lowest), draw.uniform(0, 0.4, seed % 3))
        self.side = random_sides(self.day, draw, seed % 3)
        self.pricer = Pricer(self.day, self.wanted, self.rates, self.side, np.ones(self.day.size, bool))
        self.pricer.driving_multiplier = draw.choice([0.0, 0.01]) if rules.max_driving else 0.0
        self.legal = [
            report
            for report in legal_duties(self.checker)
            if all(self.wanted[self.day.index[trip]] for trip in report.duty.trips)
        ]

    def value(self, report):
        earned = sum(self.prices.trips[self.day.index[trip]] for trip in report.duty.trips)
        return earned - self.scale * report.cost - self.prices.side @ coefficients(self.side, report)

    def reports(self, columns):
        return reports_of(self.checker, self.day, columns)


def cases(batch):
    return map(Case, range(batch * PER_BATCH, (batch + 1) * PER_BATCH))


@pytest.mark.parametrize("batch", range(BATCHES))
def test_exact_pricing_finds_the_best_duty_and_the_table_bounds_it(batch):
    worker, positive = Worker(), 0
    for case in cases(batch):
        best = max([0.0, *map(case.value, case.legal), *map(case.value, riding_duties(case.checker))])
        positive += best > 0
        for resolution in RESOLUTIONS:
            assert max(0.0, case.pricer.ceiling(case.prices, resolution, worker)) >= best
            for threshold in (0.0, max(0.0, best - 1e-6)):
                found = case.pricer.exact(case.prices, resolution, threshold, 10_000, STEPS, worker)
                assert found.best == pytest.approx(best, abs=1e-9)
    assert positive > PER_BATCH / 2


@pytest.mark.parametrize("batch", range(BATCHES))
def test_listing_misses_no_duty(batch):
    for case in cases(batch):
        found = case.pricer.exact(case.prices, RESOLUTIONS[1], LOW, 200_000, STEPS, Worker(), listing=True)
        listed = list(case.reports(found.columns))
        assert all(report.legal for report in listed)
        by_route = {}
        for report in listed:
            key = report.depot, report.type, frozenset(report.duty.trips + report.duty.rides)
            by_route.setdefault(key, []).append(set(report.duty.trips))
        for report in case.legal:  # Driving a trip stands for riding it too.
            key = report.depot, report.type, frozenset(report.duty.trips + report.duty.rides)
            assert any(driven >= set(report.duty.trips) for driven in by_route[key])


@pytest.mark.parametrize("batch", range(BATCHES))
def test_heuristic_duties_are_legal_and_carry_their_cost(batch):
    seen = 0
    for case in cases(batch):
        for effort in WALKS, FAR_BEAM, THIN_BEAM:
            paced = replace(effort, resolution=effort.resolution._replace(paced=bool(effort.width)))
            columns = case.pricer.search(case.prices, paced, Worker(), 0.0).columns
            for report, cost in zip(case.reports(columns), columns.cost, strict=True):
                assert report.legal
                assert cost >= 1 + case.scale * report.cost - 1e-9
                seen += 1
    assert seen > PER_BATCH


@pytest.mark.parametrize("batch", range(BATCHES))
def test_the_engine_and_the_checker_agree_on_any_duty(batch):
    draw, verdicts = np.random.default_rng(batch), set()
    for case in cases(batch):
        size, bases = case.day.size, len(case.day.bases)
        picks = [sorted(draw.choice(size, draw.integers(1, min(size, 5) + 1), replace=False)) for _ in range(30)]
        columns = Columns.of((draw.integers(bases), [~t if draw.random() < 0.1 else t for t in p]) for p in picks)
        for report, cost in zip(case.reports(columns), columns.judged(case.day, case.rates).cost, strict=True):
            assert cost == (pytest.approx(1 + case.scale * report.cost) if usable(case.checker, report) else np.inf)
            verdicts.add(report.legal)
    assert verdicts == {True, False}


@pytest.mark.parametrize(("room", "steps", "proves"), [(10, STEPS, False), (10**6, 50, False), (10**6, STEPS, True)])
def test_too_little_room_or_too_few_steps_prove_nothing(room, steps, proves):
    trips = Timetable(Trip(str(n), 12 * n, 12 * n + 7, "Depot", "Depot") for n in range(30))
    day = Day(trips, Deadheads(), Rules())
    pricer = Pricer(day, np.ones(30, bool), Rates(), SideConstraints.of(day))
    found = pricer.exact(Prices(np.ones(30), np.zeros(0)), RESOLUTIONS[0], 0.0, room, steps, Worker())
    assert (found is not None) == proves
