import random

import pytest

from pages.parts.charts.duty import lessons, rule_picture
from pages.parts.charts.example import example_duty
from solver.files.presets import PRESETS
from solver.model import ContinuousDriving, InputError, RequiredBreak, Rules

USUAL = [preset.rules(base) for preset in PRESETS.values() for base in (Rules(), Rules(sign_on=15, min_turnaround=12))]


@pytest.mark.parametrize("rules", [*USUAL, Rules(max_span=400), Rules(max_work=420, break_in_window=45)])
def test_the_sample_duty_is_legal_and_as_long_as_allowed(rules):
    duty = example_duty(rules)
    assert duty.legal and rules.max_span - 5 <= duty.span


def test_the_picture_follows_the_values():
    rules = Rules(max_span=500, break_window=200, break_in_window=25, min_break=15)
    taught = " ".join(lesson.text.en for lesson in lessons(example_duty(rules), rules))
    assert "of at most 500" in taught and "Any 200 min hold 25" in taught and "under 15 min" in taught


def test_any_possible_rules_can_be_drawn():
    draw, drawn = random.Random(0), 0
    names = ["max_span", "min_break", "break_window", "break_in_window", "sign_on", "sign_off", "min_turnaround"]
    for _ in range(150):
        values = {name: draw.choice([0, 1, 2, 30, 600, 2880]) for name in draw.sample([*names, "max_work"], 3)}
        driving = draw.choice([None, ContinuousDriving(1, [[2880] * 7]), ContinuousDriving(240, break_total=30)])
        try:
            rules = Rules(
                **values, continuous_driving=driving, required_breaks=[RequiredBreak(*draw.sample([0, 9, 2880], 2))]
            )
        except InputError:
            continue
        duty = example_duty(rules)
        drawn += 1
        assert duty.events and (drawn % 10 or rule_picture(duty, rules, "ja").data)
    assert drawn > 50
