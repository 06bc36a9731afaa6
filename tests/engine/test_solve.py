"""`solve` as a caller sees it: stopping, progress, repeatability, and building on earlier work."""

import itertools
import sys
import threading
from dataclasses import replace

import pytest

from sample_data.generate import make_day
from solver import Deadheads, Duty, InputError, Roster, Rules, Timetable, Trip, check, solve
from solver.engine import supervision
from solver.engine.phases import search


@pytest.fixture(scope="module")
def day():
    return make_day(300, seed=3)


@pytest.fixture(scope="module")
def solved(day):
    return solve(*day)


def is_legal(day, result, rules=None):
    return check(*day, result.roster, rules).legal


def test_a_solve_is_proven_tidy_and_numbered_by_start(day, solved):
    report = check(*day, solved.roster)
    assert report.legal and solved.status == "optimal" and not solved.stopped
    assert solved.cost_bound <= solved.cost == pytest.approx(report.cost)
    assert solved.cost <= 1.02 * solved.cost_bound
    assert solved.cost < solve(*day, count_only=True).cost
    starts = [duty.start for duty in sorted(report.duties, key=lambda duty: duty.duty.id)]
    assert starts == sorted(starts)


def test_the_same_seed_gives_the_same_roster_on_any_number_of_threads(day, solved):
    assert solve(*day, threads=1).roster == solve(*day, threads=2, on_progress=lambda _: None).roster == solved.roster


def test_progress_shows_legal_rosters_that_only_improve(day):
    seen = []
    result = solve(*day, on_progress=seen.append)
    assert seen[-1] is result and result.phase == "done"
    assert all(is_legal(day, step) for step in seen)
    assert [step.duties for step in seen[:-1]] == sorted((step.duties for step in seen[:-1]), reverse=True)
    assert [step.lower_bound for step in seen] == sorted(step.lower_bound for step in seen)


@pytest.fixture
def stuck_engine(monkeypatch):
    """An engine that gives nothing until the test is over, as while it compiles."""
    release = threading.Event()
    monkeypatch.setattr(search, "search", lambda *_: release.wait())
    yield
    release.set()


def interrupt():
    raise KeyboardInterrupt


@pytest.mark.parametrize("options", [{"time_limit": 0}, {"stop": lambda: True}, {"stop": interrupt}])
@pytest.mark.parametrize("compiled", [True, False])
def test_there_is_an_answer_before_the_engine_has_one(day, solved, stuck_engine, monkeypatch, options, compiled):
    monkeypatch.setattr(supervision, "compiled", lambda: compiled)
    result = solve(*day, **options)
    assert result.stopped and is_legal(day, result)
    assert 0 < result.lower_bound <= solved.duties <= result.duties < 4 * solved.duties


def test_even_with_no_time_the_result_is_no_worse_than_a_legal_start(day, solved, stuck_engine):
    assert solve(*day, start=solved.roster, time_limit=0).duties == solved.duties


