"""The files: what each box holds, and what stands in the way of reading them."""

from functools import partial

import streamlit as st

from pages.parts import naming
from pages.parts.data import questions, reading
from pages.parts.session import action
from pages.parts.texts import label, language, md
from pages.parts.widgets import download, folded, uploader
from pages.parts.work import uploading
from pages.parts.work.intake import holds_lead
from pages.parts.work.workspace import Workspace
from solver.files import EXTENSIONS, Table
from solver.files.questions import Misplaced, Question
from solver.model import Text
from solver.model.blocks import passings_of
from solver.project import Project
from solver.reports import template

_SLOTS: dict[Table, tuple[Text, Text]] = {
    "timetable": (
        Text("Timetable", "時刻表"),
        Text(
            "A list of trips, or a matrix of stops and trips. One workbook may hold all three tables.",
            "1行1便の一覧、または停留所×便の時刻表。3つの表を1つのブックにまとめても構いません。",
        ),
    ),
    "deadheads": (
        Text("Deadheads", "回送表"),
        Text(
            "Minutes between places, the depot included, as a list or a matrix.",
            "車庫を含む地点間の回送時間（分）。一覧形式または行列形式。",
        ),
    ),
    "roster": (
        Text("Expert's roster (optional)", "現行の仕業表（任意）"),
        Text(
            "The duties that you run today, to compare with and to start from.",
            "担当者が作成した仕業表。比較の対象と計算の出発点にします。",
        ),
    ),
}
_BLOCK_SLOTS: dict[Table, tuple[Text, Text]] = {
    "blocks": (
        Text("Blocks", "車両運用"),
        Text(
            "Each bus's trips and empty runs, from pull-out to pull-in. One workbook may hold all four tables.",
            "各車両の出庫から入庫までの便と回送。4つの表を1つのブックにまとめても構いません。",
        ),
    ),
    "deadheads": (
        Text("Travel times", "移動時間"),
        Text(
            "A driver's minutes without a bus, between the depot and the relief places.",
            "運転士が車両なしで、車庫と交代地点の間を移動する時間（分）。",
        ),
    ),
    "passing": (
        Text("Passing times (optional)", "通過時刻（任意）"),
        Text(
            "When trips pass a relief place on their way.", "便が途中で交代地点を通る時刻。便の途中での交代に使います。"
        ),
    ),
    "pieces": (
        Text("Expert's pieces (optional)", "現行の仕業表（任意）"),
        Text(
            "Today's duties: which block each drives, from when to when.",
            "現行の各仕業が、どの運用に何時から何時まで乗務するか。",
        ),
    ),
}


def show(work: Workspace, of_blocks: bool = False, with_roster: bool = True) -> None:
    staging = uploading.staged(work)
    tables = [table for table in (_BLOCK_SLOTS if of_blocks else _SLOTS) if with_roster or table != "roster"]
    for column, table in zip(st.columns(len(tables)), tables, strict=True):
        with column.container(border=True, height="stretch", gap="xsmall", key=f"slot-{table}"):
            _slot(work, table, of_blocks)
    if staging.of_blocks != of_blocks:
        return
    problems = staging.error.problems if staging.error else ()
    if staging.error:
        questions.show(work, staging.error)
    if staging.uploads:
        needed = not all(isinstance(problem, Question | Misplaced) for problem in problems)
        folded(md(reading.TITLE), "understood", partial(reading.show, work), needed, icon=":material/fact_check:")


def _slot(work: Workspace, table: Table, of_blocks: bool) -> None:
    title, about = (_BLOCK_SLOTS if of_blocks else _SLOTS)[table]
    key = "travel" if of_blocks and table == "deadheads" else table
    uploader(title, f"upload-{key}", EXTENSIONS, partial(uploading.take_upload, work, table, of_blocks=of_blocks))
    held = _held(work.project, table) if holds_lead(work.project, of_blocks) else None
    pending = work.staging.of_blocks == of_blocks and work.staging.is_pending(table)
    if table == "passing" and table in work.staging.uploads and not (held or pending):
        held = Text("The file has no passing times.", "ファイルに通過時刻がありません。")
    if held:
        st.markdown(md(held))
    if pending:
        st.markdown(label("{name}: not used yet", "{name}：未反映", name=work.staging.uploads[table][0]))
    elif not held:
        st.caption(md(about))
    st.space("stretch")
    with st.container(horizontal=True):
        make = partial(template, table, language())
        download(Text("Template", "ひな形"), f"{key}.csv", make, type="tertiary", key=f"template-{table}")
        if pending or (table in ("roster", "pieces") and held):
            st.button(
                label("Remove", "取り消す"),
                f"remove-{table}",
                on_click=action(partial(uploading.withdraw, work, table)),
                type="tertiary",
                icon=":material/close:",
            )


def _held(project: Project, table: Table) -> Text | None:
    name = project.labels.get(table) or naming.source_name(project)
    if table == "timetable" and project.timetable:
        return Text("✓ {name}: {n:,} trips", "✓ {name}：{n:,}便").format(name=name, n=len(project.timetable))
    if table == "deadheads" and project.deadheads and project.deadheads.pairs:
        given = len(project.deadheads.pairs) > len(project.deadheads.estimated) or project.origin
        name = name if given else Text("Estimates", "推定値")
        return Text("✓ {name}: {n:,} pairs", "✓ {name}：{n:,}区間").format(name=name, n=len(project.deadheads.pairs))
    if table == "blocks" and project.timetable:
        return Text("✓ {name}: {n:,} blocks", "✓ {name}：{n:,}運用").format(name=name, n=len(project.timetable.blocks))
    if table == "passing" and project.timetable and (count := len(passings_of(project.timetable))):
        return Text("✓ {name}: {n:,} times", "✓ {name}：{n:,}件").format(name=name, n=count)
    if table in ("roster", "pieces") and project.expert:
        return Text("✓ {name}: {n:,} duties", "✓ {name}：{n:,}仕業").format(name=name, n=len(project.expert))
    return None
