"""The form, laid out from the settings' records: the core rules first, and each other group folded until it is used."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import Any

import streamlit as st

from pages.parts.rules import duty_types, inputs
from pages.parts.session import action
from pages.parts.texts import label, md
from pages.parts.widgets import folded
from pages.parts.work.workspace import Workspace
from solver.model import SETTINGS, Rules
from solver.model.applying import unused_settings
from solver.model.kinds import Rows, Table
from solver.model.rules import GROUPS, RELIEFS
from solver.model.settings import Group, settings_of, value_of


def _in_use(work: Workspace) -> set[str]:
    return {name for name in settings_of(Rules) if value_of(work.project.rules, name) != SETTINGS[name].default}


def _names(work: Workspace, group: Group) -> list[str]:
    """A setting for the other way of working is left out, unless it is set and may need clearing."""
    timetable = work.project.timetable
    hidden = set(unused_settings(timetable) if timetable else ()) - _in_use(work)
    return [name for name, setting in settings_of(Rules).items() if setting.group is group and name not in hidden]


def core(work: Workspace) -> None:
    for group in GROUPS:
        if group.core:
            with st.container(border=True):
                st.markdown(f"**{md(group.title)}**")
                _settings(work, _names(work, group))


def further(work: Workspace) -> None:
    timetable, used = work.project.timetable, _in_use(work)
    cutting = bool(timetable and timetable.is_blocks)
    for place, group in enumerate(GROUPS):
        if not group.core and (names := _names(work, group)):
            needed = not used.isdisjoint(names) or (cutting and group is RELIEFS)
            folded(f"**{md(group.title)}**", f"group-{place}", partial(_settings, work, names), needed)
    if cutting:
        st.caption(
            label(
                "Your drivers relieve each other. So there are no rides, and the blocks decide the number of buses.",
                "途中交代のある運用のため、便乗はなく、車両数は車両運用で決まります。",
            )
        )


def _settings(work: Workspace, names: Iterable[str]) -> None:
    """Plain settings stand two abreast. Tables, rows and the relief places take the whole width."""
    for wide, run in groupby(
        names, lambda name: name == "relief_places" or isinstance(inputs.record(name).kind, Table | Rows)
    ):
        with st.container() if wide else st.grid(2, min_column_width=150):
            for name in run:
                _setting(work, name)


def _setting(work: Workspace, name: str) -> None:
    setting = inputs.record(name)
    if name == "duty_types":
        duty_types.show(work)
    elif isinstance(setting.kind, Rows):
        _rows(work, name, setting.kind)
    elif isinstance(setting.kind, Table):
        if setting.can_be_off:
            inputs.show(work, name)
        else:
            st.caption(md(setting.help))
        if value_of(work.project.rules, name) is not None:
            _settings(work, (f"{name}.{key}" for key in settings_of(setting.kind.of)))
    else:
        inputs.show(work, name)


def _rows(work: Workspace, name: str, kind: Rows) -> None:
    def amend(edit: Callable[[tuple[Any, ...]], Iterable[Any]]) -> Callable[[], None]:
        return action(lambda: inputs.change(work, name, lambda: tuple(edit(value_of(work.project.rules, name)))))

    def without(gone: object) -> Callable[[], None]:
        return amend(lambda rows: (row for row in rows if row is not gone))

    setting = inputs.record(name)
    st.caption(md(setting.help))
    for place, row in enumerate(value_of(work.project.rules, name)):
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            for key in settings_of(kind.of):
                inputs.show(work, f"{name}.{place}.{key}", label_visibility="collapsed" if place else "visible")
            st.button(label("Remove", "削除"), f"remove-{name}-{place}", on_click=without(row))
    add = amend(lambda rows: (*rows, replace(setting.usual)))
    st.button(label("Add a row", "行を追加"), f"add-{name}", on_click=add, icon=":material/add:", type="tertiary")
