from solver import Deadheads, Rules, Timetable, Trip
from solver.files import read_day
from tests.files.examples import DEADHEADS, DEADHEADS_CSV, HEADER, TIMETABLE, TIMETABLE_CSV, refusal, upload, warnings

TWO_MILLS = Timetable([Trip("1", 0, 5, "Mill", "MILL")])


def test_width_case_and_spacing_match_across_files():
    deadheads = DEADHEADS_CSV.replace("Quay", "ＱＵＡＹ", 2).replace("Mill", "mi ll")
    rules = Rules(depot="DEPOT", break_places=("quay",))
    day = read_day(upload(TIMETABLE_CSV.replace("Mill,Quay", "MILL,Quay")), upload(deadheads), rules=rules)
    assert (day.timetable, day.deadheads, day.rules) == (TIMETABLE, DEADHEADS, Rules(break_places=("Quay",)))
    assert any('"ＱＵＡＹ" = "Quay"' in note.text.en for note in day.notes)


def test_places_that_the_deadheads_tell_apart_stay_apart():
    for pairs in (
        {("Mill", "MILL"): 4},
        {("Depot", "Mill"): 4, ("Depot", "MILL"): 9},
        {("Depot", "Mill"): 4, ("Depot", "MILL"): 4},
    ):
        day = read_day(TWO_MILLS, Deadheads(pairs))
        assert (day.timetable, day.deadheads.pairs) == (TWO_MILLS, pairs)
        assert "Mill / MILL" in warnings(day)


def test_a_third_spelling_of_two_places_is_refused():
    error = refusal(read_day, upload(HEADER + "1,6:00,7:00,mill,Mill\n"), Deadheads({("Mill", "MILL"): 4}))
    assert error.problems[0].value == "mill"


def test_a_near_miss_is_suggested_and_not_merged():
    day = read_day(upload(TIMETABLE_CSV.replace("Mill,Quay", "Mil,Quay")), DEADHEADS)
    assert "Mil" in day.timetable.places
    assert '"Mil" is not in the deadhead table. Did you mean "Mill"?' in warnings(day)


def test_estimates_stay_marked():
    day = read_day(TIMETABLE, Deadheads({("Depot", "QUAY"): 5}, [("Depot", "QUAY")]))
    assert day.deadheads.estimated == {("Depot", "Quay")}
