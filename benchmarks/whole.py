"""The tables of whole processes: Shigyo beside the baselines, and Shigyo on growing days."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.days import read_folder
from benchmarks.runs import METHODS, Protocol, Run, compile_earlier, measure, why_not
from benchmarks.tables import Row, spread
from sample_data.generate import make_day, write_day


def day_rows(folders: Sequence[Path], baselines: Sequence[str], protocol: Protocol) -> Iterator[Row]:
    if "published" in baselines:
        _compile_published()
    if compile_earlier(protocol):
        baselines = ["earlier", *baselines]
    for folder in folders:
        day = read_folder(folder, protocol.preset)
        runs: dict[str, list[Run]] = {method: [] for method in ("shigyo", *baselines)}
        for seed, method in product(protocol.seeds, runs):  # In turn, so that a slow spell of the machine hits all.
            if not why_not(method, day):
                runs[method].append(measure(method, folder, day, protocol, seed))
        for method, made in runs.items():
            head = {"Day": folder.resolve().name, "Trips": f"{day.timetable.trip_count:,}", "Method": METHODS[method]}
            if reason := why_not(method, day):
                yield head | {"Remarks": reason}
                continue
            row = head | summarise(made, runs["shigyo"] if baselines else None, protocol.tidy)
            if method == "cpsat" and day.rules.allow_rides and row["Bound"] != "none":
                row["Bound"] += " without rides"
            yield row


def scale_rows(sizes: Sequence[int], protocol: Protocol) -> Iterator[Row]:
    for trips in sizes:
        with TemporaryDirectory() as parent:
            folder = Path(parent, "weekday")
            write_day(folder, *make_day(trips), roster=False)
            for row in day_rows([folder], [], protocol):
                yield {name: cell for name, cell in row.items() if name not in ("Day", "Method")}


def summarise(runs: Sequence[Run], own: Sequence[Run] | None, tidy: bool) -> dict[str, str]:
    """`own` are Shigyo's runs on the same day, if times are to be compared. A time limit is no time to compare."""

    def figure(name: str, digits: int = 0) -> str:
        return spread((run.figures.get(name) for run in runs), digits)

    ratio = None
    if own and all(run.finished for run in (*runs, *own)):
        ratio = median(run.seconds for run in runs) / median(run.seconds for run in own)
    by_cost = any(run.figures.get("objective") == "cost" for run in runs)
    bounded = (run.figures for run in runs if run.figures.get("cost_bound"))
    remarks = Counter(run.remark for run in runs if run.remark)
    remarks.update("stopped by the limit" for run in runs if run.figures.get("stopped"))
    return {
        "Duties": spread(run.duties for run in runs) or "none",
        "Bound": "" if by_cost else figure("lower_bound") or "none",
        "Seconds": spread((run.seconds for run in runs), 1),
        "Time ÷ Shigyo's": spread([ratio], 1),
        "Peak MB": spread([max((run.megabytes for run in runs if run.megabytes), default=None)]),
        "Duties generated": figure("columns"),
        "P(N)": figure("lp_value", 2),
        "BSP(N)": figure("cover"),
        "Buses": figure("buses") if by_cost else "",
        "Pay, hours": spread(run.figures.get("pay_minutes", 0) / 60 for run in runs) if by_cost else "",
        "Cost": figure("cost") if tidy else "",
        "Cost over its bound, %": spread((100 * (one["cost"] / one["cost_bound"] - 1) for one in bounded), 2),
        "Remarks": "; ".join(f"{remark} ({count} of {len(runs)} seeds)" for remark, count in remarks.items()),
    }


def _compile_published() -> None:
    """Fill numba's cache, so that no measured run compiles."""
    from benchmarks.published.method import solve_published
    from solver import Rules

    solve_published(*make_day(6), Rules(), 600, 0)
