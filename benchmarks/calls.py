"""The tables of calls timed in this process: a re-solve after a change of rule, and a sweep."""

import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from statistics import median
from typing import TypeVar

from benchmarks.days import read_folder
from benchmarks.runs import Protocol
from benchmarks.tables import Row, spread
from solver import solve
from solver.analysis.sweep import sweep, with_setting

Outcome = TypeVar("Outcome")


def warm_rows(folders: Sequence[Path], changes: Sequence[tuple[str, int]], protocol: Protocol) -> Iterator[Row]:
    for folder in folders:
        day = read_folder(folder, protocol.preset)
        run = partial(solve, day.timetable, day.deadheads, time_limit=protocol.time_limit, count_only=not protocol.tidy)
        earlier = {seed: run(day.rules, seed=seed) for seed in protocol.seeds}
        for setting, value in changes:
            rules = with_setting(day.rules, setting, value)
            cold = [_timed(partial(run, rules, seed=seed)) for seed in protocol.seeds]
            warm = [_timed(partial(run, rules, seed=seed, start=earlier[seed])) for seed in protocol.seeds]
            row = {"Day": folder.resolve().name, "Change": f"`{setting} = {value}`"}
            for name, runs in (("Cold", cold), ("Warm", warm)):
                row[f"{name} duties"] = spread(result.duties for result, _ in runs)
                row[f"{name} bound"] = spread(result.lower_bound for result, _ in runs)
                row[f"{name} seconds"] = spread((seconds for _, seconds in runs), 2)
            yield row | {"Cold ÷ warm": f"{_typical(cold) / _typical(warm):.1f}"}


def sweep_rows(folders: Sequence[Path], setting: str, values: Sequence[int], protocol: Protocol) -> Iterator[Row]:
    for folder in folders:
        day = read_folder(folder, protocol.preset)
        data, limit = (day.timetable, day.deadheads, day.rules), protocol.time_limit
        run = partial(solve, *data, time_limit=limit, count_only=True)
        run()  # The first solve of a process also loads the kernels.
        cold = [_timed(partial(run, seed=seed)) for seed in protocol.seeds]
        swept = [_timed(partial(sweep, *data, setting, values, time_limit=limit, seed=seed)) for seed in protocol.seeds]
        yield {
            "Day": folder.resolve().name,
            "Points": str(len(values)),
            "Points proven": spread(sum(point.result.status == "optimal" for point in points) for points, _ in swept),
            "Sweep seconds": spread((seconds for _, seconds in swept), 2),
            "One cold solve, seconds": spread((seconds for _, seconds in cold), 2),
            "Sweep ÷ cold": f"{_typical(swept) / _typical(cold):.1f}",
        }


def _timed(call: Callable[[], Outcome]) -> tuple[Outcome, float]:
    began = time.perf_counter()
    return call(), time.perf_counter() - began


def _typical(runs: Sequence[tuple[object, float]]) -> float:
    return median(seconds for _, seconds in runs)
