import csv
import io

import pytest
import xlsxwriter

from solver import InputError, Rules, excel_workbook, pieces_csv, read_blocks, read_day
from solver.files.cutting import holds_blocks, read_block_days
from solver.files.samples import CUTTING_SAMPLE
from solver.files.tods import read_run_events
from solver.model import pieces_of
from solver.reports import blocks_csv, duties_csv, passing_csv, template
from tests.blocks import BLOCKS, HEAD, PASSING, PIECES, RULES, TRAVEL, checker_of, judged, read
from tests.files.examples import DEADHEADS_CSV, TIMETABLE_CSV

DAY = read()


@pytest.mark.parametrize(
    ("table", "old", "new", "row", "value", "message"),
    [
        ("blocks", "a2,07:10", "a2,06:55", 4, "06:55", "overlaps itself: row 3 lasts until 07:00"),
        ("blocks", "08:10,South,North", "08:10,East,North", 4, "East", "jumps between places: row 3 leaves the bus at"),
        ("blocks", "A,deadhead", "A,wash", 5, "wash", "Write pull_out, trip"),
        ("blocks", "b1,08:10", "a1,08:10", 9, "a1", "Row 3 has this trip id too"),
        ("blocks", "06:00,07:00", "06:00,7 o'clock", 3, "7 o'clock", "Write it like 06:05"),
        ("blocks", "06:00,07:00", "06:00,05:00", 3, "05:00", "ends before it starts"),
        ("passing", "06:20", "07:01", 2, "07:01", "outside trip a1. Give a time from 06:00 to 07:00"),
        ("passing", "a2,", "zz,", 3, "zz", "No block has this trip"),
        ("pieces", "2,A", "2,C", 4, "C", "no such block"),
        ("pieces", "2,A,07:50", "2,A,07:55", 4, "07:55", "one of: 07:50 (Market), 08:10 (North)"),
        ("pieces", "09:40,Market", "09:40,South", 4, "South", "At 07:50, block A is at Market"),
        ("pieces", "07:50,09:40", "07:50,09:45", 4, "09:45", "from 05:50 to 09:40"),
    ],
)
def test_a_fault_names_its_file_row_value_and_fix(table, old, new, row, value, message):
    with pytest.raises(InputError) as caught:
        read(**{table: {"blocks": BLOCKS, "passing": PASSING, "pieces": PIECES}[table].replace(old, new)})
    (problem,) = caught.value.problems
    assert (problem.file, problem.row, problem.value) == (f"{table}.csv", row, value) and message in problem.say()


def test_an_unknown_relief_place_is_found_in_the_rules_file():
    rules = "rules.toml", b'sign_on = 5\nrelief_places = ["Markt"]\n'
    with pytest.raises(InputError, match=r'rules.toml, row 2, relief_places: "Markt".*Did you mean "Market"'):
        read_blocks(DAY.timetable, DAY.deadheads, None, rules)


def _rows(text):
    return text.splitlines(keepends=True)


@pytest.mark.parametrize(
    "blocks",
    [
        "運用番号,種別,便番号,開始,終了,発地,着地,系統\n"
        + "".join(_rows(BLOCKS)[1:]).replace("pull_out", "出庫").replace("trip", "実車").replace("pull_in", "入庫"),
        "Weekday blocks\n\n" + BLOCKS.replace(",", ";"),
        _rows(BLOCKS)[0] + "".join(reversed(_rows(BLOCKS)[1:])),
        BLOCKS.replace("A,trip,a2,07:10,08:10,South", "A,layover,,07:00,07:10,South,South,\nA,trip,a2,7:10,8:10,south"),
        BLOCKS.replace("\nA,trip", "\n,trip")
        .replace("\nA,dead", "\n,dead")
        .replace("\nA,pull_in", "\n,pull_in")
        .replace("\nB,trip", "\n,trip")
        .replace("\nB,pull_in", "\n,pull_in"),
    ],
    ids=["Japanese", "a title", "any order", "layover rows", "ids written once"],
)
def test_blocks_are_read_as_people_write_them(blocks):
    assert read(blocks=blocks).timetable == DAY.timetable


def test_times_may_be_negative_or_start_again_at_midnight():
    blocks = """block_id,trip_id,start,end,origin,destination
N,,-00:21,00:05,Yard,X
N,n1,00:05,01:00,X,Yard
L,l1,23:30,00:10,Yard,X
L,,00:20,00:30,X,Yard
"""
    day = read(
        blocks,
        "duty_id,block_id,start,end\n1,L,00:05,00:30\n",
        "trip_id,place,time\nl1,P,00:05\n",
        None,
        relief_places=(),
        depot="Yard",
    )
    assert [(block.start, block.end) for block in pieces_of(day.timetable)] == [(-21, 60), (1410, 1470)]
    assert day.roster.duties[0].trips == ("l1/2", "L#3", "L#4")


def test_each_day_type_has_its_own_passings_and_pieces():
    blocks = "day," + "".join(
        f"{'Weekday,' if row[0] == 'A' else 'Sunday,' * (row[0] == 'B')}{row}" for row in _rows(BLOCKS)
    )
    files = ((name, text.encode()) for name, text in [("b.csv", blocks), ("t.csv", TRAVEL), ("p.csv", PIECES)])
    days = read_block_days(*files, RULES, passing=("x.csv", PASSING.encode()))
    assert {name: (list(day.timetable.blocks), list(day.roster.by_id)) for name, day in days.items()} == {
        "Weekday": (["A"], ["1", "2"]),
        "Sunday": (["B"], ["1", "3"]),
    }


