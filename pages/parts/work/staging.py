"""The files behind the present day, kept so that they can be read again with other options."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.files import TABLES, Day, ReadOptions, Table
from solver.files.gtfs import Feed, GtfsDay
from solver.files.questions import Question
from solver.model import InputError, Timetable
from solver.project import Project

Upload = tuple[str, bytes]
BLOCK_TABLES: tuple[Table, ...] = ("blocks", "deadheads", "passing", "pieces")


class Unblocked(NamedTuple):
    """The work as it stood before blocks were made of its timetable."""

    project: Project
    staging: "Staging"


@dataclass(frozen=True, kw_only=True)
class Staging:
    uploads: Mapping[Table, Upload] = field(default_factory=dict)
    of_blocks: bool = False
    """Whether they are a day for run cutting. The table "deadheads" is then the drivers' travel times."""
    options: ReadOptions = field(default_factory=ReadOptions)
    each_day: bool = False
    """Whether each of the timetable's day types becomes one of the project's."""
    asked: tuple[Question, ...] = ()
    """The questions that were answered, so that the answers can be changed."""
    error: InputError | None = None
    """Why the uploads could not be read. The project then holds what it held before."""
    days: Mapping[str, Day] = field(default_factory=dict)
    """What the last reading gave, by day type. If its timetables have changed since, the uploads are stale."""
    applied: "Staging | None" = None
    """The uploads and options of that reading."""
    feed: Feed | None = None
    feed_day: GtfsDay | None = None
    unblocked: Unblocked | None = None
    reliefs: tuple[Timetable | None, tuple[str, ...]] = None, ()
    """A timetable whose blocks are to be made again, and the relief places that were chosen for them."""

    @property
    def tables(self) -> tuple[Table, ...]:
        return BLOCK_TABLES if self.of_blocks else tuple(TABLES)

    @property
    def lead(self) -> Table:
        """The table that the others belong to."""
        return self.tables[0]

    def is_pending(self, table: Table) -> bool:
        """Whether the table has a file that the project does not hold yet."""
        return table in self.uploads and (not self.applied or self.applied.uploads.get(table) != self.uploads[table])
