"""Adds, shows and solves a project's day types."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from pages.parts.work import actions
from pages.parts.work.workspace import Workspace
from solver.model import InputError, Problem, Text
from solver.project import Project


def show(work: Workspace, name: str) -> None:
    if name != work.project.day_type:
        _leave(work, lambda project: project.showing(name))


def add(work: Workspace, present_name: str, name: str) -> None:
    _leave(
        work,
        lambda project: replace(project, day_type=present_name.strip()).with_day_type(name.strip()),
        present_name.strip(),
    )


def rename(work: Workspace, name: str) -> None:
    _refuse_while_busy(work)
    work.set(day_type=name.strip())


def remove(work: Workspace) -> None:
    _leave(work, lambda project: project.without_day_type(project.day_type))


def _leave(work: Workspace, change: Callable[[Project], Project], left: str | None = None) -> None:
    """The answers on the Why and What-if pages stay with the day type that they are about."""
    _refuse_while_busy(work)
    runs = {**work.other_runs, left or work.project.day_type: work.runs}
    work.update(change)
    work.runs = runs.pop(work.project.day_type, {})
    work.other_runs = {name: own for name, own in runs.items() if name in work.project.day_types}


def unsolved(work: Workspace) -> list[str]:
    """The day types that have a timetable, and no result for the present data and rules."""
    days = [work.project.showing(name) for name in work.project.day_types]
    return [day.day_type for day in days if day.timetable and not (day.scenario and day.is_current(day.scenario))]


def solve_each(work: Workspace, names: Sequence[str], stem: str, **options: Any) -> None:
    """One after the other, each on show while it is solved. Stopping one ends the series."""
    first, *rest = names
    show(work, first)
    actions.start_solve(work, actions.next_name(work.project, stem), **options)
    job = work.runs["solve"].job

    def go_on() -> None:
        job.ended.wait()
        try:
            if job.complete and not job.stopping.is_set() and not job.failure:
                solve_each(work, rest, stem, **options)
        except InputError as error:
            job.failure = error
        finally:
            work.series.discard(job)

    if rest:
        work.series.add(job)
        threading.Thread(target=go_on, daemon=True).start()


def _refuse_while_busy(work: Workspace) -> None:
    if work.busy:
        what = Text("A calculation of this day type is running.", "このダイヤの計算を実行中です。")
        raise InputError([Problem(what, Text("Wait for it, or stop it.", "終わるまで待つか、停止してください。"))])
