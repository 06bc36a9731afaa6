import pytest

from solver import InputError, Rules
from solver.files import ReadOptions, read_day
from tests.files.examples import (
    DEADHEADS,
    DEADHEADS_CSV,
    HEADER,
    ROSTER,
    ROSTER_CSV,
    TIMETABLE,
    TIMETABLE_CSV,
    refusal,
    spots,
    upload,
    warnings,
    workbook,
)


def test_clean_files_need_no_notes():
    day = read_day(upload(TIMETABLE_CSV), upload(DEADHEADS_CSV), upload(ROSTER_CSV), upload("max_span = 500"))
    assert (day.timetable, day.deadheads, day.roster, day.rules) == (TIMETABLE, DEADHEADS, ROSTER, Rules(max_span=500))
    assert not day.notes


def test_one_workbook_holds_all_three():
    book = workbook(Sheet1=ROSTER_CSV, Sheet2=DEADHEADS_CSV, Sheet3=TIMETABLE_CSV)
    for day in read_day(book), read_day(book, book, book):
        assert (day.timetable, day.deadheads, day.roster) == (TIMETABLE, DEADHEADS, ROSTER)
        assert [one.sheet for one in day.understood] == ["Sheet3", "Sheet2", "Sheet1"]
    assert read_day(book, book).roster is None


def test_a_timetable_alone():
    day = read_day(workbook(Day=TIMETABLE_CSV, Notes="a,b"))
    assert (day.deadheads.pairs, day.roster) == ({}, None)


def test_what_was_understood():
    text = "平日\n便番号,発時刻,着時刻,始発停留所,終着,備考\n1,6:00,7:00,駅前,病院,\n"
    (read,) = read_day(upload(text, "cp932")).understood
    assert (read.encoding, read.header_row, read.rows, read.columns["destination"]) == ("cp932", 2, 1, "終着")
    assert "departure = 発時刻" in read.summary.ja


def test_the_problems_of_all_files_come_in_one_message():
    error = refusal(
        read_day,
        upload(TIMETABLE_CSV.replace("06:05", "x"), name="t"),
        upload(DEADHEADS_CSV.replace("5", "-5"), name="d"),
        upload("", name="r"),
        upload("span = 5", name="rules"),
    )
    assert [problem.file for problem in error.problems] == ["t", "d", "r", "rules"]


def test_an_unknown_depot_is_traced_to_its_line():
    error = refusal(read_day, TIMETABLE, DEADHEADS, rules=upload('\ndepot = "Depott"', name="rules.toml"))
    assert spots(error) == [(2, "depot", "Depott")]
    assert 'Did you mean "Depot"?' in str(error)
    source = upload(HEADER.strip() + ",depot\n1,6:00,7:00,Quay,Mill,\n2,6:00,7:00,Quay,Mill,Yard\n")
    assert spots(refusal(read_day, source, DEADHEADS, rules=Rules())) == [(3, "depot", "Yard")]


def test_the_depot_given_overrides_the_rules():
    assert read_day(TIMETABLE, DEADHEADS, rules=Rules(depot="Yard"), depot=["mill"]).rules.depot == "Mill"


def test_an_office_column_ties_trips_only_if_it_names_places():
    header = HEADER.strip() + ",営業所\n"
    assert read_day(upload(header + "1,6:00,7:00,Quay,Mill,mill\n"), DEADHEADS).timetable.depots == ("Mill",)
    day = read_day(upload(header + "1,6:00,7:00,Quay,Mill,本社\n"), DEADHEADS, rules=Rules())
    assert day.timetable.depots == ()
    assert "not used for depots" in warnings(day)


def test_unknown_options():
    with pytest.raises(InputError, match=r"timetable\.departure"):
        read_day(TIMETABLE, options=ReadOptions(columns={"departure": "x"}))
    with pytest.raises(InputError, match="day_start"):
        ReadOptions(day_start=1440)
