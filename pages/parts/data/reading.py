"""What was understood of each file: its first rows, and the means to pick sheets, columns and rows."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from pages.parts.data import questions
from pages.parts.texts import label, md, say, words
from pages.parts.widgets import bound, long_table, named, remembered
from pages.parts.work import uploading
from pages.parts.work.staging import Upload
from pages.parts.work.workspace import Workspace
from solver.files import ENCODINGS, READ_FIELDS, Table, Understood, peek
from solver.files.options import listed
from solver.files.questions import without_flags
from solver.model import InputError, Text, clock

_AS_FOUND = Text("As the file shows", "ファイルから判断")
TITLE = Text("What was understood, and reading options", "読み取った内容と読み込み設定")
_ANSWERS: Mapping[str, tuple[Text, Mapping[str, Text]]] = {
    "timetable.clock": (
        Text("Times of day are", "時刻の書き方"),
        {
            "24h": Text("Hours and minutes", "24時間制"),
            "12h": Text("On a 12-hour clock", "12時間制"),
            "minutes": Text("Minutes after midnight", "0時からの分数"),
            "seconds": Text("Seconds after midnight", "0時からの秒数"),
            "h.mm": Text("With a point: 6.30 is 6:30", "小数点区切り（6.30 は 6:30）"),
            "hours": Text("Decimal hours: 6.50 is 6:30", "時間の小数（6.50 は 6:30）"),
        },
    ),
    "timetable.sections": (
        Text("Titled sections are", "見出しで分かれた部分"),
        {"days": Text("Day types", "別々のダイヤ")},
    ),
    "deadheads.unit": (
        Text("Deadhead times are in", "回送時間の単位"),
        {
            "minutes": Text("Minutes", "分"),
            "seconds": Text("Seconds", "秒"),
            "mm:ss": Text("Minutes:seconds", "分:秒"),
            "hours": Text("Hours", "時間"),
            "days": Text("Days", "日"),
        },
    ),
    "deadheads.zeros": (
        Text("A deadhead of 0 means", "回送時間 0 の意味"),
        {"drivable": Text("No time", "0分"), "closed": Text("No road", "回送できない")},
    ),
}
_UNFOLDED = {field.name: field.label for field in READ_FIELDS["timetable"][:5]}
"""The columns that a matrix of stops and trips gives."""
_RARE = ("origin_label", "destination_label", "headsign", "timing_points")
"""Fields for the cards alone, which are offered only where the file has them."""


def as_on_screen(note: Text) -> Text:
    """A reader's note cites a flag, where a planner needs the place of its box."""
    if not any(flag in note.en for flag in ("(--answer ", "(--both-ways", "(--column ")):
        return without_flags(note)
    return Text('{note} See "{title}".', "{note}「{title}」で指定できます。").format(
        note=without_flags(note), title=TITLE
    )


def show(work: Workspace) -> None:
    staging = work.staging
    day = None if staging.error else staging.days.get(work.project.day_type)
    read = {one.table: one for one in day.understood} if day else {}
    questions.answered(work)
    failing = [table for table in staging.tables if staging.error and staging.is_pending(table)]
    for table in sorted(staging.tables, key=lambda table: table not in failing):
        if (upload := _source(work, table, read)) is None:
            continue
        try:
            seen = work.remember(peek, upload, table, staging.options)
        except InputError:
            continue  # The file does not open at all, and the message above says why.
        st.markdown(f"**{md(read.get(table, seen).summary)}**")
        if seen.first_rows:
            long_table([_header(seen, name) for name in seen.headers], seen.first_rows)
        _picks(work, read.get(table, seen))
        _filter(work, seen)
    _options(work)


def _header(seen: Understood, name: str) -> Text:
    return _UNFOLDED[name] if seen.is_matrix and seen.table == "timetable" and name in _UNFOLDED else Text(name, name)


