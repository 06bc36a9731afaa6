"""Small pieces that many screens use."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

import plotly.graph_objects as go
import streamlit as st

from pages.parts.session import action
from pages.parts.texts import as_html, language, md, say, words
from pages.parts.work.staging import Upload
from solver.files.sources import MEGABYTE, MOST_BYTES
from solver.model import InputError, Text
from solver.model.durations import hours_and_minutes, read_duration

Choice = TypeVar("Choice")

_UNSET = object()
_PLAIN_CHART = {"displayModeBar": False, "showSendToCloud": False, "doubleClick": False, "showTips": False}


def bound(key: str, value: object, on_change: Callable[[Any], Text | None]) -> dict[str, Any]:
    """A widget's arguments, such that it shows a value of the workspace and hands a change to `on_change`.

    The workspace stays the only truth: a refused change snaps back, and a reload or a second tab shows the same.

    A browser sends all its widgets' values with every request, a progress tick too. One sent before a new value had
    reached it would pass for the planner changing the value back. So a new value comes in a new widget, `key--turn`,
    and what the earlier ones still report is ignored. So does the value on another screen, or it would show as empty.
    """
    state, counter = st.session_state, f"turn-of-{key}"
    turn = state.setdefault(counter, 0)
    moved, state[f"screen-of-{key}"] = state.get(f"screen-of-{key}") != state.get("screen"), state.get("screen")
    if _language_changed(key) or moved or state.get(f"{key}--{turn}", _UNSET) != value:
        state.pop(f"{key}--{turn}", None)
        turn = state[counter] = turn + 1
        state[f"{key}--{turn}"] = value

    def changed() -> None:
        if state[counter] == turn:
            action(on_change)(state[f"{key}--{turn}"])

    return {"key": f"{key}--{turn}", "on_change": changed}


def _language_changed(key: str) -> bool:
    """A browser knows a choice by its label, and keeps the old language's until it is sent the value again."""
    before, st.session_state[f"language-of-{key}"] = st.session_state.get(f"language-of-{key}", language()), language()
    return bool(before != language())


def named(options: Mapping[Choice, Text | str], markdown: bool = False) -> dict[str, Any]:
    """A choosing widget's `options` and `format_func`. Radio buttons and segmented controls read Markdown."""
    names = {option: (md if markdown else say)(name) for option, name in options.items()}
    return {"options": list(names), "format_func": lambda option: names.get(option, str(option))}


def remembered(key: str) -> dict[str, Any]:
    """A widget's arguments, such that it keeps its value when the page changes."""
    if _language_changed(key) and key in st.session_state:
        st.session_state[key] = st.session_state[key]
    return {"key": key, "persist_state": "session"}


def folded(title: str, key: str, draw: Callable[[], object], needed: bool = False, **look: Any) -> None:
    """An expander whose contents are drawn only while it is open. It opens by itself when they become needed."""
    state = st.session_state
    if needed and not (key in state and state.get(f"needed-{key}")):
        state[key] = True
    state[f"needed-{key}"] = needed
    with (box := st.expander(title, key=key, on_change="rerun", **look)):
        if box.open:
            draw()


def slow_button(text: Text, key: str, doing: Text, act: Callable[[], Text | None], **more: Any) -> None:
    """For an action that may take some seconds."""
    if st.button(md(text), key, type="primary", **more):
        with st.spinner(md(doing)):
            action(act)()
        st.rerun()


def duration_input(title: Text, minutes: int | None, typed: str = "", **more: Any) -> None:
    """A box for a length of time, which `read_duration` reads. Beside what it holds stands its other form."""
    with st.container(key=f"duration-{more['key'].partition('--')[0]}", gap=None):
        st.text_input(md(title), autocomplete="off", **more)
        in_hours = typed and not typed.lstrip("+-−").isdigit()
        unit = Text("= {n} min", "= {n}分") if in_hours else Text("min = {hours}", "分 = {hours}")
        if minutes is not None:
            st.html(f"<span class='unit'>{as_html(unit.format(n=minutes, hours=hours_and_minutes(minutes)))}</span>")


def typed_duration(title: Text, default: str, signed: bool = False, **more: Any) -> str:
    """The same for a value that is read only when a button is pressed."""
    typed, minutes = st.session_state.get(more["key"], default), None
    with suppress(InputError):
        minutes = read_duration(typed, signed)
    duration_input(title, minutes, typed, value=default, **more)
    return str(typed)


