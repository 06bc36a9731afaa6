"""Run cutting on small random blocks, under all the other rules at random, against trying every duty and roster."""

import itertools
import math
import random
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from solver import Checker, Deadheads, Duty, Rules, solve
from solver.engine.heuristics.draft import Draft
from solver.engine.heuristics.kernels.arrays import Weights
from solver.engine.heuristics.landscape import Landscape
from solver.engine.params.annealing import AnnealerParams
from solver.engine.params.pricing import Resolution
from solver.engine.phases import search
from solver.engine.pricing.pricer import Pricer
from solver.engine.pricing.prices import Prices
from solver.engine.problem.columns import Columns, Rates
from solver.engine.problem.day import Day
from solver.engine.problem.side_constraints import SideConstraints
from solver.engine.workers import Worker
from solver.model.blocks import Move, Passing, segmented
from solver.model.stretches import stretches
from tests.engine.brute import bases, random_rules, usable, with_operations

PLACES = ["Depot", "A", "B", "C"]
BATCHES, PER_BATCH = 3, 50


def random_block(draw, name, opens):
    now, place = opens + draw.randrange(0, 150), "Depot"
    ways = [("pull_out", draw.choice("AB")), *(("trip", draw.choice("AB")) for _ in range(draw.randint(1, 2)))]
    for number, (kind, to) in enumerate([*ways, ("pull_in", "Depot")]):
        minutes = draw.randint(6, 30) if kind == "trip" else draw.choice([0, 3, 8])
        trip = (f"{name}{number}", draw.choice(["p", "p", "q", ""])) if kind == "trip" else ()
        yield Move(name, kind, now, now + minutes, place, to, *trip)
        now, place = now + minutes + draw.choice([0, 0, 4, 12]) * (kind != "pull_in"), to


@cache
def random_blocks(seed):
    """A Checker of a day with reliefs in mid-trip, moves of 0 minutes, negative times and missing travel times."""
    draw = random.Random(seed)
    opens = draw.choice([-60, 300])
    moves = [move for name in "xyz"[: draw.randint(2, 3)] for move in random_block(draw, name, opens)]
    passings = [Passing(move.trip_id, "C", move.start + 3) for move in moves if move.trip_id and draw.random() < 0.5]
    rules = replace(random_rules(draw, PLACES), depot="Depot")
    rules = replace(
        with_operations(draw, rules, opens) if seed % 3 else rules,
        objective=draw.choice(["duties", "cost"]),
        relief_places=draw.sample("ABC", draw.randint(0, 2)),
        max_pieces=draw.choice([None, 1, 2, 3]),
        min_piece=draw.choice([0, 0, 8, 15]),
        max_piece=draw.choice([None, 35, 60]),
    )
    travel = {pair: draw.randint(0, 10) for pair in itertools.permutations(PLACES, 2) if draw.random() < 0.92}
    return Checker(segmented(moves, passings), Deadheads(travel | {(place, place): 0 for place in PLACES}), rules)


def small_days(batch):
    days = map(random_blocks, range(batch * PER_BATCH, (batch + 1) * PER_BATCH))
    return [checker for checker in days if len(stretches(checker.timetable, checker.rules)) <= 11]


@cache
def every_duty(checker):
    """The stretches' numbers, the base's and the report, for each set of stretches that do not overlap."""
    parts, found = stretches(checker.timetable, checker.rules), []
    for size in range(1, len(parts) + 1):
        for held in itertools.combinations(range(len(parts)), size):
            if all(parts[a].end <= parts[b].start for a, b in itertools.pairwise(held)):
                ids = [name for number in held for name in parts[number].ids]
                found += [(held, n, checker.duty(Duty("d", ids, (), *base))) for n, base in enumerate(bases(checker))]
    return found


def day_of(checker):
    return Day(checker.timetable, checker.deadheads, checker.rules)


@pytest.mark.parametrize("batch", range(BATCHES))
def test_pricing_and_annealing_judge_pieces_as_the_checker_does(batch):
    legal = agreed = 0
    for checker in small_days(batch):
        day, rates, tried = day_of(checker), Rates.of(checker.rules.costs, 1.0), every_duty(checker)
        columns = Columns.of((base, held) for held, base, _ in tried)
        landscape = Landscape(day, np.ones(day.size, bool), SideConstraints.of(day), AnnealerParams())
        annealed = Draft(landscape, columns, Weights(*rates)).duties.duty
        for (held, _, report), cost, duty in zip(tried, columns.judged(day, rates).cost, annealed, strict=True):
            assert cost == (pytest.approx(1 + report.cost) if usable(checker, report) else np.inf), held
            if not duty["violation"]:
                assert usable(checker, report) and duty["cost"] == pytest.approx(report.cost), held
            legal, agreed = legal + usable(checker, report), agreed + (not duty["violation"])
    assert agreed >= 0.98 * legal > 200


