"""The long jobs that a planner can ask for, and what becomes of their answers."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Any

from pages.parts.charts.bounds import reading
from pages.parts.work.intake import go_back
from pages.parts.work.jobs import QUEUE, Job
from pages.parts.work.tasks import explain_result
from pages.parts.work.workspace import JobKind, Run, Workspace
from solver.analysis.locks import lock_problems
from solver.analysis.retime import find_retimings
from solver.analysis.sweep import sweep, with_setting
from solver.analysis.trade_off import trade_off
from solver.engine import solve
from solver.model import InputError, Problem, Result, Roster, Text, refuse
from solver.project import Project, Scenario
from solver.project.what_ifs import TRADE_OFF

POOLS_KEPT = 3
"""How many of the latest scenarios keep their generated duties, which take megabytes, for later solves to reuse."""
USUAL_TIME_LIMIT = 300
_NOTHING = Result(roster=Roster(), trips=0, lower_bound=0)


def _begin(work: Workspace, kind: JobKind, run: Run) -> None:
    if work.active(kind):
        what = Text("This calculation is running already.", "この計算はすでに実行中です。")
        raise InputError([Problem(what, Text("Wait for it, or stop it.", "終わるまで待つか、停止してください。"))])
    before, work.runs[kind] = work.runs.get(kind), run
    try:
        QUEUE.submit(run.job)
    except (InputError, OSError):
        work.runs = {name: kept for name, kept in {**work.runs, kind: before}.items() if kept}
        raise


def head_start(project: Project) -> list[Result | Roster]:
    """All that is known of this day: the scenario on show, the latest others, edits, and the expert's roster."""
    latest = [scenario for scenario in project.scenarios if scenario.name != project.current][1 - POOLS_KEPT :]
    scenarios = [project.scenario, *reversed(latest)] if project.scenario else []
    start: list[Result | Roster] = [scenario.result for scenario in scenarios]
    start += [scenario.roster for scenario in scenarios if scenario.edited]
    return [*start, project.expert] if project.expert else start


def with_new_scenario(project: Project, scenario: Scenario) -> Project:
    project = project.with_scenario(replace(scenario, name=project.free_name(scenario.name)))
    older = [_without_pool(scenario) for scenario in project.scenarios[:-POOLS_KEPT]]
    return replace(project, scenarios=(*older, *project.scenarios[-POOLS_KEPT:]))


def _without_pool(scenario: Scenario) -> Scenario:
    return replace(scenario, result=replace(scenario.result, pool=None)) if scenario.result.pool else scenario


def next_name(project: Project, stem: str) -> str:
    return next(name for n in count(len(project.scenarios) + 1) if (name := f"{stem} {n}") not in project.by_name)


def _solver(work: Workspace, how: Callable[..., Result] = solve, **options: Any) -> Callable[..., Result]:
    project = work.project
    return partial(how, *work.day(), project.rules, start=head_start(project), locked=project.locked, **options)


def start_solve(
    work: Workspace,
    name: str,
    time_limit: float | None = USUAL_TIME_LIMIT,
    count_only: bool = False,
    keep: Roster | None = None,
    how: Callable[..., Result] = solve,
) -> None:
    """Solve the present day under the present rules. The answer, or the best so far, becomes a scenario."""
    project, (timetable, deadheads) = work.project, work.day()
    refuse(lock_problems(work.checker(), project.locked))
    # Refuse now, not after the solve, if the name is empty or the project is full.
    with_new_scenario(project, Scenario(name, timetable, deadheads, project.rules, _NOTHING))

    def note(job: Job[Result]) -> None:
        if (best := job.latest) and not best.unmet:
            now = reading(best.seconds, best)
            if not run.trace or run.trace[-1][1:] != now[1:]:
                run.trace.append(now)

    def keep_answer(job: Job[Result]) -> None:
        if job.latest:
            result = job.latest if job.complete else replace(job.latest, phase="done", stopped=True)
            scenario = Scenario(name, timetable, deadheads, project.rules, result)
            work.update(lambda now: kept(now, scenario) if work.runs.get("solve") is run else now)

    def kept(now: Project, scenario: Scenario) -> Project:
        """An upload may have put another day type on show meanwhile."""
        day_type = project.day_type if project.day_type in now.day_types else now.day_type
        return now.changing(day_type, lambda day: with_new_scenario(day, scenario))

    task = _solver(work, how, time_limit=time_limit, count_only=count_only, keep=keep)
    run = Run(Job(task=task, on_report=note, on_end=keep_answer), project, keep=keep)
    _begin(work, "solve", run)


def start_sweep(work: Workspace, setting: str, values: list[int], time_limit: float | None) -> None:
    project = work.project
    work.checker()
    for value in values:
        with_setting(project.rules, setting, value)
    task = partial(
        sweep,
        *work.day(),
        project.rules,
        setting,
        values,
        time_limit=time_limit,
        start=head_start(project),
        locked=project.locked,
    )
    _begin(
        work,
        "sweep",
        Run(Job(task=task, on_report=lambda _: work.save_soon()), project, setting=setting, size=len(values)),
    )


def start_trade_off(work: Workspace, points: int, time_limit: float | None) -> None:
    project = work.project
    refuse(lock_problems(work.checker(), project.locked))
    options: dict[str, Any] = {"time_limit": time_limit, "start": head_start(project), "locked": project.locked}
    task = partial(trade_off, *work.day(), project.rules, points=points, **options)
    _begin(work, "trade_off", Run(Job(task=task, on_report=lambda _: work.save_soon()), project, TRADE_OFF, points))


def start_retiming(work: Workspace, scenario: Scenario, most_minutes: int, most_trips: int, time_limit: float) -> None:
    result = scenario.result
    task = partial(
        find_retimings,
        scenario.timetable,
        scenario.deadheads,
        scenario.rules,
        result,
        most_minutes=most_minutes,
        most_trips=most_trips,
        time_limit=time_limit,
        locked=[result.roster.by_id[name] for name in result.locked],
    )
    _begin(work, "retime", Run(Job(task=task, on_report=lambda _: work.save_soon()), work.project))


def start_explaining(work: Workspace, scenario: Scenario) -> None:
    result = replace(scenario.result, pool=None)
    task = partial(explain_result, scenario.timetable, scenario.deadheads, scenario.rules, result)
    _begin(work, "why", Run(Job(task=task), work.project))


def adopt(work: Workspace, scenario: Scenario) -> None:
    """Keep a what-if as a new scenario, and make its data and rules the present ones."""

    def change(project: Project) -> Project:
        project = with_new_scenario(project, scenario)
        return go_back(project, project.scenarios[-1].name)

    work.update(change)
