"""Small days on which the cost, its bound or the quick roster is easy to get wrong."""

from dataclasses import replace

import pytest

from solver import Checker, Costs, solve
from tests.engine.brute import best_roster, random_day

SEEDS = range(2, 120, 5)


def whole_days():
    """Random days that some roster drives whole, with the least cost of each count."""
    for seed in SEEDS:
        checker = random_day(seed)
        if truth := best_roster(checker, set(checker.timetable.by_id)):
            yield seed, checker, truth


def test_tidying_reaches_the_least_cost_of_its_count_and_proves_it():
    days = list(whole_days())
    for seed, checker, truth in days:
        result = solve(checker.timetable, checker.deadheads, checker.rules)
        assert result.cost == pytest.approx(truth[result.duties]) == pytest.approx(result.cost_bound, abs=2e-3), seed
    assert len(days) >= 10


@pytest.mark.parametrize("unit", [1e-9, 1e-5, 400])
def test_the_size_of_the_weights_changes_neither_the_roster_nor_the_proof(unit):
    for seed, checker, _ in whole_days():
        rules = replace(checker.rules, objective="cost", costs=Costs(1, 0, 1))
        least = min(best_roster(Checker(checker.timetable, checker.deadheads, rules), checker.timetable.by_id).values())
        result = solve(checker.timetable, checker.deadheads, replace(rules, costs=Costs(unit, 0, unit)))
        assert (result.cost / unit, result.status) == (pytest.approx(least), "optimal"), seed
        assert replace(result, cost=result.cost + unit).status == "feasible", seed
