import math
from itertools import combinations, pairwise

import numpy as np
import pytest

from benchmarks.published.legality import is_legal, make_graph, room_for_breaks
from benchmarks.published.method import price, solve_published
from solver import Deadheads, Rules, Timetable, Trip, check
from tests.benchmarks.tiny_days import fewest, legal_duties, tiny_day


@pytest.mark.parametrize("seed", range(20))
def test_the_compiled_test_agrees_with_the_checker_on_every_path(seed):
    timetable, deadheads, _ = day = tiny_day(seed)
    graph, trips = make_graph(*day), timetable.trips

    def joined(before, after):
        move = deadheads.minutes(trips[before].destination, trips[after].origin)
        return move is not None and trips[before].arrival + move <= trips[after].departure

    subsets = (path for size in range(8) for path in combinations(range(8), size + 1))
    paths = [path for path in subsets if all(joined(*arc) for arc in pairwise(path))]
    assert {path for path in paths if is_legal(graph, np.array(path), room_for_breaks(8))} == legal_duties(*day)


def test_a_break_may_come_before_its_deadhead():
    timetable = Timetable([Trip("a", 0, 230, "Depot", "A"), Trip("b", 280, 340, "Depot", "Depot")])
    graph = make_graph(timetable, Deadheads({("A", "Depot"): 20}), Rules())
    assert is_legal(graph, np.array([0, 1]), room_for_breaks(2))


@pytest.mark.parametrize("seed", range(10))
def test_pricing_finds_a_duty_exactly_when_one_is_worth_more_than_1(seed):
    day, random = tiny_day(seed), np.random.default_rng(seed)
    duties, prices = legal_duties(*day), random.random(8)
    prices /= max(prices[list(duty)].sum() for duty in duties)
    assert price(make_graph(*day), prices * 0.999, math.inf, random) == []
    found = price(make_graph(*day), prices * 1.001, math.inf, random)
    assert found and all(path in duties and prices[list(path)].sum() * 1.001 > 1 for path in found)


@pytest.mark.parametrize("seed", range(10))
def test_the_bound_and_the_roster_enclose_the_optimum(seed):
    timetable, deadheads, rules = day = tiny_day(seed)
    answer = solve_published(*day, time_limit=600, seed=seed)
    assert answer.lower_bound <= fewest(legal_duties(*day), 8, rules.allow_rides) <= len(answer.roster) <= answer.cover
    assert check(timetable, deadheads, answer.roster, rules).legal


def test_it_proves_the_optimum_of_a_day_with_a_fractional_relaxation():
    """Any two of the three trips fit one duty, but all three lack a break."""
    trips = [Trip(name, at, at + 100, "Depot", "Depot") for name, at in (("a", 0), ("b", 100), ("c", 200))]
    answer = solve_published(Timetable(trips), Deadheads(), Rules(), time_limit=600, seed=0)
    assert (answer.lp_value, answer.lower_bound, answer.cover, len(answer.roster)) == (pytest.approx(1.5), 2, 2, 2)
