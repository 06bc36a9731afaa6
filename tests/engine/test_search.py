"""Whole solves of small random days against trying every roster."""

from dataclasses import replace

import pytest

from solver import Checker, solve
from tests.engine.brute import best_roster, legal_duties, possible_trips, random_day

BATCHES, PER_BATCH = 10, 30


def solved(checker, **options):
    result = solve(checker.timetable, checker.deadheads, checker.rules, **options)
    report = checker.roster(result.roster)
    assert {found.rule for found in report.violations} <= {"missing_trip"}
    assert set(report.missing) == {trip.trip_id for trip in result.uncovered}
    assert result.cost == pytest.approx(report.cost)
    driven = {trip for duty in result.roster for trip in duty.trips}
    assert all(driven.issuperset(duty.rides) for duty in result.roster)
    return result, driven


@pytest.mark.parametrize("batch", range(BATCHES))
def test_the_count_is_the_optimum_and_no_bound_exceeds_the_truth(batch):
    for seed in range(batch * PER_BATCH, (batch + 1) * PER_BATCH):
        checker = random_day(seed)
        result, driven = solved(checker, seed=seed)
        possible = possible_trips(checker)
        impossible = {trip.id for trip in checker.timetable} - possible
        assert {trip.trip_id for trip in result.uncovered if trip.proven} == impossible, seed
        truth = best_roster(checker, driven)
        assert result.lower_bound <= min(truth), seed
        assert (result.cost_bound or 0) <= truth[result.duties] + 1e-6, seed
        for report in legal_duties(checker):
            charged = report.is_split and checker.rules.max_split_duties is not None
            if not charged and possible.issuperset(report.duty.rides):
                assert sum(result.prices[trip] for trip in report.duty.trips) <= 1 + 1e-9, seed
        if best_roster(checker, possible):
            assert (driven, result.duties, result.status) == (possible, min(truth), "optimal"), seed
        else:
            assert result.status == "feasible", seed


@pytest.mark.parametrize("batch", range(BATCHES // 2))
def test_the_bound_holds_given_a_lock(batch):
    checked = 0
    for seed in range(batch * PER_BATCH, (batch + 1) * PER_BATCH):
        checker = random_day(seed)
        cap = checker.rules.max_split_duties
        locks = [report for report in legal_duties(checker) if not report.duty.rides]
        if not locks:
            continue
        lock = locks[seed % len(locks)]
        result, driven = solved(checker, locked=[lock.duty], count_only=True)
        assert result.roster.by_id["d"] == lock.duty
        splits = None if cap is None else cap - lock.is_split
        truth = best_roster(checker, driven - set(lock.duty.trips), splits, lock.duty.trips)
        assert result.lower_bound <= 1 + min(truth), seed
        checked += result.status == "optimal"
    assert checked > PER_BATCH / 2


@pytest.mark.parametrize("batch", range(3))
def test_larger_days_keep_to_a_cap_on_splits(batch):
    for seed in range(batch * 10, (batch + 1) * 10):
        day = random_day(seed, most_trips=30)
        rules = replace(day.rules, allow_rides=True, split_gap=25 + seed, max_split_duties=1 + seed % 3)
        solved(Checker(day.timetable, day.deadheads, rules), count_only=True)
