"""The files behind the present day, kept so that they can be read again with other options."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from solver.files import Note, ReadOptions, Table, Understood
from solver.files.gtfs import Feed, GtfsDay
from solver.model import InputError, Timetable

Upload = tuple[str, bytes]


@dataclass(frozen=True, kw_only=True)
class Staging:
    uploads: Mapping[Table, Upload] = field(default_factory=dict)
    options: ReadOptions = field(default_factory=ReadOptions)
    understood: tuple[Understood, ...] = ()
    notes: tuple[Note, ...] = ()
    error: InputError | None = None
    """Why the uploads could not be read. The project then holds what it held before."""
    timetable: Timetable | None = None
    """What the last reading gave. If the project's timetable has changed since, the uploads are stale."""
    feed: Feed | None = None
    feed_day: GtfsDay | None = None
