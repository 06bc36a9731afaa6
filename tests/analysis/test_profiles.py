import numpy as np
import pytest

from solver import Rules, check
from solver.analysis.profiles import drivers_on_duty, trips_in_service, window_work
from solver.audit import REST
from tests.analysis.days import NO_DEADHEADS, loops, roster_of

DAY = loops(a=(0, 100), b=(100, 150), c=(50, 120), d=(180, 300), e=(600, 700), z=(70, 70))


def test_a_trip_that_ends_as_another_starts_does_not_count_twice():
    assert trips_in_service(DAY) == [(0, 1), (50, 2), (120, 1), (150, 0), (180, 1), (300, 0), (600, 1), (700, 0)]


def test_a_split_is_off_duty_and_a_break_is_not():
    report = check(DAY, NO_DEADHEADS, roster_of(X="abde"), Rules(split_gap=200))
    assert drivers_on_duty(report) == [(0, 1), (300, 0), (600, 1), (700, 0)]
    assert drivers_on_duty(report, working_only=True)[:4] == [(0, 1), (150, 0), (180, 1), (300, 0)]


@pytest.mark.parametrize("width", [40, 135, 270, 900])
def test_the_window_curve_equals_a_count_minute_by_minute_and_peaks_at_the_checkers_reading(width):
    rules = Rules(break_window=width)
    duty = check(DAY, NO_DEADHEADS, roster_of(X="abde"), rules).duties[0]
    worked = {minute for event in duty.events if event.kind not in REST for minute in range(event.start, event.end)}
    minutes, work = zip(*window_work(duty, rules), strict=True)
    assert list(np.interp(range(701), minutes, work)) == pytest.approx(
        [len(worked.intersection(range(now - width, now))) for now in range(701)]
    )
    assert max(work) == next(measure.value for measure in duty.measures if measure.rule == "break_window")