def test_one_workbook_may_hold_all_four_tables():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        for text in (PIECES, TRAVEL, PASSING, BLOCKS):
            sheet = book.add_worksheet()
            for at, row in enumerate(csv.reader(_rows(text))):
                sheet.write_row(at, 0, row)
    day = read_blocks(("day.xlsx", content.getvalue()), rules=RULES)
    assert (day.timetable, day.deadheads, day.roster) == (DAY.timetable, DAY.deadheads, DAY.roster)


def test_what_is_written_reads_back():
    report = judged()
    assert pieces_csv(report).decode().split() == PIECES.split()
    assert (
        read(blocks_csv(DAY.timetable).decode(), passing=passing_csv(DAY.timetable).decode()).timetable == DAY.timetable
    )
    for language in ("en", "ja"):
        book = "duties.xlsx", excel_workbook(report, RULES, language=language)
        assert read_blocks(DAY.timetable, DAY.deadheads, book).roster == DAY.roster
        blocks, travel, pieces, passing = (
            ("t.csv", template(t, language)) for t in ("blocks", "deadheads", "pieces", "passing")
        )
        day = read_blocks(blocks, travel, pieces, passing=passing)
        assert checker_of(day).roster(day.roster).legal
    with pytest.raises(InputError, match="lists trips, not pieces"):
        read(pieces=duties_csv(report).decode())


@pytest.mark.parametrize(
    ("table", "text", "note"),
    [
        ("pieces", PIECES.replace("1,B", ",B"), "the duty above: 3"),
        (
            "blocks",
            BLOCKS.replace("\nA,", "\n,").replace("\nB,", "\n,").replace(",pull_out", "{},pull_out").format("A", "B"),
            "the block above: 3, 4",
        ),
        ("passing", PASSING + ",Quay,08:40\n", "the trip above: 5"),
    ],
)
def test_an_id_that_is_filled_down_is_told(table, text, note):
    day = read(**{table: text})
    assert [len(duty.pieces) for duty in checker_of(day).roster(day.roster).duties] == [2, 1, 1]
    assert any(f"{table}.csv" in one.text.en and note in one.text.en for one in day.notes)


def test_what_is_doubtful_or_unused_is_said():
    def said(day):
        return " ".join(note.text.en for note in day.notes)

    assert not DAY.notes
    assert "one piece" in said(read(pieces=HEAD + "1,B,08:00,08:30,,\n1,B,08:30,10:30,,\n"))
    assert "from the depot to these places, or the way back: North" in said(read(relief_places=("North",)))
    assert "No relief places are chosen" in said(read(relief_places=()))
    timetable, deadheads = ("t.csv", TIMETABLE_CSV.encode()), ("d.csv", DEADHEADS_CSV.encode())
    assert "it is for run cutting" in said(read_day(timetable, deadheads, None, Rules(max_pieces=2)))
    assert holds_blocks(("b.csv", BLOCKS.encode())) and not holds_blocks(timetable)


RUN_EVENTS = """service_id,run_id,event_sequence,trip_id,start_time,start_mid_trip,end_time,end_mid_trip
wk,1,1,a1,06:00:00,2,07:00:00,2
wk,1,2,a2,07:10:00,2,07:50:20,1
wk,1,3,b1,08:30:00,,09:10:00,
wk,1,4,b2,09:30:00,,10:30:00,
wk,2,1,a2,07:50:20,1,08:10:00,2
wk,2,2,a3,08:25:00,2,09:25:00,2
wk,3,1,b1,08:10:00,,08:30:00,
"""


def test_tods_runs_may_change_in_mid_trip_whether_or_not_they_say_so():
    assert read(pieces=RUN_EVENTS).roster == DAY.roster
    with pytest.raises(InputError, match=r'row 3, end_time: "07:40:00".*passes no known place.*--passing'):
        read_run_events(RUN_EVENTS.replace("07:50:20", "07:40:00").encode(), DAY.timetable)


def test_the_sample_is_as_described_and_its_roster_is_legal():
    sample = CUTTING_SAMPLE
    day = read_blocks(sample.timetable, sample.deadheads, sample.roster, sample.rules, passing=sample.passing)
    assert f"{day.timetable.trip_count} trips" in sample.about.en and "synthetic" in sample.name.en
    assert checker_of(day).roster(day.roster).legal and not day.notes


def in_files(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.csv").write_text(text)
    return [folder / f"{name}.csv" for name in texts]


GARAGE = "from,to,minutes\nGarage,Quay,30\nQuay,Garage,30\n"
COLUMNS = "block_id,kind,trip_id,start,end,origin,destination\n"
LOOP = "1,trip,t,06:00,07:00,Quay,Quay\n"


def test_a_terminal_is_never_taken_for_the_depot_and_a_guess_is_told(tmp_path):
    assert read_blocks(*in_files(tmp_path, b=COLUMNS + LOOP, t=GARAGE)).rules.depot == "Depot"
    day = read_blocks(*in_files(tmp_path, b=COLUMNS + "1,pull_out,,05:30,06:00,Garage,Quay\n" + LOOP, t=GARAGE))
    assert day.rules.depot == "Garage" and any("taken to be Garage" in note.text.en for note in day.notes)


def test_buses_of_another_depot_are_named(tmp_path):
    files = in_files(tmp_path, b=COLUMNS + "1,pull_out,,05:30,06:00,North,Quay\n" + LOOP, t=GARAGE)
    assert any(note.text.en.endswith("into these places: North") for note in read_blocks(*files, depot="Garage").notes)


def test_passing_times_without_their_blocks_and_two_types_for_a_duty_are_refused():
    with pytest.raises(InputError, match="together with their blocks"):
        read_blocks(DAY.timetable, DAY.deadheads, passing="passing.csv")
    with pytest.raises(InputError, match="another type"):
        read(pieces="duty_id,block_id,start,end,duty_type\n1,A,05:50,07:50,Early\n1,B,08:00,10:30,Late\n")
