"""What lies where on a timeline, as plain data for the sheet that look/timeline lays over its chart."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from pages.parts.charts import style
from pages.parts.charts import timeline as chart
from pages.parts.charts.routes import route_codes
from pages.parts.charts.rows import AnyRow, BusRow, Stint
from pages.parts.charts.timeline import View
from solver.analysis.reliefs import Turn
from solver.audit import KINDS, Event
from solver.model import Text, clock, place_name
from solver.reports.trip_names import trip_number

_PIECE = Text("Piece of block {block}", "運用{block}の乗務")
_RELIEF = Text("{on} relieves {off}", "{off}から{on}へ交代")


def sheet(rows: Sequence[AnyRow], view: View) -> dict[str, Any]:
    """An event is its start, its end, and the places in `texts` of what it is and where.

    A trip goes on with its id, the places in `texts` of its label and of that in short, and whether these need dark
    ink. In run cutting it has no id, as it cannot change hands by itself. What can is among the `handles`, each with
    the id of a segment and its kind: a piece, or a relief.
    """
    texts: dict[str, int] = {}
    trips, codes = view.timetable.by_id, route_codes(view.timetable)
    cutting = view.timetable.is_blocks

    def text(words: str) -> int:
        return texts.setdefault(words, len(texts))

    @cache
    def where(*places: str) -> int:
        return text(" → ".join(place_name(place).say(view.language) for place in dict.fromkeys(places)))

    def described(event: Event, stint: Stint) -> list[object]:
        what = KINDS[event.kind].say(view.language)
        if event.trip_id and (number := trip_number(trips[event.trip_id])):
            what = f"{what} {number}"
        facts: list[object] = [event.start, event.end, text(what), where(event.origin, event.destination)]
        if event.kind == "trip":
            route, colour = trips[event.trip_id].route, chart.look_of(event, stint.report, view).colour
            facts += [
                "" if cutting else event.trip_id,
                text(route),
                text(codes.get(route, "")),
                int(style.is_light(colour)),
            ]
        return facts

    def handles(turn: Turn, on_a_bus: bool) -> Iterator[list[object]]:
        """On a bus's row, a relief goes with the driver who takes over."""
        piece = turn.piece

        def relief(at: int, place: str, off: str, on: str) -> list[object]:
            after = next(one for one in view.timetable.blocks[piece.block] if one.departure == at and one.minutes)
            return [at, at, text(_RELIEF.format(off=off, on=on).say(view.language)), where(place), after.id, "relief"]

        if turn.relieves and piece.minutes:
            yield relief(piece.start, piece.origin, turn.relieves, turn.duty_id)
        what = text(_PIECE.format(block=piece.block).say(view.language))
        yield [piece.start, piece.end, what, where(piece.origin, piece.destination), piece.ids[0], "piece"]
        if turn.relieved_by and piece.minutes and not on_a_bus:
            yield relief(piece.end, piece.destination, turn.duty_id, turn.relieved_by)

    def line(row: AnyRow) -> dict[str, Any]:
        stints = [
            {
                "duty": stint.report.duty.id,
                "events": [described(e, stint) for e in stint.events if e.minutes or e.trip_id],
                "handles": [one for turn in stint.turns for one in handles(turn, isinstance(row, BusRow))],
            }
            for stint in row.stints
        ]
        marks = [(chart.when(found, row, view.hours), found.text.say(view.language)) for found in row.violations]
        return {"name": chart.row_name(row), "stints": stints, "marks": marks}

    pixels, heading = chart.row_pixels(rows, view)
    return {
        "rows": list(map(line, rows)),
        "texts": list(texts),
        "hours": view.hours,
        "ticks": [(at, clock(at)) for at in style.ticks(view.hours, view.ticks)],
        "overview": view.overview,
        "pixels": {
            "left": chart.left_margin(rows, view),
            "right": chart.RIGHT_MARGIN,
            "ruler": chart.RULER_PIXELS,
            "row": pixels,
            "heading": heading,
        },
    }
