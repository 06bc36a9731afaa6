import sys

import pytest

from benchmarks.command import main
from sample_data.generate import write_day
from solver import Deadheads, Timetable, Trip


@pytest.fixture
def table(tmp_path):
    """Runs the command on a day that needs two duties, or one if the window may be 330 minutes."""
    trips = [Trip(name, at, at + 100, "Depot", "Depot") for name, at in (("a", 0), ("b", 100), ("c", 200))]
    write_day(tmp_path / "tiny", Timetable(trips), Deadheads())

    def run(*arguments):
        page = tmp_path / "page.md"
        assert main([str(tmp_path / "tiny"), "--seeds", "0", "--docs", str(page), *arguments]) == 0
        text = page.read_text("utf-8")
        assert str(tmp_path) not in text
        header, _, *rows = (line[2:-2].split(" | ") for line in text.splitlines() if line.startswith("|"))
        return [dict(zip(header, row, strict=True)) for row in rows]

    return run


def test_each_method_gets_a_row(table):
    rows = table()
    assert [(row["Method"], row["Duties"], row["Bound"], row["BSP(N)"]) for row in rows] == [
        ("Shigyo", "2", "2", ""),
        ("Published method", "2", "2", "2"),
        ("Direct CP-SAT", "2", "2 without rides", ""),
    ]
    assert rows[0]["Time ÷ Shigyo's"] == "1.0"


def test_a_method_that_the_limit_stops_gets_no_ratio(table):
    own, published = table("--baselines", "published", "--time-limit", "0")
    assert "Time ÷ Shigyo's" not in own and "stopped by the limit" in published["Remarks"]


def test_the_tail_runs_a_folder_of_days_beside_another_release(tmp_path):
    for name, trips in ("one", 1), ("two", 2):
        write_day(tmp_path / name, Timetable(Trip(str(n), 0, 60, "Depot", "Depot") for n in range(trips)), Deadheads())
    page, options = tmp_path / "page.md", ["--mode", "tail", "--marks", "0", "600", "--seeds", "0"]
    assert main([str(tmp_path), *options, "--earlier", sys.executable, "--docs", str(page)]) == 0
    rows = [line[2:-2].split(" | ")[:4] for line in page.read_text("utf-8").splitlines() if line.startswith("|")]
    assert ["two", "Earlier release", "none / 0", "2 / 2"] in rows
    assert ["**Proven**", "Shigyo", "0 of 2", "2 of 2"] in rows


def test_the_scale_run_makes_its_own_days(table):
    (row,) = table("--mode", "scale", "--sizes", "1")
    assert (row["Trips"], row["Duties"]) == ("1", "1")


def test_the_warm_and_cold_solves_are_under_the_changed_rule(table):
    (row,) = table("--mode", "warm", "--changes", "break_window=330")
    assert (row["Cold duties"], row["Warm duties"]) == ("1", "1")


def test_the_sweep_has_eight_points(table):
    (row,) = table("--mode", "sweep")
    assert (row["Points"], row["Points proven"]) == ("8", "8")


def test_a_folder_that_is_no_day_is_refused_before_anything_runs(tmp_path, capsys):
    assert main([str(tmp_path), "--docs", str(tmp_path / "page.md")]) == 2
    assert "timetable.csv" in capsys.readouterr().err and not (tmp_path / "page.md").exists()
