"""What a project holds. Every change gives a new project."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, lru_cache
from itertools import count

from solver.analysis.draft import Draft
from solver.analysis.editing import recheck
from solver.analysis.headline import buses_needed, edited_headline, headline, is_as_solved
from solver.audit import Checker, Report, check
from solver.audit.buses import Peak
from solver.audit.fleet import least_buses
from solver.files.gtfs.link import FeedLink
from solver.model import Deadheads, Duty, InputError, Problem, Result, Roster, Rules, Text, Timetable, refuse
from solver.model.problems import name_problems
from solver.model.settings import with_value

MOST_SCENARIOS = 50
MOST_DAY_TYPES = 40
_DAY_LABELS = ("timetable", "deadheads", "passing", "roster", "sample", "sample_roster", "day_name")
"""The labels that are about one day type's data."""
_least_buses = lru_cache(maxsize=4)(least_buses)
"""Every edit makes a new scenario of the same day."""


def at_rate(rules: Rules, hourly_rate: float | None) -> Rules:
    return rules if rules.pay.hourly_rate == hourly_rate else with_value(rules, "pay.hourly_rate", hourly_rate)


def same_rules(one: Rules, other: Rules) -> bool:
    """The hourly rate only shows pay as money, so no roster or proof depends on it."""
    return at_rate(one, other.pay.hourly_rate) == other


@dataclass(frozen=True, init=False)
class Scenario:
    """A result together with the very data and rules that it was solved for, and the edits made to it since."""

    name: str
    timetable: Timetable = field(repr=False)
    deadheads: Deadheads = field(repr=False)
    rules: Rules
    result: Result = field(repr=False)
    draft: Draft = field(repr=False)

    def __init__(
        self,
        name: str,
        timetable: Timetable,
        deadheads: Deadheads,
        rules: Rules,
        result: Result,
        draft: Draft | None = None,
    ) -> None:
        """Edits of another roster than the result's are dropped: they do not apply to it."""
        refuse(name_problems("scenario", name))
        draft = draft if draft and draft.base == result.roster else Draft(result.roster)
        vars(self).update(name=name, timetable=timetable, deadheads=deadheads, rules=rules, result=result, draft=draft)

    @property
    def roster(self) -> Roster:
        return self.draft.roster

    @property
    def edited(self) -> bool:
        return self.draft.can_undo

    @cached_property
    def report(self) -> Report:
        """The check of the roster, edits included, under the scenario's own data and rules."""
        return check(self.timetable, self.deadheads, self.roster, self.rules)

    def with_draft(self, draft: Draft) -> "Scenario":
        """Its report is made at once, by judging only the duties that changed."""
        edited = replace(self, draft=draft)
        vars(edited)["report"] = recheck(
            Checker(self.timetable, self.deadheads, self.rules), edited.roster, self.report
        )
        return edited

    @property
    def proven_minimum(self) -> int | None:
        """Of the duties. A solve for the least cost does not look for it."""
        return (self.result.lower_bound or None) if self.result.objective == "duties" else None

    @cached_property
    def least_buses(self) -> Peak:
        """For the trips that the roster drives."""
        return _least_buses(self.timetable, self.deadheads, self.rules, frozenset(self.report.missing))

    @cached_property
    def headline(self) -> Text:
        buses = buses_needed(self.report.buses, self.least_buses)
        if not self.edited and is_as_solved(self.result, self.report):
            return headline(self.result, buses, self.timetable.by_id)
        return edited_headline(self.result, self.report, buses)

    def holds_for(self, timetable: Timetable | None, deadheads: Deadheads | None, rules: Rules) -> bool:
        """Whether the result, and so its proof, is about exactly this day and these rules."""
        pairs = None if deadheads is None else deadheads.pairs
        return same_rules(self.rules, rules) and (self.timetable, self.deadheads.pairs) == (timetable, pairs)


