"""Changing a roster by hand: moves, swaps, undo and redo, and locks."""

import secrets
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from pages.parts.charts.rows import Row
from pages.parts.duties.outcome import Step, last_edit
from pages.parts.duties.overlay import NEW_DUTY
from pages.parts.duties.shown import Shown
from pages.parts.naming import piece_name, trip_names
from pages.parts.session import action, show_error
from pages.parts.texts import label, md, say, words
from pages.parts.widgets import named
from pages.parts.work.workspace import Workspace
from solver.analysis import wording
from solver.analysis.editing import Draft, Editor, Option
from solver.analysis.locks import add_locks, kept_duties, remove_locks
from solver.audit import Checker, DutyReport
from solver.engine.problem.request import typed
from solver.model import Duty, InputError, Piece, Problem, Roster, Text, clock
from solver.project import Project, Scenario
from solver.reports.trip_names import with_trips_described

LAST = "last-edit"
"""Where a tab keeps the `Step` that it took last."""
LOCKED = Text(
    "This duty is locked. Unlock it to change it.", "この仕業は固定中です。編集するには固定を外してください。"
)
_VERBS = {"move": Text("Move", "移す"), "swap": Text("Swap", "入れ替える")}


def locked_ids(work: Workspace, shown: Shown) -> set[str]:
    return set(kept_duties(Roster(work.project.locked), shown.roster))


class _OvertakenError(InputError):
    """The roster is no longer the one that the tab showed."""


def _button(text: str, key: str, act: Callable[[], Text | None], **more: Any) -> None:
    """Inside a card: a refusal shows there, and a change redraws the page behind it."""
    if st.button(text, key, **more):
        try:
            st.session_state["confirmation"] = act()
        except _OvertakenError as error:
            st.session_state["refusal"] = error
            st.session_state.pop("card", None)
        except InputError as error:
            show_error(error)
            return
        st.rerun()


def _lock(work: Workspace, duties: Sequence[Duty]) -> None:
    """A duty that names no type is locked as the one that it fits best, so that a proof can take it as given."""
    checker = work.checker()
    work.set(locked=add_locks(checker, work.project.locked, (typed(checker.duty(duty)) for duty in duties)))


def unlock(work: Workspace, duties: Sequence[Duty]) -> None:
    work.set(locked=remove_locks(work.project.locked, duties))


def lock_button(work: Workspace, duty: Duty) -> None:
    if kept_duties(Roster(work.project.locked), Roster([duty])):
        _button(label("Unlock", "固定を外す"), "unlock", partial(unlock, work, [duty]), icon=":material/lock_open:")
    else:
        about = label("The next solve keeps this duty as it is.", "次の計算では、この仕業をそのまま残します。")
        _button(label("Lock", "固定する"), "lock", partial(_lock, work, [duty]), icon=":material/lock:", help=about)


def bulk_locks(work: Workspace, rows: Sequence[Row]) -> None:
    legal, locked = [row.report.duty for row in rows if not row.violations], work.project.locked
    with st.popover(label("Locks", "固定"), icon=":material/lock:", key="locks"):
        st.caption(
            label(
                "The next solve keeps locked duties, and builds the rest around them.",
                "固定した仕業は次の計算でもそのまま残し、残りの便だけを組み直します。",
            )
        )
        text = label("Lock the legal duties shown ({n})", "表示中の違反のない仕業を固定（{n}）", n=len(legal))
        st.button(text, "lock-shown", on_click=action(_lock), args=(work, legal), disabled=not legal)
        text = label("Unlock all ({n})", "すべての固定を外す（{n}）", n=len(locked))
        st.button(text, "unlock-all", on_click=unlock, args=(work, locked), disabled=not locked)


def stamp(scenario: Scenario) -> str:
    """Differs once the roster, its history or what it is judged by has changed."""
    return str(hash((scenario.name, scenario.draft, scenario.rules, scenario.timetable)))


def redraft(work: Workspace, name: str, seen: str, change: Callable[[Editor], Draft]) -> Text:
    """`seen` is the scenario's stamp as it was on the screen. Another tab may have edited or deleted it since."""

    def apply(project: Project) -> Project:
        now = project.by_name.get(name)
        if now is None or stamp(now) != seen:
            what = Text(
                "The roster had changed since this tab showed it, so the edit was not made.",
                "このタブで表示した後に仕業表が変わっていたため、編集は行いませんでした。",
            )
            fix = Text("This is how it stands now.", "現在の仕業表を表示しています。")
            raise _OvertakenError([Problem(what, fix)])
        edited = now.with_draft(change(editor_of(work, now)))
        st.session_state[LAST] = Step(now, edited, secrets.token_hex(4))
        return project.with_scenario(edited)

    work.update(apply)
    step: Step = st.session_state[LAST]
    return step.text


def undo_and_redo(work: Workspace, scenario: Scenario) -> None:
    def take(step: Callable[[Draft], Draft]) -> None:
        redraft(work, scenario.name, stamp(scenario), lambda editor: step(editor.draft))

    for key, text, keys, edits, step in (
        ("undo", Text("Undo", "元に戻す"), "Ctrl+Z", scenario.draft.done, Draft.undo),
        ("redo", Text("Redo", "やり直す"), "Ctrl+Y", scenario.draft.undone, Draft.redo),
    ):
        about = md(last_edit(scenario, edits) if edits else text)
        act = action(partial(take, step)) if edits else None
        st.button(md(text), key, about, act, type="tertiary", disabled=not edits, shortcut=keys)


