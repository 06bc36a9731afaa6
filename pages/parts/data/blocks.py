"""Run cutting on the Data page: how the drivers work, making the blocks, and the relief places."""

from functools import partial

import streamlit as st

from pages.parts import naming
from pages.parts.rules import inputs
from pages.parts.session import action
from pages.parts.texts import label, md
from pages.parts.widgets import bound, download, folded, long_table, named, slow_button, typed_duration
from pages.parts.work import blocking
from pages.parts.work.intake import expert_reliefs
from pages.parts.work.workspace import Workspace
from solver.audit import KINDS
from solver.files.blocking import MAX_GIVEN_LAYOVER, MAX_LAYOVER, MIN_LAYOVER, ReliefPlace, relief_places
from solver.model import Text, Timetable, clock, place_name
from solver.model.blocks import moves_of
from solver.model.durations import read_duration
from solver.reports import blocks_csv, passing_csv

_WAYS = {
    "keep": Text("Drivers keep their bus", "運転士は出庫から入庫まで同じ車両に乗る"),
    "relieve": Text("Drivers relieve each other on the way", "運転士は途中で交代する"),
}


def ask_way(work: Workspace) -> None:
    about = label(
        "With reliefs, the buses' blocks come first, and the duties are cut from them. This is called run cutting.",
        "途中交代がある場合は、先に車両運用を決め、それを区切って仕業にします。",
    )
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        st.markdown(f"**{label('How do your drivers work?', '乗務の方式')}**", help=about, width="content")
        st.radio(
            label("How do your drivers work?", "乗務の方式"),
            **named(_WAYS, markdown=True),
            **bound("way", blocking.way(work.project), partial(blocking.choose, work)),
            horizontal=True,
            label_visibility="collapsed",
        )


def offer_to_make(work: Workspace) -> None:
    timetable, deadheads = work.day()
    given = sum(bool(trip.block) for trip in timetable)
    text = Text(
        "The timetable does not say which bus runs each trip. Shigyo builds blocks with the fewest buses.",
        "時刻表に車両運用の指定がないため、車両数が最少になるように作成します。",
    )
    if given:
        text = Text(
            "The timetable names the block of {given:,} of its {n:,} trips. Shigyo adds the empty runs, and builds "
            "blocks for any other trips.",
            "{n:,}便のうち{given:,}便に車両運用の指定があります。出入庫と回送を加え、指定のない便の運用は新たに作成します。",
        ).format(given=given, n=len(timetable))
    with st.container(border=True, key="making-blocks"):
        st.markdown(f"**{label('Next: the blocks', '次に車両運用を作ります')}**  \n{md(text)}")
        if work.project.origin and not blocking.streets(work):
            st.caption(
                label(
                    "For reliefs in mid-trip, import the feed again first.",
                    "便の途中で交代するには、先に GTFS を取り込み直してください。",
                )
            )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            with st.container(width=200):
                least = work.project.rules.min_turnaround or MIN_LAYOVER
                typed_duration(Text("Least layover", "折返し時間の下限"), str(least), key="min-layover")
            with st.container(width=260):
                most = Text("Back to the depot if idle for over", "これを超える空きは入庫する")
                typed_duration(most, str(MAX_GIVEN_LAYOVER if given else MAX_LAYOVER), key="max-layover")
            if given:
                st.checkbox(label("Build all blocks anew", "すべての運用を作り直す"), key="rebuild")
            make, doing = Text("Make the blocks", "車両運用を作る"), Text("Making the blocks", "車両運用を作成中")
            slow_button(make, "make-blocks", doing, partial(_make, work), disabled=not deadheads.pairs)


def _make(work: Workspace) -> Text:
    state = st.session_state
    least, most = (read_duration(state[key]) for key in ("min-layover", "max-layover"))
    return blocking.make(work, min_layover=least, max_layover=most, rebuild=state.get("rebuild", False))


def choose_reliefs(work: Workspace) -> None:
    project = work.project
    inputs.show(work, "relief_places")
    places = work.remember(relief_places, *work.day(), project.rules.depots[0])
    offers = {
        "suggested": (Text("Use the suggested", "おすすめの地点にする"), [one.name for one in places if one.suggested]),
        "expert": (
            Text("Use the expert's", "現行の交代地点にする"),
            work.remember(expert_reliefs, project.timetable, project.expert),
        ),
    }
    with st.container(horizontal=True, gap="xsmall"):
        for key, (text, names) in offers.items():
            if names and set(names) != set(project.rules.relief_places):
                take = action(partial(inputs.change, work, "relief_places", partial(tuple, names)))
                about = md(naming.joined([place_name(name) for name in names]))
                st.button(f"{md(text)} ({len(names)})", f"reliefs-{key}", about, take)
    title = label("The places that most blocks pass", "多くの運用が通る地点")
    folded(title, "relief-candidates", partial(_candidates, places), type="compact")


def _candidates(places: list[ReliefPlace]) -> None:
    header = [Text("Place", "地点"), Text("Blocks", "運用数"), Text("Min from the depot", "車庫から（分）")]
    rows = [(place_name(one.name), one.blocks, one.minutes, one.suggested) for one in places]
    long_table([*header, Text("Suggested", "おすすめ")], rows, 250)


def listing(work: Workspace, timetable: Timetable) -> None:
    header = [Text("Block", "運用"), Text("What", "内容"), Text("Trip", "便番号"), Text("Start", "開始時刻")]
    header += [Text("End", "終了時刻"), Text("From", "出発地点"), Text("To", "到着地点"), Text("Route", "系統")]
    long_table(header, work.remember(_rows, timetable))
    with st.container(horizontal=True):
        download(Text("Blocks (CSV)", "車両運用（CSV）"), "blocks.csv", partial(blocks_csv, timetable))
        download(Text("Passing times (CSV)", "通過時刻（CSV）"), "passing.csv", partial(passing_csv, timetable))


def _rows(timetable: Timetable) -> list[tuple[object, ...]]:
    return [
        (
            *(move.block, KINDS["wait" if move.kind == "layover" else move.kind], move.trip_id),
            *(clock(move.start), clock(move.end), place_name(move.origin), place_name(move.destination), move.route),
        )
        for move in moves_of(timetable)
    ]
