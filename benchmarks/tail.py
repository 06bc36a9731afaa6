"""The table of the tail: how the worst of many days stand after some seconds, in this release and in an earlier one."""

import math
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from benchmarks.days import read_folder
from benchmarks.runs import METHODS, Protocol, Run, compile_earlier, measure
from benchmarks.tables import Row, spread


@dataclass(frozen=True)
class Course:
    """How one solve went."""

    steps: Sequence[tuple[float, int, int]]
    """The seconds, the duties and the bound of each report. There are none if the checker rejected the roster."""
    megabytes: float | None = None

    @classmethod
    def of(cls, run: Run) -> "Course":
        return cls(run.figures["steps"] if run.duties is not None else (), run.megabytes)

    def at(self, mark: float) -> tuple[float, float]:
        """The duties and the bound after so many seconds."""
        return next(((duties, bound) for seconds, duties, bound in self.steps[::-1] if seconds <= mark), (math.inf, 0))

    def gap(self, mark: float) -> float:
        duties, bound = self.at(mark)
        return 0.0 if duties == bound else duties / bound - 1 if bound else math.inf

    @property
    def proven_after(self) -> float:
        return next((seconds for seconds, duties, bound in self.steps if duties == bound), math.inf)

    @property
    def last_bound_after(self) -> float | None:
        return next((seconds for seconds, _, bound in self.steps if bound == self.steps[-1][2]), None)


def tail_rows(folders: Sequence[Path], marks: Sequence[float], protocol: Protocol) -> Iterator[Row]:
    """The solves of each day that some release had not proven by the first mark, and then the worst figures."""
    protocol = replace(protocol, time_limit=max(marks), followed=True)
    courses: dict[str, list[Course]] = {"shigyo": [], "earlier": []} if compile_earlier(protocol) else {"shigyo": []}
    for folder, seed in product(folders, protocol.seeds):
        day, name = read_folder(folder, protocol.preset), folder.resolve().name
        for release, own in courses.items():  # In turn, so that a slow spell of the machine hits both.
            own.append(Course.of(measure(release, folder, day, protocol, seed)))
        rows = [_day_row(name, release, own[-1], marks) for release, own in courses.items()]
        if any(own[-1].gap(min(marks)) for own in courses.values()):
            yield from rows
        else:
            print(f"{name}: proven in", *(f"{own[-1].proven_after:.1f} s" for own in courses.values()), file=sys.stderr)
    yield from summary_rows(courses, marks)


def _day_row(name: str, release: str, course: Course, marks: Sequence[float]) -> Row:
    figures = {f"{mark:g} s": "{:g} / {:g}".format(*course.at(mark)).replace("inf", "none") for mark in marks}
    more = {"Last bound, s": spread([course.last_bound_after]), "Peak MB": spread([course.megabytes])}
    return {"Day": name, "Release": METHODS[release], **figures, **more}


def summary_rows(courses: Mapping[str, Sequence[Course]], marks: Sequence[float]) -> Iterator[Row]:
    """A ratio is this release's figure over the earlier one's. A solve that is not proven at a mark takes that long."""

    def row(name: str, release: str, cells: Iterator[str]) -> Row:
        return {"Day": name, "Release": release} | {
            f"{mark:g} s": cell for mark, cell in zip(marks, cells, strict=True)
        }

    for release, own in courses.items():
        shares = (f"{sum(not one.gap(mark) for one in own)} of {len(own)}" for mark in marks)
        yield row("**Proven**", METHODS[release], shares)
    for release, own in courses.items():
        gaps = (max(one.gap(mark) for one in own) for mark in marks)
        yield row("**Worst gap**", METHODS[release], (f"{gap:.1%}" if gap < math.inf else "no roster" for gap in gaps))
    if pairs := list(zip(courses["shigyo"], courses.get("earlier", ()), strict=False)):
        both = f"{METHODS['shigyo']} ÷ earlier"
        counts = (max(_ratio(new.at(mark)[0], old.at(mark)[0]) for new, old in pairs) for mark in marks)
        yield row("**Worst ratio of duties**", both, (f"{ratio:.3f}" for ratio in counts))
        times = (max(_ratio(*(min(one.proven_after, mark) for one in pair)) for pair in pairs) for mark in marks)
        yield row("**Worst ratio of time**", both, (f"{ratio:.2f}" for ratio in times))


def _ratio(one: float, other: float) -> float:
    return 1.0 if one == other else one / other
