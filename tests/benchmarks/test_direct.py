import pytest

from benchmarks.direct import solve_direct
from solver import Deadheads, Rules, Timetable, Trip, check
from tests.benchmarks.tiny_days import fewest, legal_duties, tiny_day


@pytest.mark.parametrize("seed", range(12))
def test_the_model_finds_the_optimum_without_rides(seed):
    timetable, deadheads, rules = day = tiny_day(seed)
    answer = solve_direct(*day, time_limit=600, seed=0)
    assert answer.lower_bound == len(answer.roster) == fewest(legal_duties(*day), 8, overlap=False)
    assert check(timetable, deadheads, answer.roster, rules).legal


@pytest.mark.parametrize(
    ("times", "duties"),
    [
        ([(0, 80), (90, 170), (180, 260), (270, 350)], 1),
        ([(0, 120), (130, 250)], 1),
        ([(0, 120), (130, 251)], 2),
        ([(0, 10), (30, 130), (140, 320)], 2),
    ],
)
def test_the_window_slides(times, duties):
    timetable = Timetable(Trip(str(start), start, end, "Depot", "Depot") for start, end in times)
    assert len(solve_direct(timetable, Deadheads(), Rules(), 600, 0).roster) == duties
