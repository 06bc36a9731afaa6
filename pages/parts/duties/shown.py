"""A roster ready for the screen: a scenario's or the expert's, with what it was judged against."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from pages.parts import naming
from pages.parts.charts.rows import Row
from pages.parts.work.workspace import Workspace
from solver.analysis.buses import number_buses
from solver.analysis.reliefs import turns
from solver.audit import Report, Violation
from solver.model import Deadheads, Roster, Rules, Text, Timetable, place_problems
from solver.project import Project, Scenario
from solver.reports.trip_names import with_trips_described

EXPERT = ""
"""Stands for the expert's roster among the scenarios' names, none of which is empty."""


@dataclass(frozen=True)
class Shown:
    name: Text | str
    timetable: Timetable
    deadheads: Deadheads
    rules: Rules
    roster: Roster
    report: Report
    scenario: Scenario | None = None

    @cached_property
    def violations(self) -> list[Violation]:
        """The report's, as a planner should read them."""
        trips = self.timetable.by_id
        return [replace(found, text=with_trips_described(found.text, trips)) for found in self.report.violations]

    @cached_property
    def rows(self) -> dict[str, Row]:
        """By duty id. A trip driven twice is marked on the duty that the checker names."""
        found: dict[str | None, list[Violation]] = defaultdict(list)
        for violation in self.violations:
            found[violation.duty_id].append(violation)
        own = turns(self.report) if self.timetable.is_blocks else {}
        return {
            name: Row(name, report, tuple(found[name]), own.get(name, ())) for name, report in self.report.by_id.items()
        }

    @cached_property
    def buses(self) -> Mapping[str, tuple[int, ...]]:
        """By duty id, a bus number for each of its outings."""
        return number_buses(self.report)


def choices(project: Project) -> dict[str, Text | str]:
    scenarios: dict[str, Text | str] = {scenario.name: scenario.name for scenario in project.scenarios}
    return {EXPERT: naming.expert_name(project), **scenarios} if project.expert else scenarios


def of_scenario(scenario: Scenario) -> Shown:
    day = scenario.timetable, scenario.deadheads, scenario.rules
    return Shown(scenario.name, *day, scenario.roster, scenario.report, scenario)


def of_expert(work: Workspace, expert: Roster, beside: Scenario | None = None) -> Shown:
    """Beside a scenario it is judged under that scenario's rules, so that both face the same."""
    fits = beside and not any(place_problems(*work.day(), beside.rules))
    rules = beside.rules if beside and fits else work.project.rules
    return Shown(naming.expert_name(work.project), *work.day(), rules, expert, work.judge(expert, rules))


def rechecked(work: Workspace, scenario: Scenario) -> Shown:
    """An out-of-date roster against the present day and rules. The scenario's proof does not go with it."""
    return Shown(scenario.name, *work.day(), work.project.rules, scenario.roster, work.judge(scenario.roster))


def of_choice(work: Workspace, choice: str, beside: str = EXPERT) -> Shown:
    project = work.project
    if choice == EXPERT and project.expert:
        return of_expert(work, project.expert, project.by_name.get(beside))
    return of_scenario(project.by_name[choice])
