"""The search over deadhead placements against trying them all, with the window read minute by minute."""

import itertools
import random

from solver import ContinuousDriving, Deadheads, Duty, RequiredBreak, Rules, Timetable, Trip
from solver.audit import REST, Checker
from solver.audit.clocks import read_clocks
from solver.audit.layout import Layout
from solver.audit.totals import read_totals


def shuttle(draw, count):
    trips, now = [], 100
    for number in range(count):
        minutes = draw.randint(5, 40)
        trips.append(Trip(str(number), now, now + minutes, "A", draw.choice("AB")))
        now += minutes + 12 + draw.randint(0, 16)
    return trips, Deadheads({("B", "A"): 12})


def most_work_in_a_window(events, width):
    working = [event.kind not in REST for event in events for _ in range(event.minutes)]
    return max(sum(working[max(0, end - width) : end]) for end in range(len(working) + 1))


def test_a_duty_is_legal_exactly_if_some_placement_is():
    draw, verdicts = random.Random(0), []
    for _ in range(1500):
        trips, deadheads = shuttle(draw, draw.randint(3, 8))
        rules = Rules(
            depot="A",
            min_break=draw.randint(1, 6),
            break_window=draw.randint(70, 130),
            break_in_window=draw.randint(4, 22),
            required_breaks=[RequiredBreak(100, draw.randint(0, 40))],
            break_places=draw.choice([None, None, ["A"], ["A", "B"]]),
            continuous_driving=draw.choice([None, ContinuousDriving(draw.randint(60, 130), break_total=20)]),
        )
        checker = Checker(Timetable(trips), Deadheads({**deadheads.pairs, ("A", "B"): 12}), rules)
        layouts = []
        for ways in itertools.product(*Layout("d", [(t, "trip") for t in trips], "A", deadheads, rules).steps):
            events = [event for way in ways for event in way]
            measures = [*read_clocks(events, rules), *read_totals(events, rules)]
            assert measures[0].value == most_work_in_a_window(events, rules.break_window)
            layouts.append(all(measure.margin >= 0 for measure in measures))
        report = checker.duty(Duty("d", [trip.id for trip in trips]))
        assert report.legal == any(layouts)
        assert all(before.end == after.start for before, after in itertools.pairwise(report.events))
        verdicts.append((layouts[0], any(layouts)))
    assert all(verdicts.count(kind) > 10 for kind in [(True, True), (False, True), (False, False)])


def test_sixty_breaks_are_not_tried_in_every_combination():
    trips = [Trip(str(n), 40 * n, 40 * n + 15, "A", "B") for n in range(60)]
    checker = Checker(Timetable(trips), Deadheads({("B", "A"): 12}), Rules(depot="A"))
    assert [found.rule for found in checker.duty(Duty("d", [t.id for t in trips])).violations] == ["max_span"]