def test_a_fault_in_the_engine_reaches_the_caller(day, monkeypatch):
    monkeypatch.setattr(search, "search", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        solve(*day)


def test_an_illegal_roster_never_leaves_the_solver(day, monkeypatch):
    monkeypatch.setattr(search, "search", lambda _, state, __: setattr(state, "duties", ((0, tuple(range(300))),)))
    with pytest.raises(RuntimeError, match="illegal roster"):
        solve(*day)


@pytest.mark.parametrize("span", [480, 700])
def test_a_warm_start_under_other_rules_reaches_the_cold_count(day, solved, span):
    rules = Rules(max_span=span)
    warm = solve(*day, rules, start=solved, count_only=True)
    assert is_legal(day, warm, rules)
    assert (warm.duties, warm.status) == (solve(*day, rules, count_only=True).duties, "optimal")


def test_after_a_small_change_most_duties_are_kept_with_their_ids(day, solved):
    trips = day[0].trips
    later = replace(trips[150], departure=trips[150].departure + 25, arrival=trips[150].arrival + 25)
    changed = Timetable([*trips[:40], *trips[41:150], later, *trips[151:]]), day[1]
    result = solve(*changed, keep=solved.roster)
    assert is_legal(changed, result) and result.duties == solve(*changed, count_only=True).duties
    assert len(set(result.roster) & set(solved.roster)) >= solved.duties - 4


def test_locks_stay_and_bad_ones_are_refused(day):
    lock = Duty("D001", [day[0].trips[100].id])
    result = solve(*day, locked=[lock], count_only=True)
    assert is_legal(day, result) and result.roster.by_id["D001"] == lock and result.locked == ("D001",)
    for locks in ([lock, Duty("twin", lock.trips)], [Duty("all", day[0].by_id)]):
        with pytest.raises(InputError, match="unlock"):
            solve(*day, locked=locks)


def test_locking_a_results_own_duty_needs_no_search_unless_something_else_has_changed(day, solved, monkeypatch):
    monkeypatch.setattr(search, "search", lambda *_: 1 / 0)
    own = solved.roster.duties[5]
    for keep in (None, solved.roster):
        again = solve(*day, start=solved, locked=[own], keep=keep)
        assert (again.roster, again.locked, again.cost_bound) == (solved.roster, (own.id,), solved.cost_bound)
    with pytest.raises(ZeroDivisionError):
        solve(*day, start=solved, locked=[own], keep=Roster([own]))
    for rules, start, lock in (
        (Rules(max_span=600), solved, own),
        (Rules(), solved, Duty(own.id, own.trips[:1])),
        (Rules(), replace(solved, stopped=True), own),
        (Rules(), again, solved.roster.duties[6]),
    ):
        with pytest.raises(ZeroDivisionError):
            solve(*day, rules, start=start, locked=[lock])


def test_everything_may_be_locked(day, solved):
    result = solve(*day, locked=solved.roster)
    assert (set(result.roster), result.status) == (set(solved.roster), "optimal")


def test_a_trip_that_is_illegal_alone_still_fits_a_longer_duty_and_one_that_fits_none_has_a_reason():
    trips = [Trip("out", 300, 330, "Depot", "Far"), Trip("back", 340, 370, "Far", "Depot")]
    trips += [Trip("long", 300, 600, "Depot", "Depot"), Trip("lost", 400, 430, "Depot", "Island")]
    result = solve(Timetable(trips), Deadheads())
    assert result.roster == Roster([Duty("D001", ["out", "back"], depot="Depot")]) and result.status == "optimal"
    reasons = {trip.trip_id: trip.reason.en for trip in result.uncovered if trip.proven}
    assert "270 min of work" in reasons["long"] and "no deadhead from Island to Depot" in reasons["lost"]


def test_a_second_driver_rides_where_there_is_no_road():
    trips = [Trip("out", 300, 330, "Depot", "Far"), *(Trip(name, 340, 370, "Far", "Depot") for name in "ab")]
    assert sorted(duty.rides for duty in solve(Timetable(trips), Deadheads()).roster) == [(), ("out",)]
    without = solve(Timetable(trips), Deadheads(), Rules(allow_rides=False))
    assert (without.duties, [trip.proven for trip in without.uncovered], without.status) == (1, [False], "feasible")


@pytest.mark.parametrize("options", [{"time_limit": -1}, {"time_limit": float("nan")}, {"threads": 0}])
def test_impossible_options_are_bad_input(day, options):
    with pytest.raises(InputError, match=next(iter(options))):
        solve(*day, **options)


UNDRIVABLE = Timetable([Trip("long", 0, 100, "Depot", "Depot"), Trip("b", 110, 130, "Depot", "Depot")]), Deadheads()
RIDER = Duty("rider", ["b"], ["long"])


def test_a_lock_that_rides_a_trip_that_nobody_drives_is_not_optimal():
    assert solve(*UNDRIVABLE, Rules(max_driving=60, min_span=100), locked=[RIDER]).status == "feasible"


def test_a_start_that_rides_a_trip_that_nobody_drives_is_not_returned(stuck_engine):
    assert not solve(*UNDRIVABLE, Rules(max_driving=60, min_span=100), start=Roster([RIDER]), time_limit=0).roster


def test_a_trip_that_only_the_locks_shut_out_says_so():
    result = solve(*UNDRIVABLE, Rules(allow_rides=False, min_span=100), locked=[Duty("alone", ["long"])])
    assert ["unlocking may help" in trip.reason.en for trip in result.uncovered] == [True]


@pytest.mark.parametrize("count_only", [True, False])
@pytest.mark.parametrize("depots", [("Depot", "A"), ("A", "Depot")])
def test_a_duty_works_from_its_cheapest_depot(depots, count_only):
    trips, roads = Timetable([Trip("t", 600, 620, "A", "A")]), Deadheads({("A", "Depot"): 7, ("Depot", "A"): 7})
    result = solve(trips, roads, Rules(depot=depots), count_only=count_only)
    assert (result.cost, result.roster.duties[0].depot) == (20, "A")


def test_the_work_of_the_answer_at_hand_grows_in_line_with_identical_trips(stuck_engine):
    def lines_run(size):
        trips, lines = Timetable(Trip(str(n), 600, 630, "Depot", "Depot") for n in range(size)), itertools.count()

        def trace(*_):
            next(lines)
            return trace

        sys.settrace(trace)
        try:
            assert solve(trips, Deadheads(), time_limit=0).duties == size
        finally:
            sys.settrace(None)
        return next(lines)

    assert lines_run(800) < 4.4 * lines_run(200)


@pytest.mark.parametrize("changeover", [0, 1])
def test_a_trip_that_needs_a_split_is_left_out_when_the_locks_have_used_them_up(changeover):
    trips = [
        Trip(name, *times, "Depot", "Depot")
        for name, times in zip("abc", [(300, 330), (820, 850), (305, 675)], strict=True)
    ]
    rules = Rules(break_in_window=0, split_gap=120, max_split_duties=1, changeover=changeover)
    result = solve(Timetable(trips), Deadheads(), rules, locked=[Duty("L", ["a", "b"])])
    assert ([trip.trip_id for trip in result.uncovered], result.status, result.lp_value) == (["c"], "feasible", None)
