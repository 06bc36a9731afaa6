"""A day folder: timetable.csv and deadheads.csv, or blocks.csv, travel.csv and passing.csv; and perhaps rules.toml."""

from pathlib import Path

from solver.files import Day, read_blocks, read_day
from solver.files.presets import PRESETS
from solver.model import Rules


def days_in(folder: Path) -> list[Path]:
    """The day folders inside this one or, if it holds none, itself."""
    files = (file for name in ("timetable.csv", "blocks.csv") for file in folder.glob(f"*/{name}"))
    return sorted({file.parent for file in files}) or [folder]


def read_folder(folder: Path, preset: str | None = None) -> Day:
    own = folder / "rules.toml"
    rules = PRESETS[preset].rules() if preset else own if own.exists() else Rules()
    if (folder / "blocks.csv").exists():
        return read_blocks(folder / "blocks.csv", folder / "travel.csv", None, rules, passing=folder / "passing.csv")
    return read_day(folder / "timetable.csv", folder / "deadheads.csv", rules=rules)


def command_for(folder: Path) -> list[str]:
    """The command of `shigyo` that solves it, with its files."""
    if (folder / "blocks.csv").exists():
        return ["cut", str(folder / "blocks.csv"), str(folder / "travel.csv"), "--passing", str(folder / "passing.csv")]
    return ["solve", str(folder / "timetable.csv"), str(folder / "deadheads.csv")]