def _source(work: Workspace, table: Table, read: Mapping[Table, Understood]) -> Upload | None:
    """The table's own file, or the timetable's workbook where that holds it or fails on it."""
    uploads, error = work.staging.uploads, work.staging.error
    is_blamed = error and any(getattr(problem, "table", None) == table for problem in error.problems)
    return uploads.get(table) or (uploads.get(work.staging.lead) if table in read or is_blamed else None)


def _pick(work: Workspace, option: str, key: str, value: Any) -> None:
    """None takes the pick back."""
    picks = {**getattr(work.staging.options, option), key: value}
    uploading.change(work, **{option: {key: value for key, value in picks.items() if value is not None}})


def _picks(work: Workspace, read: Understood) -> None:
    if len(read.sheets) > 1:
        chosen = bound(
            f"sheet-{read.table}", list(read.joined), lambda names: _pick(work, "sheets", read.table, names or None)
        )
        st.multiselect(label("Sheets", "シート"), read.sheets, **chosen, select_all=False, placeholder="")
    if read.is_matrix and not work.staging.error:
        return
    columns = {"": words("(none)", "（なし）"), **{header: header for header in read.headers}}
    with st.grid("auto", min_column_width=170, gap="xsmall"):
        for field in (one for one in READ_FIELDS[read.table] if one.name not in _RARE or one.name in read.columns):
            key = f"{read.table}.{field.name}"
            chosen = bound(f"column-{key}", read.columns.get(field.name, ""), partial(_pick, work, "columns", key))
            st.selectbox(md(field.label), **named(columns), **chosen)


def _filter(work: Workspace, seen: Understood) -> None:
    """A control for each column that is filtered by, and one to add another."""
    only = work.staging.options.only
    if not seen.values:
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        added = st.selectbox(
            label("Keep only some rows, by", "行を絞り込む列"),
            list(seen.values),
            None,
            **remembered(f"filter-{seen.table}"),
            placeholder=words("All rows", "すべての行"),
            width=220,
        )
        for header in (header for header in seen.values if header == added or f"{seen.table}.{header}" in only):
            key = f"{seen.table}.{header}"
            values = {value: value or words("(empty)", "（空欄）") for value in seen.values[header]}
            keep = partial(_keep, work, key)
            st.multiselect(
                md(header),
                **named(values),
                **bound(f"only-{key}", list(listed(only.get(key))), keep),
                placeholder=words("All", "すべて"),
            )


def _keep(work: Workspace, key: str, values: list[str]) -> None:
    _pick(work, "only", key, values or None)


def _answer(work: Workspace, key: str, value: str) -> None:
    _pick(work, "answers", key, value or None)


def _options(work: Workspace) -> None:
    options = work.staging.options
    with st.grid("auto", min_column_width=170, gap="xsmall"):
        if not work.staging.of_blocks:
            st.selectbox(
                label("The service day begins at", "営業日の始まり"),
                **named({minute: clock(minute) for minute in range(0, 12 * 60 + 1, 30)}),
                **bound("day-start", options.day_start, lambda minute: uploading.change(work, day_start=minute)),
                help=label(
                    "Earlier departures belong to the end of the day.",
                    "これより前に出発する便は、その日の深夜便として扱います。",
                ),
            )
        for key, (title, choices) in _ANSWERS.items():
            if key.partition(".")[0] not in work.staging.tables:
                continue
            chosen = bound(f"option-{key}", options.answers.get(key, ""), partial(_answer, work, key))
            st.selectbox(md(title), **named({"": _AS_FOUND, **choices}), **chosen)
        st.selectbox(
            label("Text encoding", "文字コード"),
            **named({"": say(Text("Detect", "自動判定")), **{name: name for name in ENCODINGS}}),
            **bound("encoding", options.encoding or "", lambda name: uploading.change(work, encoding=name or None)),
        )
    st.checkbox(
        label("A deadhead given one way serves both ways", "片方向だけの回送時間を逆方向にも使う"),
        **bound("both-ways", options.both_ways, lambda both: uploading.change(work, both_ways=both)),
    )
