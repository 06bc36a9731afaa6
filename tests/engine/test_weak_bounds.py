"""Synthetic days on which a bound, or the quick roster, is hard to get."""

from dataclasses import replace

import numpy as np

from sample_data.generate import make_day
from solver import PRESETS, Budget, check, make_blocks, solve
from solver.engine.heuristics.dive import dive
from solver.engine.phases.min_cost import at_count, steps
from solver.engine.problem.columns import Columns
from tests.engine.test_cutting import small_days


def test_the_fewest_duties_under_pay_and_splits_get_a_bound_on_their_cost():
    day, rules = make_day(280, seed=1), replace(PRESETS["japan-operator"].rules(), objective="duties")
    result = solve(*day, rules)
    assert result.status == "optimal" and result.cost_bound <= result.cost < 1.1 * result.cost_bound


def test_a_cut_with_any_number_of_pieces_ends_near_its_bound():
    timetable, deadheads = make_day(200, seed=2)
    rules = replace(PRESETS["north-america"].rules(), relief_places=["Central Station"])
    blocks = make_blocks(timetable, deadheads, rules)
    result = solve(blocks.timetable, blocks.travel, rules)
    assert check(blocks.timetable, blocks.travel, result.roster, rules).legal and result.cost_gap < 0.03


def test_a_quick_cut_leaves_out_no_work_that_the_whole_search_places():
    """Under a budget that cannot be met, the quick dive and its annealing leave stretches out."""
    differ = []
    for checker in small_days(0):
        rules = replace(checker.rules, objective="cost", budget=Budget(duties=1, pay=30, deadhead=5), max_mean_work=20)
        day = checker.timetable, checker.deadheads, rules
        differ.append(len(solve(*day, count_only=True).uncovered) - len(solve(*day).uncovered))
    assert len(differ) > 20 and not any(differ)


def test_a_dive_for_the_cost_that_loses_a_duty_is_not_wasted(monkeypatch):
    """The dive's longest duty is cut in two here, and no annealing lowers the cost."""

    def lossy_dive(search, master, params, worker):
        dived = dive(master, worker, params)
        longest = int(dived.lengths.argmax())
        legs = dived.legs_of(longest).tolist()
        return dived.take(np.arange(len(dived)) != longest) + Columns.of([(0, legs[:1]), (0, legs[1:])])

    day = make_day(600, seed=1)
    monkeypatch.setattr(steps.CostSearch, "dive", lossy_dive)
    monkeypatch.setattr(steps, "cheaper", lambda *_: None)
    monkeypatch.setattr(steps, "polished", lambda landscape, duties, *_: duties)
    monkeypatch.setattr(at_count, "cheaper_within_rules", lambda landscape, duties, *_: duties)
    mended = solve(*day)
    monkeypatch.setattr(at_count, "fewer_duties", lambda *_: None)
    assert mended.status == "optimal" and mended.cost < 0.95 * solve(*day).cost
