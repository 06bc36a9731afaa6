"""Puts a day into a workspace: from a sample or a GTFS feed, or as the uploads give it."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from pages.parts.naming import ALL_SAMPLES
from pages.parts.work.staging import Staging
from pages.parts.work.workspace import Workspace
from solver.files import Day, Note, read_blocks, read_day, read_rules
from solver.files.cutting import relief_notes
from solver.files.gtfs import Feed, GtfsDay, import_gtfs
from solver.files.options import ALL_TABLES
from solver.files.samples import CUTTING_SAMPLE
from solver.model import Budget, Roster, Rules, Text, Timetable, pieces_of
from solver.model.rules import DEFAULT_DEPOT
from solver.project import Project

WAY = "way"
"""The label that holds how the planner says the drivers work. Where it is empty, the day itself tells."""


def has_blocks(project: Project) -> bool:
    return bool(project.timetable and project.timetable.is_blocks)


def holds_lead(project: Project, of_blocks: bool) -> bool:
    """Whether it has a day of this kind, which further files can be added to."""
    return project.timetable is not None and has_blocks(project) == of_blocks


def is_same_day(before: Timetable | None, after: Timetable) -> bool:
    """Whether the new timetable is a revision of the old one, so that results and locks still mean something."""
    return 2 * len({trip.order for trip in before or ()}.intersection(trip.order for trip in after)) >= len(after)


def with_day(project: Project, day: Day, labels: dict[str, str], **fields: Any) -> Project:
    if not is_same_day(project.timetable, day.timetable):
        project = _without_sample_rules(project)
        known = day.timetable.places | day.deadheads.places
        places = tuple(place for place in project.rules.break_places or () if place in known)
        depot = project.rules.depot if known.issuperset(project.rules.depots) else DEFAULT_DEPOT
        cap = (
            None
            if isinstance(project.rules.max_buses, tuple) and depot != project.rules.depot
            else project.rules.max_buses
        )
        rules = replace(project.rules, depot=depot, break_places=places or None, max_buses=cap, budget=Budget())
        rules = _with_reliefs_of(day, rules, project.timetable)
        rules = project.rules if len(project.day_types) > 1 else rules  # The other day types still use them.
        project = replace(project, rules=rules, current=None, locked=(), origin=None)
        labels = {"day_name": "", **labels} if "timetable" in labels else labels
    if not project.rules.relief_places and day.roster != project.expert:
        places = expert_reliefs(day.timetable, day.roster)
        project = replace(project, rules=replace(project.rules, relief_places=places))
    labels = {**project.labels, **labels}
    return replace(
        project, timetable=day.timetable, deadheads=day.deadheads, expert=day.roster, labels=labels, **fields
    )


def _without_sample_rules(project: Project) -> Project:
    """The sample for run cutting takes its rules with it, unless the planner has changed them."""
    is_sample = project.labels.get("sample") == CUTTING_SAMPLE.key and len(project.day_types) < 2
    return (
        replace(project, rules=Rules()) if is_sample and project.rules == read_rules(CUTTING_SAMPLE.rules) else project
    )


def _with_reliefs_of(day: Day, rules: Rules, before: Timetable | None) -> Rules:
    """Without the relief places of the day before. One that no day has had yet may come with the passing times."""
    if not day.timetable.is_blocks:
        return replace(rules, relief_places=()) if before and before.is_blocks else rules
    known = day.timetable.places | day.deadheads.places
    gone = before.places - known if before else frozenset()
    depot = rules.depot if len(rules.depots) == 1 and rules.depots[0] in known else day.rules.depot
    return replace(rules, depot=depot, relief_places=tuple(place for place in rules.relief_places if place not in gone))


def expert_reliefs(timetable: Timetable, expert: Roster | None) -> tuple[str, ...]:
    """The places at which its drivers take a bus over."""
    known = timetable.by_id
    pieces = (
        piece for duty in expert or () for piece in pieces_of(known[name] for name in duty.trips if name in known)
    )
    return tuple(sorted({piece.origin for piece in pieces if piece.start > timetable.blocks[piece.block][0].departure}))


def lasting_notes(day: Day) -> Day:
    """Without the notes about the relief places, which the page works out anew whenever those change."""
    passing = set(relief_notes(day.timetable, day.deadheads, day.rules))
    return replace(day, notes=tuple(note for note in day.notes if note not in passing))


def with_days(project: Project, days: Mapping[str, Day], labels: dict[str, str], before: Collection[str]) -> Project:
    """Each day goes into the day type of its name. Those that the same files gave `before` go, unless solved."""
    shown = project.day_type
    spare = [name for name in project.day_types if name not in days and (name in before or not name)]
    kept = [name for name in spare if project.showing(name).scenarios and name]
    spare = [name for name in spare if name not in kept]
    for name in spare[len(days.keys() - project.day_types) :]:
        project = project.without_day_type(name)
    for name, day in days.items():
        if name in project.day_types:
            project = project.showing(name)
        elif spare:
            project = replace(project.showing(spare.pop(0)), day_type=name)
        else:
            project = project.with_day_type(name)
        project = with_day(project, day, labels)
    return project.showing(shown if shown in days else next(iter(days)))


def go_back(project: Project, name: str) -> Project:
    """Take over a scenario's data and rules. If it is of another day, this day's names and locks do not apply."""
    restored = project.restored(name)
    if is_same_day(project.timetable, project.by_name[name].timetable):
        return restored
    labels = {**project.labels, "sample": "", "timetable": name, "day_name": "", "deadheads": "", WAY: ""}
    return replace(restored, labels=labels, locked=(), origin=None)


def load_sample(work: Workspace, key: str) -> None:
    """The one for run cutting brings its own rules."""
    sample = ALL_SAMPLES[key]
    if sample is CUTTING_SAMPLE:
        day = read_blocks(sample.timetable, sample.deadheads, sample.roster, sample.rules, passing=sample.passing)
    else:
        day = read_day(sample.timetable, sample.deadheads, sample.roster)
    labels = dict.fromkeys((*ALL_TABLES, WAY), "") | {"sample": key, "sample_roster": "yes"}
    work.staging = Staging(feed=work.staging.feed)
    work.update(lambda project: with_day(project, day, labels))
    if sample is CUTTING_SAMPLE:
        work.set(rules=day.rules)


def import_feed(work: Workspace, feed: Feed, **choices: Any) -> Text:
    imported = import_gtfs(feed, **choices)
    expert = work.project.expert if is_same_day(work.project.timetable, imported.timetable) else None
    day = read_day(imported.timetable, imported.deadheads, expert)
    labels = {"sample": "", "timetable": f"{feed.name} {choices['date']}", "deadheads": ""}
    before, agencies = work.project.labels, set(feed.agencies.values()) - {""}
    given = before.get("day_name") if before.get("timetable") == labels["timetable"] else ""
    labels["day_name"] = given or (f"{agencies.pop()} {choices['date']}" if len(agencies) == 1 else "")

    def change(project: Project) -> Project:
        project = with_day(project, day, labels, origin=imported.link)
        return replace(project, rules=replace(project.rules, depot=imported.depots))

    work.update(change)
    days = {work.project.day_type: replace(day, notes=feed_notes(imported))}
    work.staging = Staging(feed=feed, feed_day=imported, days=days)
    return Text("{n:,} trips are imported.", "{n:,}便を取り込みました。").format(n=len(day.timetable))


def feed_notes(imported: GtfsDay) -> tuple[Note, ...]:
    return tuple(Note(text, warning=text in imported.warnings) for text in imported.notes)
