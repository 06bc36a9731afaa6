"""Which workspace this browser tab shows, and how its actions report back."""

import secrets
from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import ParamSpec, TypeVar

import streamlit as st

from pages.parts.texts import md
from pages.parts.work.registry import COOKIE, REGISTRY, is_token
from pages.parts.work.workspace import Workspace
from solver.model import InputError, Text
from solver.reports.trip_names import with_trips_described

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


def workspace() -> Workspace:
    """A browser that refuses the cookie still gets a workspace, for as long as its tab is not reloaded."""
    if "token" not in st.session_state:
        token = st.context.cookies.get(COOKIE)
        st.session_state["token"] = token if is_token(token) else secrets.token_hex(16)
    return REGISTRY.get(st.session_state["token"])


def as_before(key: str, work_out: Callable[..., Value], *arguments: object) -> Value:
    """The function's value, worked out again only if the arguments differ from those that this tab gave last."""
    before: tuple[object, Value] | None = st.session_state.get(f"as-before-{key}")
    if before is None or before[0] != arguments:
        before = st.session_state[f"as-before-{key}"] = arguments, work_out(*arguments)
    return before[1]


def action(callback: Callable[Arguments, Text | None]) -> Callable[Arguments, None]:
    """Makes a widget's callback report bad input on the page, and show what it returns as a confirmation."""

    @wraps(callback)
    def act(*arguments: Arguments.args, **named: Arguments.kwargs) -> None:
        try:
            st.session_state["confirmation"] = callback(*arguments, **named)
        except InputError as error:
            st.session_state["refusal"] = error

    return act


def show_error(error: InputError) -> None:
    """A problem in a file keeps that file's ids."""
    if timetable := workspace().project.timetable:
        error = InputError(
            one if one.file else replace(one, what=with_trips_described(one.what, timetable.by_id))
            for one in error.problems
        )
    st.error(md(Text(error.say("en"), error.say("ja"))), icon=":material/error:")


def apologise(_: Exception) -> bool:
    """Stands in for a traceback, which goes to the terminal."""
    with st.container(key="fault"):
        text = Text(
            "Shigyo could not draw this page. Your work is kept. The terminal that runs Shigyo has the details.",
            "この画面を表示できませんでした。作業内容は保存されています。詳細はターミナルに出ています。",
        )
        st.error(md(text), icon=":material/error:")
    return True


def show_outcome() -> None:
    """What the last action had to say. Each outcome is shown once."""
    with st.container(key="outcome"):
        if error := st.session_state.pop("refusal", None):
            show_error(error)
        if text := st.session_state.pop("confirmation", None):
            st.toast(md(text), icon=":material/check:")
