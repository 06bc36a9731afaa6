import json
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

from solver import write_rules
from tests.blocks import BLOCKS, PASSING, PIECES, RULES, TRAVEL
from tests.files.gtfs.feeds import MONDAY, make_feed

DAY = "b.csv tr.csv --passing x.csv"


@pytest.fixture(autouse=True)
def _files(shigyo):
    for name, text in (("b.csv", BLOCKS), ("tr.csv", TRAVEL), ("x.csv", PASSING), ("pieces.csv", PIECES)):
        Path(name).write_text(text)
    write_rules(RULES, "rules.toml")


def test_check_judges_pieces_and_writes_them(shigyo):
    run = shigyo(f"check {DAY} pieces.csv --rules rules.toml --out o")
    assert run.status == 0 and "Pieces 4 Reliefs 2" in run.words and "every minute" in run.out
    assert Path("o/pieces.csv").read_text() == PIECES
    assert shigyo(f"check {DAY} o/duties.xlsx --relief-place market").status == 0
    run = shigyo(f"check {DAY} pieces.csv --relief-place South")
    assert run.status == 1 and "which is not a relief place" in run.out


def test_blocks_are_known_without_passing_times(shigyo):
    Path("p.csv").write_text("duty_id,block_id,start,end\n1,A,05:50,09:40\n")
    run = shigyo("check b.csv tr.csv p.csv")
    assert run.status == 1 and "No duty drives block B from 08:00 to 10:30." in run.out


def test_the_operators_pieces_are_never_written_over(shigyo):
    for line in (f"cut {DAY} --expert pieces.csv --out .", f"check {DAY} pieces.csv --out ."):
        run = shigyo(line)
        assert run.status == 2 and "would replace this input" in run.err


def test_pieces_that_we_did_not_write_are_safe_unnamed_and_among_our_own_files(shigyo):
    run = shigyo(f"cut {DAY} --out .")
    assert run.status == 2 and "would replace this file" in run.err
    for _ in range(2):
        assert shigyo(f"check {DAY} pieces.csv --rules rules.toml --out o").status == 0
    assert "would replace this input" in shigyo(f"cut {DAY} --expert o/pieces.csv --out o").err


def test_rules_fitted_to_pieces_accept_them(shigyo):
    assert shigyo(f"fit-rules {DAY} pieces.csv --out fit.toml").status == 0
    assert tomllib.loads(Path("fit.toml").read_text())["max_pieces"] == 2
    assert shigyo(f"check {DAY} pieces.csv --rules fit.toml").status == 0


def test_blocks_are_made_from_a_timetable_or_a_feed(shigyo):
    run = shigyo("blocks t.csv d.csv --out o --min-layover 0")
    assert run.status == 0 and "blocks.csv, travel.csv, passing.csv, reliefs.toml" in run.out
    Path("feed.zip").write_bytes(make_feed())
    assert shigyo(f"import-gtfs feed.zip --date {MONDAY} --blocks --relief-place Market --out g").status == 0
    assert Path("g/passing.csv").read_text().split() == ["trip_id,place,time", "out,Market,08:10"]
    Path("p.csv").write_text("duty_id,block_id,start,end\n1,b1,07:58,08:10\n")
    run = shigyo("check g/blocks.csv g/travel.csv p.csv --passing g/passing.csv --rules g/reliefs.toml --out o")
    assert "Duties that break a rule 0" in run.words and ",mid,08:10:00,1," in Path("o/tods/run_events.txt").read_text()


def test_a_fault_in_a_timetables_block_has_its_row(shigyo):
    Path("t.csv").write_text(
        "trip_id,departure,arrival,origin,destination,block_id\n1,6:00,7:00,Depot,Depot,X\n2,6:50,8:00,Depot,Depot,X\n"
    )
    run = shigyo("blocks t.csv d.csv --out o")
    assert run.status == 2 and 't.csv, row 3, trip_id: "2": Block X overlaps itself' in run.err


def test_cut_writes_legal_pieces_and_compares_them_with_the_operators(shigyo):
    run = shigyo(f"cut {DAY} --rules rules.toml --expert pieces.csv --out o")
    summary = json.loads(Path("o/summary.json").read_text())
    assert (run.status, summary["trips"], summary["duties"], summary["status"]) == (0, 5, 2, "optimal")
    assert summary["expert"]["pieces"] == 4 and "2 buses." in run.out
    assert shigyo(f"check {DAY} o/pieces.csv --rules rules.toml").status == 0


def test_work_that_fits_no_duty_is_listed_once_with_its_reason(shigyo):
    write_rules(replace(RULES, max_piece=90), "rules.toml")
    run = shigyo(f"cut {DAY} --rules rules.toml --out o")
    assert run.status == 1 and run.out.count("Block A runs 1:35 with no chance of relief") == 1
    assert "leaves out 1 part of a block that fits no legal duty" in run.out
    assert shigyo(f"sweep {DAY} --rules rules.toml --vary max_piece=90,300 --out o").status == 1
    assert [row.split(",")[4] for row in Path("o/sweep.csv").read_text().split()] == ["uncovered", "1", "0"]


def test_a_file_of_the_other_kind_points_to_the_right_command(shigyo):
    assert "use `shigyo cut`" in shigyo("solve b.csv tr.csv --out o").err
    Path("b.csv").write_text("".join(row for row in BLOCKS.splitlines(True) if ",," not in row))
    assert "(shigyo blocks)" in shigyo("cut b.csv tr.csv --out o").err


def test_blocks_without_pull_outs_are_known_by_their_pieces(shigyo):
    Path("b.csv").write_text("block_id,trip_id,start,end,origin,destination\nA,a1,06:00,07:00,Depot,Depot\n")
    Path("p.csv").write_text("duty_id,block_id,start,end\n1,A,06:00,07:00\n")
    assert "every minute of every block" in shigyo("check b.csv tr.csv p.csv").out
    Path("p.csv").write_text("duty_id,block_id,start,end\n1,A,05:50,07:00\n")
    assert "Add its pull-out and pull-in to the blocks" in shigyo("check b.csv tr.csv p.csv").err
    assert "pieces.csv: This lists pieces of blocks, not trips." in shigyo("check t.csv d.csv pieces.csv").err