def editor_of(work: Workspace, scenario: Scenario) -> Editor:
    checker = work.remember(Checker, scenario.timetable, scenario.deadheads, scenario.rules)
    return Editor(checker, scenario.draft, work.project.locked, scenario.report)


def warning(editor: Editor, trip_id: str) -> Text | None:
    """What a trip's leaving would do to its duty."""
    if (rest := editor.left_behind(trip_id, onward=True)) is None or rest.legal:
        return None
    lead = Text("Without this trip, duty {id} breaks a rule.", "この便を外すと、仕業{id}が規則に違反します。")
    if rest.pieces:
        lead = Text("Without this piece, duty {id} breaks a rule.", "この乗務を外すと、仕業{id}が規則に違反します。")
    broken = (with_trips_described(found.text, editor.trips) for found in rest.violations)
    return wording.sentences([lead.format(id=rest.duty.id), *broken])


def show(work: Workspace, scenario: Scenario, duty: DutyReport, clicked: str) -> None:
    editor = editor_of(work, scenario)
    if duty.duty.id in editor.locked_ids:
        st.info(md(LOCKED))
        return
    if not (trips := _movable(editor, duty)):
        return
    first = list(trips).index(clicked) if clicked in trips else 0
    what, moving = label("Trip", "便"), label("Move this trip", "この便を移す")
    if duty.pieces:
        what = label("A piece, or the rest of one from a new relief", "乗務（途中から選ぶと、そこに交代を作ります）")
        moving = label("Give it to another duty", "別の仕業へ移す")
    trip_id = st.selectbox(what, **named(trips), index=first, key=f"edit-trip-{duty.duty.id}-{clicked}")
    with st.container(border=True):
        st.markdown(f"**{moving}**")
        move(work, scenario, trip_id)
    if duty.pieces and all(piece.ids[0] != trip_id for piece in duty.pieces):
        return
    with st.container(border=True):
        at = editor.trips[trip_id].departure
        title = label("Swap everything from {at} with another duty", "{at}以降を別の仕業と入れ替える", at=clock(at))
        st.markdown(f"**{title}**")
        partners = _offered(editor.swaps(duty.duty.id, at))
        _choose(
            work,
            scenario,
            "swap",
            partners,
            {duty.duty.id},
            lambda now, other: now.swap_tails(duty.duty.id, other, at),
        )


def _movable(editor: Editor, duty: DutyReport) -> dict[str, str]:
    """Its trips by id. In run cutting, its pieces from each chance of relief on, by their first segments."""
    if not duty.pieces:
        return trip_names(editor.trips[event.trip_id] for event in duty.events if event.kind == "trip")
    places = editor.checker.rules.relief_places
    return {
        segment.id: "  ↳ " * bool(at) + say(piece_name(Piece(piece.segments[at:])))
        for piece in duty.pieces
        for at, segment in enumerate(piece.segments)
        if not at or (segment.origin in places and piece.start < segment.departure < piece.end)
    }


def move(work: Workspace, scenario: Scenario, trip_id: str) -> None:
    editor = editor_of(work, scenario)
    homes = _offered(editor.homes(trip_id, onward=True)) | {NEW_DUTY: words("A new duty", "新しい仕業")}
    drivers = {duty.id for duty in scenario.roster if trip_id in duty.trips}
    _choose(work, scenario, "move", homes, drivers, lambda now, home: now.move(trip_id, home or None, onward=True))
    if text := warning(editor, trip_id):
        st.warning(md(text))


def _offered(options: Sequence[Option]) -> dict[str, str]:
    return {
        option.duty_id: words(
            "{id}  {start}–{end}  legal, cost {cost:+,.0f} weighted min",
            "{id}  {start}–{end}  違反なし、コスト {cost:+,.0f}換算分",
            id=option.duty_id,
            start=clock(option.report.start),
            end=clock(option.report.end),
            cost=option.extra_cost,
        )
        for option in options
    }


def _choose(
    work: Workspace,
    scenario: Scenario,
    key: str,
    offered: dict[str, str],
    own: set[str],
    edit: Callable[[Editor, str], Draft],
) -> None:
    """The legal choices come first; any other duty is allowed too, and the check then says what breaks."""
    legal = len(offered) - (NEW_DUTY in offered)
    if st.checkbox(
        label("Also list duties where it breaks a rule", "違反になる仕業も候補に出す"), key=f"{key}-anywhere"
    ):
        others = (name for name in scenario.report.by_id if name not in offered and name not in own)
        offered = offered | {name: name for name in others}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        title = label("Duties where it is legal: {n}", "違反にならない仕業：{n}件", n=legal)
        chosen = st.selectbox(
            title, **named(offered), key=f"{key}-to-{hash(tuple(offered))}", placeholder=words("None", "なし")
        )

        def note_seen() -> None:
            """A callback belongs to the screen that was clicked, while the run after it has the roster of now."""
            st.session_state["edit-of"] = scenario.name, stamp(scenario)

        def make() -> Text | None:
            name, seen = st.session_state.pop("edit-of")
            return redraft(work, name, seen, lambda editor: edit(editor, chosen))

        _button(md(_VERBS[key]), key, make, on_click=note_seen, disabled=chosen is None, type="primary")
