"""Measures Shigyo, and writes the table into the docs. Run nothing else on the machine meanwhile."""

import argparse
import compileall
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.calls import sweep_rows, warm_rows
from benchmarks.days import days_in, read_folder
from benchmarks.runs import HERE, Protocol
from benchmarks.tables import Row, hardware, markdown, put_section
from benchmarks.tail import tail_rows
from benchmarks.whole import day_rows, scale_rows
from solver import PRESETS, InputError
from solver.engine import warm_up
from solver.files.samples import SAMPLES

MODES = ("days", "tail", "scale", "warm", "sweep")
BASELINES = ("published", "cpsat")
CHANGES = ["max_span=560", "max_span=620", "break_in_window=40"]
VARY = "max_span=500,530,560,590,620,650,680,710"


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    samples = SAMPLES if options.mode in ("days", "tail") else ["weekday"]
    folders = [day for folder in options.days for day in days_in(folder)] or [SAMPLES[key].folder for key in samples]
    rows = []
    try:
        for folder in folders:
            if read_folder(folder).timetable.is_blocks and options.mode == "tail":
                _parser().error(f"the tail is measured on timetables, and {folder} holds blocks")
        compileall.compile_dir(HERE.parent / "solver", quiet=1)  # As installing does, so that releases compare fairly.
        warm_up()
        for row in _rows(options, folders):
            print("; ".join(f"{name}: {cell}" for name, cell in row.items() if cell), file=sys.stderr)
            rows.append(row)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    text = f"{markdown(rows)}\n\n{_caption(options)}"
    print(text)
    put_section(options.docs, options.section or options.mode, text)
    return 0


def _rows(options: argparse.Namespace, folders: Sequence[Path]) -> Iterator[Row]:
    protocol = Protocol(
        options.seeds, options.time_limit, options.tidy, options.preset, options.earlier and options.earlier.absolute()
    )
    if options.mode == "scale":
        return scale_rows(options.sizes, protocol)
    if options.mode == "tail":
        return tail_rows(folders, sorted(options.marks), protocol)
    if options.mode == "warm":
        return warm_rows(folders, [(name, value) for name, values in options.changes for value in values], protocol)
    if options.mode == "sweep":
        return sweep_rows(folders, options.vary[0], options.vary[1], protocol)
    return day_rows(folders, options.baselines, protocol)


def _caption(options: argparse.Namespace) -> str:
    """The command that repeats the run, with folders by name alone, and the machine."""
    own: dict[str, list[object]] = {
        "days": ["--baselines", *options.baselines],
        "tail": ["--marks", *(f"{mark:g}" for mark in options.marks)],
        "scale": ["--sizes", *options.sizes],
        "warm": ["--changes", *map(_spelled, options.changes)],
        "sweep": ["--vary", _spelled(options.vary)],
    }
    words = [*(folder.resolve().name for folder in options.days), "--mode", options.mode, *own[options.mode]]
    words += ["--seeds", *options.seeds]
    if options.mode != "tail":
        words += ["--time-limit", f"{options.time_limit:g}", *["--tidy"] * options.tidy]
    words += ["--preset", options.preset] if options.preset else []
    words += ["--earlier", "PYTHON"] if options.earlier else []
    words += ["--section", options.section] if options.section else []
    return f"`python -m benchmarks {' '.join(map(str, words))}` on {hardware()}."


def setting_values(text: str) -> tuple[str, list[int]]:
    name, values = text.split("=")
    return name, [int(value) for value in values.split(",")]


def _spelled(setting: tuple[str, list[int]]) -> str:
    return f"{setting[0]}={','.join(map(str, setting[1]))}"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("days", nargs="*", type=Path, help="day folders, or folders of them (default: the samples, or the weekday)")
    add("--mode", choices=MODES, default="days", help="what to measure (default: days)")
    add("--seeds", nargs="+", type=int, default=[0, 1, 2], help="default: 0 1 2")
    add("--time-limit", type=float, default=60, metavar="SECONDS", help="for each solve of any method (default: 60)")
    add("--tidy", action="store_true", help="go on to the cost, in place of --count-only")
    add("--baselines", nargs="*", choices=BASELINES, default=BASELINES, help="days: which to run; none if left empty")
    add("--preset", choices=PRESETS, help="solve under a preset, in place of each day's own rules")
    add("--earlier", type=Path, metavar="PYTHON", help="days, tail: also measure the Shigyo that this Python has")
    add("--marks", nargs="+", type=float, default=[10, 30, 60], help="tail: the seconds to report (default: 10 30 60)")
    add("--sizes", nargs="+", type=int, default=[2000, 20000], help="scale: trips of the synthetic weekdays")
    changes = [setting_values(change) for change in CHANGES]
    add("--changes", nargs="+", type=setting_values, default=changes, help=f"warm: default {' '.join(CHANGES)}")
    add("--vary", type=setting_values, default=VARY, help=f"sweep: default {VARY}")
    add("--docs", type=Path, default=HERE.parent / "docs" / "benchmarks.md", help="the page to write the table into")
    add("--section", help="the NAME in the page's <!-- benchmark:NAME --> markers (default: the mode)")
    return parser
