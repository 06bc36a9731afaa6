"""Finds a feed's tables in a zip or a folder."""

import io
import lzma
import os
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from solver.files.gtfs.table import Table
from solver.files.sources import MEGABYTE, SMALLER, Source, load
from solver.model import InputError, Problem, Text, refuse

MOST_BYTES = 200 * MEGABYTE
MOST_UNPACKED = 500 * MEGABYTE
"""Of the tables that are read; shapes and fares do not count."""
REQUIRED = ("routes.txt", "trips.txt", "stops.txt", "stop_times.txt")
CALENDARS = ("calendar.txt", "calendar_dates.txt")
USED = (*REQUIRED, *CALENDARS, "agency.txt", "frequencies.txt", "office_jp.txt")

FeedSource = Source | bytes
"""A path, the bytes of a file, or an upload's name and bytes."""

_ONE_REGION = Text("Use the feed of one operator or region.", "事業者や地域ごとのGTFSを使ってください。")
_DAMAGED = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, RuntimeError, EOFError, OSError, ValueError)


class _Entry(NamedTuple):
    path: PurePosixPath
    size: int
    read: Callable[[], bytes]


def open_feed(source: FeedSource, name: str | None = None) -> tuple[str, Mapping[str, Table]]:
    """The feed's name, and each of the tables in USED. One that the feed lacks has no rows."""
    if isinstance(source, str | os.PathLike) and os.path.isdir(source):
        name, entries = name or Path(source).resolve().name, partial(_in_folder, Path(source))
    else:
        found, data = _load((name or "GTFS", source) if isinstance(source, bytes) else source)
        name, entries = name or found, partial(_in_zip, data)
    try:
        chosen = _choose(name, entries())
        contents = {table: entry.read() for table, entry in chosen.items()}
    except InputError:
        raise
    except _DAMAGED as error:
        what = Text(
            "This cannot be opened as a GTFS feed: it is not a zip file, or it is damaged or protected.",
            "GTFSとして開けません。zipファイルではないか、壊れているか、保護されています。",
        )
        fix = Text("Download the feed's zip file again.", "GTFSのzipファイルをもう一度入手してください。")
        raise InputError([Problem(what, fix, file=name)]) from error
    return name, {table: Table(f"{name}/{table}", contents.get(table, b""), table in REQUIRED) for table in USED}


def _load(source: Source) -> tuple[str, bytes]:
    try:
        return load(source, MOST_BYTES)
    except InputError as error:
        raise InputError(replace(p, fix=_ONE_REGION) if p.fix == SMALLER else p for p in error.problems) from None


def _in_folder(folder: Path) -> list[_Entry]:
    files = (path for pattern in ("*", "*/*") for path in folder.glob(pattern) if path.name.lower() in USED)
    return [_Entry(PurePosixPath(p.relative_to(folder).as_posix()), p.stat().st_size, p.read_bytes) for p in files]


def _in_zip(data: bytes) -> list[_Entry]:
    archive = zipfile.ZipFile(io.BytesIO(data))

    def read(info: zipfile.ZipInfo) -> bytes:
        with archive.open(info) as file:
            return file.read(info.file_size)

    files = (info for info in archive.infolist() if not info.is_dir())
    return [_Entry(PurePosixPath(i.filename.replace("\\", "/")), i.file_size, partial(read, i)) for i in files]


def _choose(name: str, entries: Iterable[_Entry]) -> Mapping[str, _Entry]:
    """The tables of the outermost folder that has trips."""
    folders: dict[PurePosixPath, dict[str, _Entry]] = defaultdict(dict)
    for entry in entries:
        if entry.path.name.lower() in USED and "__MACOSX" not in entry.path.parts:
            folders[entry.path.parent][entry.path.name.lower()] = entry
    feeds = [folder for folder in folders if "trips.txt" in folders[folder]] or list(folders)
    depth = min((len(folder.parts) for folder in feeds), default=0)
    feeds = sorted(folder for folder in feeds if len(folder.parts) == depth)
    if len(feeds) > 1:
        what = Text("There are several feeds in here.", "複数のGTFSが入っています。")
        fix = Text("Make a zip file of just one of these folders.", "いずれか1つのフォルダだけをzipにしてください。")
        refuse([Problem(what, fix, ", ".join(map(str, feeds)), name)])
    tables = folders[feeds[0]] if feeds else {}
    refuse(_problems(name, tables))
    return tables


def _problems(name: str, tables: Mapping[str, _Entry]) -> Iterable[Problem]:
    missing = [table for table in REQUIRED if table not in tables]
    if not any(table in tables for table in CALENDARS):
        missing.append(" / ".join(CALENDARS))
    if missing:
        what = Text("The feed lacks {files}.", "{files} がありません。").format(files=", ".join(missing))
        fix = Text("Use a whole GTFS timetable feed.", "GTFS（静的データ）の一式を指定してください。")
        yield Problem(what, fix, file=name)
    if sum(entry.size for entry in tables.values()) > MOST_UNPACKED:
        what = Text("Its tables unpack to more than {most} MB.", "展開後の大きさが{most} MBを超えています。")
        yield Problem(what.format(most=MOST_UNPACKED // MEGABYTE), _ONE_REGION, file=name)
