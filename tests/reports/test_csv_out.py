import csv
import io
from dataclasses import replace

import pytest

from solver import Budget, Roster, Rules, check
from solver.files import read_day, read_roster
from solver.reports import buses_csv, deadheads_csv, duties_csv, pieces_csv, roster_csv, template, timetable_csv
from tests.blocks import judged, read
from tests.files import awkward
from tests.files.examples import DEADHEADS, DEADHEADS_CSV, ROSTER, ROSTER_CSV, TIMETABLE, TIMETABLE_CSV, operated


def test_duties_csv():
    assert duties_csv(check(TIMETABLE, DEADHEADS, ROSTER)).decode().splitlines() == [
        "duty_id,kind,start,end,origin,destination,trip_id,route,bus,duty_type",
        "A,pull_out,06:00,06:05,Depot,Quay,,,1,",
        "A,trip,06:05,06:45,Quay,Mill,007,,1,",
        "A,break,06:45,07:00,Mill,Mill,,,1,",
        "A,trip,07:00,07:40,Mill,Quay,T2,,1,",
        "A,pull_in,07:40,07:46,Quay,Depot,,,1,",
        "B,pull_out,24:25,24:30,Depot,Quay,,,1,",
        "B,trip,24:30,25:10,Quay,Mill,T3,,1,",
        "B,pull_in,25:10,25:23,Mill,Depot,,,1,",
    ]


def test_an_event_has_its_route_its_bus_and_a_type_that_reads_back():
    data = duties_csv(operated(sign_on=5))
    rows = [row for row in csv.DictReader(io.StringIO(data.decode())) if row["duty_id"] == "X"]
    assert [(row["kind"], row["route"], row["bus"]) for row in rows] == [
        *(("sign_on", "", ""), ("pull_out", "", "1"), ("trip", "1", "1"), ("pull_in", "", "1"), ("split", "", "")),
        *(("sign_on", "", ""), ("pull_out", "", "2"), ("trip", "2", "2"), ("pull_in", "", "2")),
    ]
    assert [duty.type for duty in read_roster(("f", data))] == ["Split", "Straight", "Straight"]


def test_the_list_by_bus():
    assert buses_csv(operated()).decode().splitlines() == [
        "bus,depot,pull_out,pull_in,duty_id,trips,routes",
        "1,Depot,05:00,05:50,X,1,1",
        "1,Depot,06:40,09:10,Z,1,",
        "2,Depot,05:10,07:30,Y,1,1",
        "2,Depot,08:20,10:00,X,1,2",
    ]


def test_the_clean_forms():
    written = timetable_csv(TIMETABLE), deadheads_csv(DEADHEADS), roster_csv(ROSTER)
    assert [data.decode().replace("\r", "") for data in written] == [TIMETABLE_CSV, DEADHEADS_CSV, ROSTER_CSV]


def test_awkward_names_read_back():
    files = timetable_csv(awkward.TIMETABLE), deadheads_csv(awkward.DEADHEADS), roster_csv(awkward.ROSTER)
    day = read_day(*(("f", data) for data in files))
    assert (day.timetable, day.deadheads, day.roster) == (awkward.TIMETABLE, awkward.DEADHEADS, awkward.ROSTER)
    assert read_roster(("f", duties_csv(awkward.REPORT))) == awkward.ROSTER


def test_excel_sees_the_encoding_and_no_formula():
    data = duties_csv(awkward.REPORT)
    assert data.startswith(b"\xef\xbb\xbf")
    cells = {cell for row in csv.reader(io.StringIO(data.decode("utf-8-sig"))) for cell in row}
    assert {cell for cell in cells if cell.startswith(tuple("=+-@"))} == {"-5", "-00:08", "-00:03"}
    assert {"'=1+1", "007"} <= cells


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_templates_make_a_legal_day(language):
    day = read_day(*((table, template(table, language)) for table in ("timetable", "deadheads", "roster")), Rules())
    assert check(day.timetable, day.deadheads, day.roster).legal
    assert not day.notes


def test_a_roster_over_a_limit_says_so_after_the_other_columns_and_still_reads_back():
    legal, over = operated(), operated(max_buses=1, budget=Budget(duties=2))
    cut = replace(judged(), findings=over.findings)
    roster = Roster(duty.duty for duty in legal.duties)
    for plain, marked in (
        (duties_csv(legal), duties_csv(over)),
        (buses_csv(legal), buses_csv(over)),
        (roster_csv(roster), roster_csv(roster, over.unmet)),
        *((write(judged()), write(cut)) for write in (buses_csv, pieces_csv)),
    ):
        head, *rows = plain.decode().splitlines()
        assert marked.decode().splitlines() == [
            f"{head},over_limit",
            *(f"{row},budget.duties max_buses" for row in rows),
        ]
    assert read_roster(("f", duties_csv(over))) == read_roster(("f", duties_csv(legal)))
    assert read_roster(("f", roster_csv(roster, over.unmet))) == roster
    assert read(pieces=pieces_csv(cut).decode()).roster == read(pieces=pieces_csv(judged()).decode()).roster
