"""How the drivers work, and the step from a timetable to blocks and back."""

from dataclasses import replace
from typing import Any, Literal

from pages.parts.work import uploading
from pages.parts.work.intake import WAY, has_blocks, lasting_notes, with_day
from pages.parts.work.staging import Staging, Unblocked
from pages.parts.work.workspace import Workspace
from solver.files import Day
from solver.files.blocking import make_blocks
from solver.files.gtfs.passing import Streets
from solver.model import Text
from solver.project import Project

Way = Literal["keep", "relieve"]


def way(project: Project) -> Way:
    said = project.labels.get(WAY)
    return "relieve" if said == "relieve" or (not said and has_blocks(project)) else "keep"


def lacks_blocks(project: Project) -> bool:
    """Whether the drivers relieve each other, but the day is still only a timetable."""
    return way(project) == "relieve" and project.timetable is not None and not has_blocks(project)


def choose(work: Workspace, chosen: Way) -> None:
    if chosen == "keep":
        unmake(work)
    work.label(**{WAY: chosen})


def streets(work: Workspace) -> Streets | None:
    """Those of the feed that the timetable came from, while it is at hand."""
    imported = work.staging.feed_day
    return imported.streets if imported and imported.timetable == work.project.timetable else None


def make(work: Workspace, **options: Any) -> Text:
    staging, before = uploading.staged(work), work.project
    timetable, places = staging.reliefs
    rules = replace(before.rules, relief_places=places) if timetable == before.timetable else before.rules
    made = make_blocks(*work.day(), rules, streets=streets(work), **options)
    day = lasting_notes(Day(made.timetable, made.travel, None, made.rules, (), made.notes))
    labels = {"blocks": "", "deadheads": "", "passing": "", WAY: "relieve"}

    def change(project: Project) -> Project:
        project = with_day(project, day, labels, origin=made.link or before.origin)
        return replace(project, rules=replace(project.rules, relief_places=made.rules.relief_places))

    work.update(change)
    day = replace(day, notes=(*day.notes, *uploading.notes_of(staging, before)))
    unblocked = Unblocked(before, staging)
    work.staging = Staging(feed=staging.feed, of_blocks=True, days={before.day_type: day}, unblocked=unblocked)
    return Text("{n:,} blocks are ready.", "{n:,}件の車両運用ができました。").format(n=len(made.timetable.blocks))


def unmake(work: Workspace) -> None:
    """Back to the timetable that the blocks were made of, if they were."""
    if (unblocked := uploading.staged(work).unblocked) is None:
        return
    before = unblocked.project
    assert before.timetable and before.deadheads
    day = Day(before.timetable, before.deadheads, before.expert, before.rules, (), ())
    labels = {"deadheads": before.labels.get("deadheads", "")}
    work.update(lambda project: with_day(project, day, labels, origin=before.origin, current=_still(project, before)))
    work.set(locked=before.locked)
    work.staging = unblocked.staging


def start_again(work: Workspace) -> None:
    places = work.project.rules.relief_places
    unmake(work)
    work.staging = replace(work.staging, reliefs=(work.project.timetable, places))


def _still(project: Project, before: Project) -> str | None:
    return before.current if before.current in project.by_name else None
