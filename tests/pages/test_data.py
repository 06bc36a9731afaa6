import io
from dataclasses import replace
from datetime import date

import xlsxwriter

from pages.parts.data.feed import usual_date
from pages.parts.work import intake
from tests.pages import town

ODD_HEADERS = "便番号,甲,乙,出発地点,到着地点\n007,6時05分,650,髙島,駅\n008,0:10,0:40,駅,髙島\n".encode("cp932")


def test_uploads_in_any_order_make_one_day(visitor):
    visitor.go("data")
    for table in ("roster", "deadheads", "timetable"):
        visitor.upload(table, *town.upload(table))
    project, day = visitor.work.project, town.day()
    assert (project.timetable, project.deadheads, project.expert) == (day.timetable, day.deadheads, day.roster)
    assert "No problems found." in visitor.text()
    assert visitor.app.dataframe[-1].value["Trip"].tolist() == list(town.TRIPS)


def test_a_bad_file_is_explained_and_loses_nothing(solved, visitor):
    before = solved.project
    visitor.go("data").upload("timetable", "*new*.csv", town.FILES["timetable"].replace(b"08:30", b"soon"))
    assert all(part in visitor.text() for part in ("*new*.csv", "row 5", "soon"))
    assert solved.project is before
    visitor.click("remove-timetable")
    assert not visitor.app.error and solved.project.is_current(before.scenario)


def test_unclear_columns_can_be_picked_and_the_day_can_begin_later(visitor):
    visitor.go("data").upload("timetable", "ダイヤ.csv", ODD_HEADERS)
    assert visitor.app.error and visitor.work.project.timetable is None
    visitor.unfold("understood")
    visitor.set("column-timetable.departure", "甲").set("column-timetable.arrival", "乙").set("day-start", 180)
    trips = [(trip.id, trip.departure, trip.arrival, trip.origin) for trip in visitor.work.project.timetable]
    assert trips == [("007", 365, 410, "髙島"), ("008", 1450, 1480, "駅")]


def test_an_unknown_depot_holds_solve_up_until_one_is_chosen(visitor):
    visitor.go("data").upload("timetable", *town.upload("timetable"))
    assert "neither the timetable nor the deadhead table" in visitor.go("solve").text()
    visitor.go("data").set("depot", [town.PLACE]).go("solve")
    assert visitor.widget("solve").label == "Solve"


def test_a_workbook_brings_all_three_tables(visitor):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"strings_to_formulas": False}) as book:
        for table, data in town.FILES.items():
            sheet = book.add_worksheet(table)
            for row, line in enumerate(data.decode().splitlines()):
                sheet.write_row(row, 0, line.split(","))
    visitor.go("data").upload("timetable", "day.xlsx", content.getvalue())
    assert len(visitor.work.project.deadheads.pairs) == 2 and len(visitor.work.project.expert) == 3


def test_problems_show_before_solving(loaded, visitor):
    longer = town.FILES["timetable"].replace(b"17:00,18:00", b"17:00,23:00")
    visitor.go("data").upload("timetable", "longer.csv", longer)
    assert visitor.app.warning and "late" in visitor.app.warning[0].value


def test_own_files_drop_the_samples_roster_and_result(work, visitor):
    intake.load_sample(work, "small")
    visitor.go("data").upload("timetable", *town.upload("timetable"))
    assert work.project.expert is None and not work.project.deadheads.pairs
    assert "synthetic" not in visitor.text("sidebar")


def test_a_retimed_trip_stays_retimed_when_another_file_comes(loaded, visitor):
    visitor.go("data").set("data-view", "change").set("change-trip", "noon").set("shift", "-0:05").click("retime-trip")
    visitor.upload("roster", *town.upload("roster"))
    assert loaded.project.timetable.by_id["noon"].departure == 12 * 60 + 55
    visitor.click("cancel-trip")
    assert "noon" not in loaded.project.timetable.by_id


def test_the_experts_roster_can_be_removed(loaded, visitor):
    visitor.go("data").click("remove-roster")
    assert loaded.project.expert is None


def test_a_days_name_stays_through_a_revision_and_goes_with_the_day(loaded, visitor):
    visitor.go("data").set("day-name", "Weekdays").upload("timetable", "revised.csv", town.FILES["timetable"])
    assert "Weekdays" in visitor.text("sidebar") and "✓ revised.csv" in visitor.text()
    assert "day_name" not in replace(loaded.project, day_type="Monday").with_day_type("Sunday").labels
    intake.load_sample(loaded, "small")
    assert "Weekdays" not in visitor.run().text("sidebar")


def test_a_note_says_where_to_answer_it(loaded, visitor):
    visitor.go("data").upload("deadheads", "zero.csv", town.FILES["deadheads"].replace(b",10", b",0", 1))
    assert 'If 0 means no road, say so. See "What was understood' in visitor.text()


def test_a_feed_opens_on_an_ordinary_weekday_not_on_its_busiest_date():
    counts = {date(2026, 8, day): count for day, count in enumerate((90, 90, 204, 196, 196, 196, 80), 1)}
    assert (usual_date(counts), usual_date({date(2026, 8, 1): 90})) == (date(2026, 8, 4), date(2026, 8, 1))
