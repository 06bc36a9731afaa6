"""A roster as files."""

from collections.abc import Callable, Iterator
from functools import partial

import streamlit as st

from pages.parts import naming
from pages.parts.duties.shown import Shown, of_expert
from pages.parts.texts import label, language, md
from pages.parts.widgets import download
from pages.parts.work.workspace import Workspace
from solver.analysis.compare import Comparison, compare
from solver.audit.fleet import least_buses
from solver.files import rules_toml
from solver.model import Language, Text
from solver.model.text import in_language
from solver.project import Project
from solver.reports import buses_csv, duties_csv, duty_cards, pieces_csv, roster_csv, wall_chart, workbook
from solver.reports.printing import OVER_LIMIT
from solver.reports.tods import tods_zip

_File = tuple[Text, str, Callable[[], bytes]]
_WORKBOOK = Text("Excel workbook", "Excel ブック")


def compared(first: Shown, second: Shown) -> Comparison:
    return compare(
        first.report,
        second.report,
        (first.name, second.name),
        same_rules=first.rules == second.rules,
        same_data=(first.timetable, first.deadheads.pairs) == (second.timetable, second.deadheads.pairs),
    )


def workbook_of(shown: Shown, beside: Shown | None, language: Language, title: str = "") -> bytes:
    table = None
    if beside:
        comparison = compared(beside, shown)
        first, second = (in_language(one.name, language) for one in (beside, shown))
        rows = [(row.label, row.kind.number(row.first), row.kind.number(row.second)) for row in comparison.rows]
        table = workbook.Comparison((first, second), rows, comparison.caveats)
    result = shown.scenario.result if shown.scenario and not shown.scenario.edited else None
    least = least_buses(shown.timetable, shown.deadheads, shown.rules, shown.report.missing).buses
    return workbook.excel_workbook(
        shown.report, shown.rules, result=result, comparison=table, language=language, title=title, least_buses=least
    )


def show(work: Workspace, shown: Shown) -> None:
    project, spoken = work.project, language()
    title = naming.printed_title(project, shown.name, language())

    def make_workbook() -> bytes:
        rival = project.expert if shown.scenario and project.is_current(shown.scenario) else None
        return workbook_of(shown, of_expert(work, rival, shown.scenario) if rival else None, spoken, title)

    with st.popover(label("Download", "ダウンロード"), icon=":material/download:", key="downloads"):
        if shown.report.unmet:
            st.error(md(OVER_LIMIT))
        for heading, files in (
            (label("To print", "印刷用"), [(_WORKBOOK, "duties.xlsx", make_workbook), *_printouts(shown, title)]),
            (label("For other programs", "他のソフト用"), list(_data(shown, project))),
        ):
            with st.container(gap=None):
                st.caption(heading)
                for text, name, make in files:
                    download(text, name, make, type="tertiary")


def _printouts(shown: Shown, title: str) -> Iterator[_File]:
    cards = partial(duty_cards, shown.report, shown.timetable, language=language(), title=title)
    yield Text("Duty cards, one to a page (HTML)", "仕業表：1ページに1仕業（HTML）"), "duty-cards.html", cards
    two = Text("Duty cards, two to a page (HTML)", "仕業表：1ページに2仕業（HTML）")
    yield two, "duty-cards-2.html", partial(cards, per_page=2)
    four = Text("Pocket cards, four to a page (HTML)", "携帯用の仕業表：1ページに4仕業（HTML）")
    yield four, "duty-cards-4.html", partial(cards, per_page=4)
    chart = partial(wall_chart, shown.report, language=language(), title=title)
    yield Text("Wall chart of all duties (HTML)", "仕業一覧（箱ダイヤ、HTML）"), "wall-chart.html", chart


def _data(shown: Shown, project: Project) -> Iterator[_File]:
    yield Text("All events (CSV)", "全行路（CSV）"), "duties.csv", partial(duties_csv, shown.report)
    yield Text("List by bus (CSV)", "車両運用（CSV）"), "by-bus.csv", partial(buses_csv, shown.report)
    if shown.timetable.is_blocks:
        yield (
            Text("Duties and their pieces (CSV)", "仕業ごとの乗務（CSV）"),
            "pieces.csv",
            partial(pieces_csv, shown.report),
        )
    else:
        yield (
            Text("Duties and their trips (CSV)", "仕業と便の対応（CSV）"),
            "roster.csv",
            partial(roster_csv, shown.roster, shown.report.unmet),
        )
    yield Text("The rules used (TOML)", "適用した規則（TOML）"), "rules.toml", lambda: rules_toml(shown.rules).encode()
    if (link := project.origin) and {trip.name for trip in shown.timetable} - {""} <= link.trips.keys():
        tods = partial(tods_zip, shown.report, shown.timetable, link)
        yield Text("TODS 2.1 (zip)", "TODS 2.1 形式（zip）"), "tods.zip", tods
