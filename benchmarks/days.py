"""A day folder: timetable.csv, deadheads.csv and, unless the defaults apply, rules.toml."""

from pathlib import Path

from solver.files import Day, read_day
from solver.model import Rules


def read_folder(folder: Path) -> Day:
    rules = folder / "rules.toml"
    return read_day(folder / "timetable.csv", folder / "deadheads.csv", rules=rules if rules.exists() else Rules())