@dataclass(frozen=True, kw_only=True)
class OtherDay:
    """A day type that is not on show. It has a project's fields, but for those that all day types share."""

    day_type: str
    timetable: Timetable | None = field(default=None, repr=False)
    deadheads: Deadheads | None = field(default=None, repr=False)
    expert: Roster | None = field(default=None, repr=False)
    origin: FeedLink | None = field(default=None, repr=False)
    scenarios: tuple[Scenario, ...] = ()
    current: str | None = None
    locked: tuple[Duty, ...] = ()
    labels: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        refuse(_scenario_problems(self.scenarios, self.current))


@dataclass(frozen=True, kw_only=True)
class Project:
    """Its data, scenarios and locks are those of the day type on show. The rules are the same for all day types."""

    name: str = ""
    timetable: Timetable | None = field(default=None, repr=False)
    deadheads: Deadheads | None = field(default=None, repr=False)
    rules: Rules = field(default_factory=Rules)
    expert: Roster | None = field(default=None, repr=False)
    origin: FeedLink | None = field(default=None, repr=False)
    """How the timetable maps back to a GTFS feed, if it came from one."""
    scenarios: tuple[Scenario, ...] = ()
    current: str | None = None
    """The name of the scenario on show."""
    locked: tuple[Duty, ...] = ()
    """The duties that the next solve keeps."""
    labels: Mapping[str, str] = field(default_factory=dict)
    """Small notes for display, such as the names of the files that were read."""
    day_type: str = ""
    """The name of the day type on show. Where it is the only one, it needs none."""
    days_before: tuple[OtherDay, ...] = ()
    days_after: tuple[OtherDay, ...] = ()

    def __post_init__(self) -> None:
        vars(self).update(scenarios=tuple(self.scenarios), locked=tuple(self.locked), labels=dict(self.labels))
        refuse([*_scenario_problems(self.scenarios, self.current), *self._day_problems()])

    def _day_problems(self) -> Iterator[Problem]:
        if len(self.day_types) > MOST_DAY_TYPES:
            what = Text("A project holds at most {most} day types.", "ダイヤは1プロジェクトに{most}種類までです。")
            fix = Text("Delete one that you no longer need.", "不要なダイヤを削除してください。")
            yield Problem(what.format(most=MOST_DAY_TYPES), fix)
        for name, times in Counter(self.day_types).items() if len(self.day_types) > 1 else ():
            yield from name_problems("day_type", name)
            if times > 1:
                yield Problem(
                    Text("Another day type has this name.", "同じ名前のダイヤがあります。"), _ANOTHER_NAME, name
                )

    @property
    def day_types(self) -> tuple[str, ...]:
        return (*(day.day_type for day in self.days_before), self.day_type, *(day.day_type for day in self.days_after))

    def showing(self, day_type: str) -> "Project":
        """The same project, with another of its day types on show."""
        at = self._position(day_type)
        return self if day_type == self.day_type else self._of_days(self._days(), at)

    def with_day_type(self, day_type: str) -> "Project":
        """Add a day type and show it. It starts with the present deadheads, and no timetable."""
        labels = {key: label for key, label in self.labels.items() if key == "deadheads"}
        new = OtherDay(day_type=day_type, deadheads=self.deadheads, labels=labels)
        return self._of_days([*self._days(), new], len(self.day_types))

    def without_day_type(self, day_type: str) -> "Project":
        """If it was on show, the first of the others takes its place."""
        days = self._days()
        del days[self._position(day_type)]
        shown = next((at for at, day in enumerate(days) if day.day_type == self.day_type), 0)
        return self._of_days(days or [OtherDay(day_type="")], shown)

    def changing(self, day_type: str, change: Callable[["Project"], "Project"]) -> "Project":
        """Change one day type, and leave on show the one that is."""
        changed = change(self.showing(day_type))
        return changed if day_type == self.day_type else changed.showing(self.day_type)

    def _position(self, day_type: str) -> int:
        if day_type not in self.day_types:
            what = Text("The project has no such day type.", "このダイヤはプロジェクトにありません。")
            fix = Text("Choose one of: {names}", "次から選んでください: {names}").format(
                names=", ".join(self.day_types)
            )
            raise InputError([Problem(what, fix, day_type)])
        return self.day_types.index(day_type)

    def _days(self) -> list[OtherDay]:
        own = {one.name: getattr(self, one.name) for one in fields(OtherDay)}
        own["labels"] = {key: label for key, label in self.labels.items() if key in _DAY_LABELS}
        return [*self.days_before, OtherDay(**own), *self.days_after]

    def _of_days(self, days: Sequence[OtherDay], shown: int) -> "Project":
        own = {one.name: getattr(days[shown], one.name) for one in fields(OtherDay)}
        own["labels"] = {key: label for key, label in self.labels.items() if key not in _DAY_LABELS} | dict(
            own["labels"]
        )
        return replace(self, **own, days_before=tuple(days[:shown]), days_after=tuple(days[shown + 1 :]))

    @property
    def by_name(self) -> Mapping[str, Scenario]:
        return {scenario.name: scenario for scenario in self.scenarios}

    @property
    def scenario(self) -> Scenario | None:
        return None if self.current is None else self.by_name[self.current]

    def is_current(self, scenario: Scenario) -> bool:
        """Whether the scenario was solved for the project's present data and rules."""
        return scenario.holds_for(self.timetable, self.deadheads, self.rules)

    def with_scenario(self, scenario: Scenario) -> "Project":
        """Add the scenario, or replace the one with its name, and show it."""
        scenarios = {**self.by_name, scenario.name: scenario}
        return replace(self, scenarios=tuple(scenarios.values()), current=scenario.name)

    def without_scenario(self, name: str) -> "Project":
        """If it was on show, the latest of the others takes its place."""
        rest = tuple(scenario for scenario in self.scenarios if scenario.name != name)
        current = self.current if self.current != name else rest[-1].name if rest else None
        return replace(self, scenarios=rest, current=current)

    def renamed(self, old: str, new: str) -> "Project":
        changed = replace(self._named(old), name=new)
        scenarios = tuple(changed if scenario.name == old else scenario for scenario in self.scenarios)
        return replace(self, scenarios=scenarios, current=new if self.current == old else self.current)

    def restored(self, name: str) -> "Project":
        """Take over the scenario's data and rules, and show it. The project's hourly rate stays."""
        own = self._named(name)
        rules = at_rate(own.rules, self.rules.pay.hourly_rate or own.rules.pay.hourly_rate)
        return replace(self, timetable=own.timetable, deadheads=own.deadheads, rules=rules, current=name)

    def repriced(self) -> "Project":
        """Each scenario of the day type on show takes the project's hourly rate."""
        rate = self.rules.pay.hourly_rate
        if all(one.rules.pay.hourly_rate == rate for one in self.scenarios):
            return self
        scenarios = (
            one if one.rules.pay.hourly_rate == rate else replace(one, rules=at_rate(one.rules, rate))
            for one in self.scenarios
        )
        return replace(self, scenarios=tuple(scenarios))

    def free_name(self, wanted: str) -> str:
        """The name itself if no scenario has it, else the name with the first free number after it."""
        names = (f"{wanted} {n}" if n > 1 else wanted for n in count(1))
        return next(name for name in names if name not in self.by_name)

    def _named(self, name: str) -> Scenario:
        if name not in self.by_name:
            raise InputError([_unknown(name)])
        return self.by_name[name]


_ANOTHER_NAME = Text("Choose another name.", "別の名前にしてください。")


def _scenario_problems(scenarios: Sequence[Scenario], current: str | None) -> Iterator[Problem]:
    if len(scenarios) > MOST_SCENARIOS:
        what = Text("A day type holds at most {most} scenarios.", "シナリオは1つのダイヤに{most}件までです。")
        fix = Text("Delete one that you no longer need.", "不要なシナリオを削除してください。")
        yield Problem(what.format(most=MOST_SCENARIOS), fix)
    names = Counter(scenario.name for scenario in scenarios)
    for name in (name for name, times in names.items() if times > 1):
        yield Problem(Text("Another scenario has this name.", "同じ名前のシナリオがあります。"), _ANOTHER_NAME, name)
    if current is not None and current not in names:
        yield _unknown(current)


def _unknown(name: str) -> Problem:
    what = Text("The project has no such scenario.", "このシナリオはプロジェクトにありません。")
    return Problem(what, Text("Choose one of its scenarios.", "保存されているシナリオを選んでください。"), name)
