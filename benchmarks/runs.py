"""Measures one method on one day as a whole process, and puts its roster through the checker."""

import json
import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.answer import has_core_rules_only
from benchmarks.days import command_for, read_folder
from solver import Roster, check
from solver.files import Day, read_blocks, read_roster, write_rules
from solver.files.samples import SAMPLES

HERE = Path(__file__).resolve().parent
METHODS = {"shigyo": "Shigyo", "earlier": "Earlier release", "published": "Published method", "cpsat": "Direct CP-SAT"}
RELEASES = ("shigyo", "earlier")
MOST_TRIPS = {"cpsat": 500}
"""The direct model grows with the square of the trips; beyond this it is not even built."""
_SHIGYO = "import sys; from solver.cli import main; sys.exit(main())"


@dataclass(frozen=True)
class Protocol:
    seeds: Sequence[int]
    time_limit: float
    tidy: bool = False
    preset: str | None = None
    """In place of each day's own rules."""
    earlier: Path | None = None
    """The Python of another installation of Shigyo, to measure beside this one."""
    followed: bool = False
    """Whether a release's figures are its reports on the way, as `follow.py` writes them."""


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float | None
    duties: int | None = None
    """None unless the checker accepted the roster."""
    remark: str = ""
    figures: Mapping[str, Any] = field(default_factory=dict)
    """The method's own summary.json."""

    @property
    def finished(self) -> bool:
        return bool(self.figures) and not self.figures.get("stopped")


def why_not(method: str, day: Day) -> str | None:
    """Why a method cannot be run on a day, if it cannot."""
    if method not in RELEASES and not has_core_rules_only(day.timetable, day.rules):
        return "not run: core rules only"
    if len(day.timetable) > MOST_TRIPS.get(method, len(day.timetable)):
        return f"not run: over {MOST_TRIPS[method]} trips"
    return None


def measure(method: str, folder: Path, day: Day, protocol: Protocol, seed: int) -> Run:
    with TemporaryDirectory() as out:
        command = _command(method, folder.resolve(), day, out, protocol, seed)
        meter = [sys.executable, str(HERE / "meter.py"), str(2 * protocol.time_limit + 120), *command]
        # Started elsewhere, and without our path, another installation imports its own code and not this checkout.
        where = out if method == "earlier" else HERE.parent
        environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        done = subprocess.run(meter, capture_output=True, cwd=where, env=environment, check=True)
        used = json.loads(done.stdout)
        if not (summary := Path(out, "summary.json")).exists():
            sys.stderr.write(done.stderr.decode(errors="replace"))
            remark = "overran and was stopped" if used["status"] is None else f"failed with status {used['status']}"
            return Run(used["seconds"], used["megabytes"], remark=remark)
        figures = json.loads(summary.read_text("utf-8"))
        return Run(used["seconds"], used["megabytes"], *judge(Path(out, "duties.csv"), day), figures)


def compile_earlier(protocol: Protocol) -> bool:
    """Fill the earlier release's cache of kernels, so that no measured run compiles. False if there is none."""
    if protocol.earlier:
        folder, whole_solve = SAMPLES["small"].folder, replace(protocol, time_limit=600, tidy=True, followed=False)
        measure("earlier", folder, read_folder(folder), whole_solve, 0)
    return protocol.earlier is not None


def judge(file: Path, day: Day) -> tuple[int | None, str]:
    """The number of duties if all are legal, and a remark unless they also drive every trip."""
    if not file.exists():
        return None, "no roster"
    if day.timetable.is_blocks:
        roster = read_blocks(day.timetable, day.deadheads, file.with_name("pieces.csv"), day.rules).roster or Roster()
    else:
        roster = read_roster(file, timetable=day.timetable)
    report = check(day.timetable, day.deadheads, roster, day.rules)
    if any(found.rule != "missing_trip" for found in report.violations):
        return None, "rejected by the checker"
    return len(report.duties), f"trips left out: {len(report.missing)}" if report.missing else ""


def _command(method: str, folder: Path, day: Day, out: str, protocol: Protocol, seed: int) -> list[str]:
    limit = str(protocol.time_limit)
    if method not in RELEASES:
        return [sys.executable, "-m", "benchmarks.baseline", method, str(folder), out, limit, str(seed)]
    write_rules(day.rules, rules := Path(out, "given-rules.toml"))
    python = str(protocol.earlier) if method == "earlier" else sys.executable
    if protocol.followed:
        return [python, "-c", (HERE / "follow.py").read_text("utf-8"), str(folder), str(rules), out, limit, str(seed)]
    command = [python, "-c", _SHIGYO, *command_for(folder), "--rules", str(rules), "--out", out]
    return [*command, "--time-limit", limit, "--seed", str(seed), *([] if protocol.tidy else ["--count-only"])]