@pytest.mark.parametrize("batch", range(BATCHES))
def test_exact_pricing_finds_the_best_duty_of_pieces(batch):
    draw, worker, positive = np.random.default_rng(batch), Worker(), 0
    for checker in small_days(batch):
        day = day_of(checker)
        side = SideConstraints.of(day)
        prices = Prices(draw.uniform(-0.3, 1.5, day.size), np.zeros(len(side)))
        pricer = Pricer(day, np.ones(day.size, bool), Rates.of(checker.rules.costs, 200.0), side)
        duties = [(list(held), report) for held, _, report in every_duty(checker) if usable(checker, report)]
        best = max([0.0, *(prices.trips[held].sum() - report.cost / 200 for held, report in duties)])
        positive += best > 0
        for ages, threshold in itertools.product((8, 400), (0.0, max(0.0, best - 1e-6))):
            found = pricer.exact(prices, Resolution(ages, 4, optimistic=True), threshold, 10_000, 10**9, worker)
            assert found.best == pytest.approx(best, abs=1e-9)
    assert positive > 10


def test_a_return_from_a_split_is_listed_once_after_a_stretch_without_a_trip():
    """The room for a label's successors is one for each stretch."""
    moves = [Move("x", "pull_out", 300, 310, "Depot", "A"), Move("y", "pull_in", 500, 510, "A", "Depot")]
    travel = Deadheads({("A", "Depot"): 5, ("Depot", "A"): 5})
    day = Day(segmented(moves), travel, Rules(split_gap=100))
    pricer = Pricer(day, np.ones(2, bool), Rates(), SideConstraints.of(day))
    found = pricer.exact(
        Prices(np.ones(2), np.zeros(0)), Resolution(400, 4, optimistic=True), 1.5, 100, 10**6, Worker(), True
    )
    assert found.columns.legs.tolist() == [0, 1]


def best_costs(checker, needed):
    """{duties: the least cost} of the rosters that hold each of these stretches once, and no other that takes time."""
    parts = stretches(checker.timetable, checker.rules)
    options = [
        (frozenset(number for number in held if parts[number].minutes), report.is_split, report.cost)
        for held, _, report in every_duty(checker)
        if usable(checker, report)
    ]

    @cache
    def complete(left, splits):
        costs = {} if left else {0: 0.0}
        for held, split, cost in options if left else ():
            if min(left) in held and held <= left and split <= splits:
                for count, rest in complete(left - held, splits - split).items():
                    costs[count + 1] = min(costs.get(count + 1, math.inf), cost + rest)
        return costs

    return complete(
        frozenset(needed), math.inf if checker.rules.max_split_duties is None else checker.rules.max_split_duties
    )


@pytest.mark.parametrize("batch", range(BATCHES))
def test_the_cut_is_the_optimum_and_work_that_fits_no_duty_is_listed(batch):
    optimal = 0
    for checker in small_days(batch):
        result, parts = (
            solve(checker.timetable, checker.deadheads, checker.rules),
            stretches(checker.timetable, checker.rules),
        )
        report, timed = checker.roster(result.roster), {n for n, part in enumerate(parts) if part.minutes}
        assert {found.rule for found in report.violations} <= {"missing_trip"}
        assert set(report.missing) == {left.trip_id for left in result.uncovered}
        possible = timed & {number for held, _, duty in every_duty(checker) if usable(checker, duty) for number in held}
        proven = {left.trip_id for left in result.uncovered if left.proven}
        assert {number for number in timed if proven.intersection(parts[number].ids)} == timed - possible
        if not (truth := best_costs(checker, possible)):
            assert result.status == "feasible"
            continue
        optimal += 1
        assert result.status == "optimal" and result.lower_bound <= min(truth)
        if checker.rules.objective == "cost":
            assert result.cost == pytest.approx(min(truth.values())) == result.cost_bound
        else:
            assert result.duties == min(truth) and (result.cost_bound or 0) <= truth[result.duties] + 1e-6
    assert optimal > 10


LONG_BLOCK = segmented(
    [Move("12", "trip", 300 + 60 * n, 350 + 60 * n, *["Depot", "Square"][:: 1 - n % 2 * 2], f"t{n}") for n in range(12)]
)
WALK = Deadheads({("Depot", "Square"): 10, ("Square", "Depot"): 10})
PIECES = Rules(break_in_window=0, required_breaks=(), max_piece=300, min_turnaround=20)


def test_a_block_with_no_chance_of_relief_is_left_out_with_that_reason():
    result = solve(LONG_BLOCK, WALK, PIECES)
    assert not result.roster and all(left.proven for left in result.uncovered)
    assert "Block 12 runs 11:50 with no chance of relief" in result.uncovered[0].reason.en


def test_a_driver_who_stays_on_the_bus_needs_no_turnaround():
    result = solve(LONG_BLOCK, WALK, replace(PIECES, relief_places=["Square"], max_pieces=1))
    assert (result.duties, result.status) == (3, "optimal")


def test_there_is_a_cut_before_the_engine_has_one(monkeypatch):
    monkeypatch.setattr(search, "search", lambda *_: None)
    rules = replace(PIECES, relief_places=["Square"])
    assert Checker(LONG_BLOCK, WALK, rules).roster(solve(LONG_BLOCK, WALK, rules, time_limit=0).roster).legal
