import io
from datetime import timedelta

import openpyxl
import pytest

from solver import Deadheads, Duty, Result, Roster, Rules, Timetable, Trip, check
from solver.files import read_roster
from solver.model import Text
from solver.reports import Comparison, excel_workbook
from tests.files import awkward
from tests.files.examples import DEADHEADS, ROSTER, TIMETABLE, operated
from tests.files.test_rules import EVERYTHING

REPORT = check(TIMETABLE, DEADHEADS, ROSTER)
COMPARISON = Comparison(("=A1", "Ours"), [(Text("Duties", "仕業数"), 3, 2)], [Text("=Not alike.", "=条件が違います。")])


def opened(data):
    return openpyxl.load_workbook(io.BytesIO(data))


def test_the_sheets():
    result = Result(roster=ROSTER, trips=3, lower_bound=1)
    book = opened(excel_workbook(REPORT, Rules(), result=result, comparison=COMPARISON))
    assert book.sheetnames == ["Summary", "Rules", "Duties", "Events", "Buses", "Comparison"]
    assert all(sheet.freeze_panes in ("A2", "B2") for sheet in book)
    assert {"Duties": 2, "Proven lower bound": 1, "Proven to be the fewest": "no"}.items() <= dict(
        book["Summary"].values
    ).items()
    assert ("Longest span", 590, "max_span") in list(book["Rules"].values)
    assert list(book["Duties"].values)[2][:5] == ("B", "Depot", *(timedelta(minutes=m) for m in (1465, 1523, 58)))
    assert list(book["Events"].values)[2] == (
        "A",
        "Trip",
        timedelta(minutes=365),
        timedelta(minutes=405),
        "Quay",
        "Mill",
        "007",
        40,
        None,
        1,
        None,
    )
    assert list(book["Comparison"].values)[1] == ("Duties", 3, 2, -1)


def test_nothing_is_claimed_without_a_result():
    assert "Proven" not in str(list(opened(excel_workbook(REPORT, Rules()))["Summary"].values))


def test_every_rule_has_a_label():
    rows = list(opened(excel_workbook(REPORT, EVERYTHING, language="ja"))["規則"].values)
    assert [name for label, _, name in rows if label.isascii()] == []


@pytest.mark.parametrize("language", ["en", "ja"])
def test_it_reads_back_and_holds_no_formula(language):
    data = excel_workbook(awkward.REPORT, awkward.RULES, comparison=COMPARISON, language=language)
    assert read_roster(("out.xlsx", data)) == awkward.ROSTER
    cells = [cell for sheet in opened(data) for row in sheet.iter_rows() for cell in row]
    assert {"=1+1", "=A1", "007", "-00:08"} <= {cell.value for cell in cells}
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]


def test_columns_are_wide_enough_for_japanese():
    sheet = opened(excel_workbook(REPORT, Rules(), language="ja"))["概要"]
    assert sheet.column_dimensions["A"].width >= 2 * max(len(label) for label, _ in sheet.values)


def test_buses_types_and_pay_in_its_parts():
    report = operated()
    book = opened(excel_workbook(report, report.rules, least_buses=2))
    assert {
        **{"Buses": 2, "Least buses for this timetable": 2, "Duties of type Straight": 2, "Route changes": 1},
        **{"Pay (h:mm)": timedelta(minutes=450), "Overtime premium (h:mm)": timedelta(minutes=5), "Pay in money": 225},
    }.items() <= dict(book["Summary"].values).items()
    head, first, *_ = book["Duties"].values
    own = {"Bus": "1 → 2", "Duty type": "Split", "Pay": timedelta(minutes=152.5), "Pay in money": 76.25}
    assert own.items() <= dict(zip(head, first, strict=True)).items()
    assert [(row[0], row[4]) for row in book["Buses"].values][1:] == [(1, "X"), (1, "Z"), (2, "Y"), (2, "X")]


def test_a_roster_over_a_limit_is_marked_on_every_page_and_claims_no_proof():
    report = operated(max_buses=1, objective="cost")
    roster, why = Roster(duty.duty for duty in report.duties), report.findings[0].text
    result = Result(roster=roster, trips=4, lower_bound=3, objective="cost", cost=1, cost_bound=1, unmet=(why,))
    book = opened(excel_workbook(report, report.rules, result=result))
    summary = dict(book["Summary"].values)
    assert summary["Within the limits on the whole roster"] == summary["Proven to be the cheapest"] == "no"
    assert why.en in summary and "Proven lower bound" not in summary
    assert all("fails the check" in sheet.oddFooter.left.text for sheet in book)


def test_it_is_set_up_to_print():
    book = opened(excel_workbook(REPORT, Rules(), title="R&P\nday\0"))
    assert [book[name].page_setup.orientation for name in ("Summary", "Duties")] == ["portrait", "landscape"]
    for sheet in book:
        assert (sheet.page_setup.paperSize, sheet.print_title_rows) == (9, "$1:$1")
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert (sheet.oddHeader.right.text, sheet.oddFooter.right.text) == ("R&&P day", "&P / &N")


def test_the_unnamed_depot_is_in_japanese_except_where_it_is_read_back():
    book = opened(excel_workbook(REPORT, Rules(), language="ja"))
    assert [sheet.title for sheet in book if any("Depot" in row for row in sheet.values)] == ["行程"]
    shown = [(str(own.sqref)[0], own.rules[0].dxf.numFmt.formatCode) for own in book["行程"].conditional_formatting]
    assert shown == [("E", ';;;"車庫"'), ("F", ';;;"車庫"')]


def test_a_few_long_names_wrap_so_that_the_events_print_at_full_size():
    far, route = "天満屋バスステーション・県庁通り前（東行き）", "岡山ろうさい病院・松浜町線（市役所・大学病院経由）"
    trips = [Trip(f"228_1401111_201904{n:02}", 60 * n, 60 * n + 30, "Depot", "Depot", "大東線") for n in range(6, 12)]
    trips.append(Trip("far", 780, 800, far, far, route))
    deadheads = Deadheads({("Depot", far): 5, (far, "Depot"): 5})
    report = check(Timetable(trips), deadheads, Roster([Duty("A", [trip.id for trip in trips])]))
    sheet = opened(excel_workbook(report, Rules(), language="ja"))["行程"]
    widths = [int(own.width) for own in sheet.column_dimensions.values() for _ in range(own.min, own.max + 1)]
    assert len(widths) == 11 and sum(widths) <= 138
    wrapped = [cell for row in sheet.iter_rows(min_row=2) for cell in row if cell.alignment.wrap_text]
    assert {cell.value for cell in wrapped} == {far, route}
    for cell in wrapped:
        assert sheet.row_dimensions[cell.row].height / 16 * widths[cell.column - 1] >= 2 * len(cell.value)
