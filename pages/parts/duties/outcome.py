"""What an edit did to a roster: the figures that it changed, and the violations that it leaves."""

from collections.abc import Sequence
from typing import NamedTuple

from pages.parts.duties.overlay import Notice
from solver.analysis.draft import Edit
from solver.analysis.figures import FIGURES
from solver.audit import KINDS, Report, Violation
from solver.model import Language, Text
from solver.model.durations import hours_and_minutes
from solver.project import Scenario
from solver.reports.trip_names import with_trips_described

_TIMES = {"pay": Text("Pay", "支払時間"), "deadhead": Text("Deadhead", "回送"), "riding": KINDS["travel"]}
"""One edit changes these by minutes, which would be lost in hours."""


class Step(NamedTuple):
    """An edit, or the undoing of one."""

    before: Scenario
    after: Scenario
    turn: str

    @property
    def text(self) -> Text:
        draft = self.after.draft
        if len(draft.done) > len(self.before.draft.done):
            return last_edit(self.after, draft.done)
        return Text("Undone: {edit}", "元に戻しました：{edit}").format(edit=last_edit(self.after, draft.undone))


def last_edit(scenario: Scenario, edits: Sequence[Edit]) -> Text:
    return with_trips_described(edits[-1].text, scenario.timetable.by_id)


def _totals(report: Report) -> dict[str, float]:
    return {
        "duties": len(report.duties),
        "buses": report.buses,
        "pay": report.pay,
        "deadhead": sum(duty.deadhead for duty in report.duties),
        "riding": sum(duty.riding for duty in report.duties) if report.is_blocks else 0,
        "route_changes": report.route_changes,
        "cost": report.cost,
    }


def _changes(before: Report, after: Report, language: Language) -> list[tuple[str, str]]:
    old, changes = _totals(before), []
    for name, value in _totals(after).items():
        if by := round(value - old[name]):
            amount = hours_and_minutes(abs(by)) if name in _TIMES else f"{abs(by):,}"
            label = _TIMES.get(name, FIGURES[name].label).say(language)
            changes.append((f"{label} {'+' if by > 0 else '−'}{amount}", "bad" if by > 0 else "good"))
    return changes


def _told(found: Violation, report: Report) -> Text:
    text = with_trips_described(found.text, report.trips)
    return Text("{duty}: {text}", "{duty}：{text}").format(duty=found.duty_id, text=text) if found.duty_id else text


def notice(step: Step | None, scenario: Scenario, language: Language) -> Notice | None:
    """None unless the scenario is as the step left it."""
    if step is None or step.after is not scenario:
        return None
    before, after = step.before.report, scenario.report
    edit = max(scenario.draft.done, step.before.draft.done, key=len)[-1]
    names = [name for name in (*edit.removed, *(duty.id for duty in edit.duties)) if name in after.by_id]
    earlier = set(before.violations)
    found = [one for one in after.violations if one.duty_id in names or one not in earlier]
    verdict = Text("✓ No violations.", "✓ 違反はありません。")
    if after.violations:
        verdict = Text(
            "No new violation. The roster still has {n}.",
            "新たな違反はありません。仕業表には違反が{n}件残っています。",
        ).format(n=len(after.violations))
    told = [_told(one, after).say(language) for one in found]
    figures = _changes(before, after, language)
    return Notice(step.turn, step.text.say(language), figures, told, verdict.say(language), names)