def time_limits(*seconds: int | None) -> dict[str, Any]:
    def name(limit: int | None) -> str:
        if limit is None:
            return words("No limit", "制限なし")
        return words("{n} s", "{n}秒", n=limit) if limit < 60 else words("{n} min", "{n}分", n=limit // 60)

    return named({limit or 0: name(limit) for limit in seconds})


def uploader(
    text: Text, key: str, types: Iterable[str], take: Callable[[Upload], Text | None], most_bytes: int = MOST_BYTES
) -> None:
    """Hands a file over and is empty again, so the page looks the same after a reload as before it."""
    turn = st.session_state.setdefault(f"{key}-turn", 0)

    def on_change() -> Text | None:
        if file := st.session_state[f"{key}-{turn}"]:
            st.session_state[f"{key}-turn"] = turn + 1
            return take((file.name, file.getvalue()))
        return None

    st.file_uploader(
        md(text), list(types), key=f"{key}-{turn}", on_change=action(on_change), max_upload_size=most_bytes // MEGABYTE
    )


def download(text: Text, file_name: str, make: Callable[[], bytes | str], **more: Any) -> None:
    """The file is made only when it is asked for."""
    more.setdefault("key", f"download-{file_name}")
    st.download_button(md(text), make, file_name, on_click="ignore", icon=":material/download:", **more)


def chart(figure: go.Figure, key: str, about: Text, on_pick: Callable[[dict[str, Any]], None] | None = None) -> None:
    """`on_pick` gets the point that was clicked."""
    draw = partial(st.plotly_chart, figure, theme=None, config=_PLAIN_CHART, alt=say(about))
    if on_pick is None:
        draw(key=key)
        return
    key = f"pick-{key}"
    draw(key=key, on_select=partial(_picked, key, on_pick), selection_mode="points")


def picture(figure: go.Figure, key: str, about: Text) -> None:
    """A chart that takes no notice of the pointer."""
    st.plotly_chart(figure, key=key, theme=None, config=_PLAIN_CHART | {"staticPlot": True}, alt=say(about))


def _picked(key: str, on_pick: Callable[[dict[str, Any]], None]) -> None:
    """Plotly reports a second click on the same point as an empty selection."""
    if points := st.session_state[key]["selection"]["points"]:
        st.session_state[f"last-{key}"] = points[0]
    if point := st.session_state.get(f"last-{key}"):
        on_pick(point)


@dataclass(frozen=True)
class Cell:
    text: Text | str
    style: str = ""
    """Classes of look/page.css: number, short, good, bad."""


Line = Sequence[Text | str | Cell]


def number(value: object, style: str = "") -> Cell:
    return Cell(f"{value:,}" if isinstance(value, int) else str(value), f"number {style}")


def table(header: Line, rows: Iterable[Line]) -> None:
    """A short table whose cells are shown exactly as given."""

    def line(tag: str, cells: Line) -> str:
        dressed = (cell if isinstance(cell, Cell) else Cell(cell) for cell in cells)
        return f"<tr>{''.join(f'<{tag} class={c.style!r}>{as_html(c.text)}</{tag}>' for c in dressed)}</tr>"

    st.html(f"<table class='facts'>{line('th', header)}{''.join(line('td', row) for row in rows)}</table>")


def long_table(header: Sequence[Text], rows: Sequence[Sequence[object]], height: int = 340) -> None:
    """A table that scrolls, sorts and searches."""
    columns = {
        say(name): [say(cell) if isinstance(cell := row[place], Text) else cell for row in rows]
        for place, name in enumerate(header)
    }
    st.dataframe(columns, height=min(height, 30 * len(rows) + 40), hide_index=True, row_height=30, placeholder="")


def figures(values: Mapping[Text, str], style: str = "", **more: Any) -> None:
    """A few named figures on one line. The style is a class of look/page.css: large."""
    pairs = "".join(f"<span>{as_html(name)}<b>{as_html(value)}</b></span>" for name, value in values.items())
    st.html(f"<div class='figures {style}'>{pairs}</div>", **more)


def headline(text: Text) -> None:
    st.html(f"<div class='headline' role='status'>{as_html(text)}</div>")


def tabs(names: Mapping[str, Text], key: str) -> str:
    """Like st.tabs, but only the chosen one runs, and the choice outlives a change of page or language."""
    chosen = st.segmented_control(
        md(Text("View", "表示")),
        **named(names, markdown=True),
        **remembered(key),
        default=next(iter(names)),
        required=True,
        label_visibility="collapsed",
    )
    return str(chosen)
