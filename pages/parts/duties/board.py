"""A timeline on the page: its legend, its clock, its scrolling frame and its pages."""

import json
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import plotly.graph_objects as go
import streamlit as st

from pages.parts.charts.rows import AnyRow
from pages.parts.charts.sheet import sheet
from pages.parts.charts.style import Look, text_width
from pages.parts.charts.timeline import RELIEF, VIOLATION, View, hours_of, timeline
from pages.parts.duties import overlay
from pages.parts.duties.overlay import Desk, Pick
from pages.parts.session import as_before
from pages.parts.texts import as_html, label, say
from pages.parts.widgets import named, picture, remembered
from solver.model import Text

ROWS_A_PAGE = 400
_SAMPLE_PIXELS, _LONG_KEY_PIXELS = 40, 1200
"""What an entry of the key takes besides its name, and the length at which the key is folded."""


class _Drawing(NamedTuple):
    figure: go.Figure
    legend: str
    sheet: str


def wants_overview(key: str, usually: bool = False) -> bool:
    views = {False: Text("Detail", "詳細"), True: Text("Overview", "全体")}
    return bool(
        st.segmented_control(
            label("Zoom", "表示"),
            **named(views, markdown=True),
            **remembered(key),
            default=usually,
            required=True,
            label_visibility="collapsed",
        )
    )


def show(
    rows: Sequence[AnyRow], view: View, key: str, on_pick: Pick | None = None, hint: str = "", desk: Desk | None = None
) -> None:
    """With a `hint`, a duty can be chosen from a list too."""
    if not rows:
        st.caption(label("No duties to show.", "表示する仕業はありません。"))
        return
    with st.container(gap="xxsmall"):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            key_line = st.container()
            page = rows if view.overview else _page(rows, key)
            if hint and on_pick:
                duty_ids = dict.fromkeys(stint.report.duty.id for row in rows for stint in row.stints)
                _picker(list(duty_ids), f"open-{key}", hint, on_pick)
        if view.snug:
            view = replace(view, hours=hours_of([stint.report for row in page for stint in row.stints]))
        drawing = as_before(f"drawing-{key}", _drawing, page, view)
        key_line.html(drawing.legend)
        with st.container(key=f"{'whole' if view.axis else 'frame'}-{key}", gap=None):
            picture(drawing.figure, key, overlay.ABOUT)
            overlay.show(drawing.sheet, key, on_pick, desk)


def _drawing(rows: Sequence[AnyRow], view: View) -> _Drawing:
    figure, looks = timeline(rows, view)
    return _Drawing(figure, _legend(looks), json.dumps(sheet(rows, view), ensure_ascii=False, separators=(",", ":")))


def _picker(duty_ids: Sequence[str], key: str, hint: str, on_pick: Pick) -> None:
    """The way to pick a duty by its name."""

    def picked() -> None:
        if duty_id := st.session_state[key]:
            on_pick(duty_id, "")
        st.session_state[key] = None

    title = label("Open a duty", "仕業を開く")
    st.selectbox(
        title, duty_ids, None, key=key, on_change=picked, placeholder=hint, label_visibility="collapsed", width=165
    )


def _page(rows: Sequence[AnyRow], key: str) -> Sequence[AnyRow]:
    if len(rows) <= ROWS_A_PAGE:
        return rows
    pages = -(-len(rows) // ROWS_A_PAGE)
    first = (st.pagination(pages, key=f"page-{key}-{pages}") - 1) * ROWS_A_PAGE
    page = rows[first : first + ROWS_A_PAGE]
    text = label("{a:,}–{b:,} of {n:,}", "{n:,}件中 {a:,}〜{b:,}", a=first + 1, b=first + len(page), n=len(rows))
    st.caption(text, width="content")
    return page


def _legend(looks: Collection[Look]) -> str:
    def sample(look: Look) -> str:
        if sign := {VIOLATION: "✖", RELIEF: "◆"}.get(look):
            return f"<i style='color:{look.colour}'>{sign}</i>"
        return f"<i style='background:{look.colour};height:{max(2, round(look.thickness * 16))}px'></i>"

    key = f"<div class='key'>{''.join(f'<span>{sample(look)}{as_html(look.name)}</span>' for look in looks)}</div>"
    if sum(_SAMPLE_PIXELS + text_width(say(look.name)) for look in looks) <= _LONG_KEY_PIXELS:
        return key
    return f"<details class='long-key'><summary>{key}<b>{as_html(Text('All', 'すべて'))}</b></summary></details>"
