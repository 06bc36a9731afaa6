"""Printable duty cards (仕業表): one self-contained HTML file, with one, two or four cards to a page."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape

from solver.analysis.buses import number_buses
from solver.analysis.reliefs import Turn, turns
from solver.audit import KINDS, REST, DutyReport, Event, Report
from solver.model import Language, Problem, Text, Timetable, clock, place_name, refuse
from solver.model.durations import hours_and_minutes
from solver.model.problems import IMPOSSIBLE
from solver.reports.card_fitting import Line, Room, Side, fitted
from solver.reports.pay import PAY, has_pay_terms
from solver.reports.printing import html_page, over_limit
from solver.reports.stops import points_passed, printed_stops
from solver.reports.trip_names import LONGEST_NUMBER, with_trips_described
from solver.reports.workings import bus_names, event_buses, outing_numbers

PER_PAGE: Mapping[int, Room] = {1: Room(55, 61.5), 2: Room(36.5, 44), 4: Room(26.5, 27)}
_COLUMNS = {
    "start": Text("Start", "発"),
    "end": Text("End", "着"),
    "what": Text("What", "種別"),
    "route": Text("Route", "系統"),
    "headsign": Text("Headsign", "行先表示"),
    "origin": Text("From", "発地"),
    "destination": Text("To", "着地"),
    "trip": Text("Trip", "便番号"),
    "minutes": Text("Min", "分"),
}
_HEADS = {**_COLUMNS, "way": Text("Route, from → to [headsign]", "系統　発地 → 着地［行先表示］")}
_ON_SMALL_CARDS = {2: ("start", "end", "route", "origin", "destination"), 4: ("start", "end", "way")}


def duty_cards(
    report: Report, timetable: Timetable, *, language: Language = "en", title: str = "", per_page: int = 1
) -> bytes:
    """`title` heads each card: the day's name. Four to a page are pocket cards, without timing points."""
    fix = Text("Use 1, 2 or 4.", "1、2、4のいずれかにしてください。")
    refuse([] if per_page in PER_PAGE else [Problem(IMPOSSIBLE, fix, str(per_page), field="per_page")])
    name = Text("Duty cards", "仕業表").say(language)
    buses, printer = number_buses(report), _Printer(report, timetable, turns(report), language, per_page)
    cards = [
        f'<section class="card"><div class="head"><p class="top"><span><b>{name}</b> {escape(title)}</span>'
        f"<span>{number} / {len(report.duties)}</span></p>{head}</div>{table}</section>\n"
        for number, duty in enumerate(report.duties, 1)
        for head, table in printer.cards(duty, buses[duty.duty.id])
    ]
    sheets = ("".join(cards[at : at + per_page]) for at in range(0, len(cards), per_page))
    body = "".join(f'<div class="sheet of-{per_page}">{sheet}</div>' for sheet in sheets)
    paper = f"size: {'landscape' if per_page == 2 else 'portrait'}; margin: 12mm;"
    return html_page(f"{name} {title}".strip(), "cards.css", paper, body, language)


@dataclass(frozen=True)
class _Printer:
    report: Report
    timetable: Timetable
    turns: Mapping[str, Sequence[Turn]]
    language: Language
    per_page: int

    def cards(self, duty: DutyReport, buses: Sequence[int]) -> Iterator[tuple[str, str]]:
        """The head and the table of its card, and of any that it runs over to."""
        rows = list(self._rows(duty, buses))
        rows = list(self._with_reliefs(duty, rows)) if duty.pieces else rows
        columns = _ON_SMALL_CARDS.get(self.per_page) or _full_columns(rows)
        heads = [_HEADS[key].say(self.language) for key in columns]
        lines = [Line(row["kind"], tuple(row[key] for key in columns), row["below"], row["lead"]) for row in rows]
        broken = Text("This duty breaks the rules.", "この仕業は規則に違反しています。").say(self.language)
        told = (with_trips_described(found.text, self.timetable.by_id) for found in duty.violations)
        faults = " ".join(text.say(self.language) for text in told)
        warnings = [f"<b>{broken}</b> {escape(faults)}"] if faults else []
        warnings += filter(None, [escape(over_limit(self.report, self.language))])
        warning = " ".join(warnings)
        sides = fitted(lines, heads, warning, PER_PAGE[self.per_page])
        for number, side in enumerate(sides, 1):
            part = f" <small>({number}/{len(sides)})</small>" if len(sides) > 1 else ""
            yield self._head(duty, buses, part), _table(side, heads, warning)

    def _head(self, duty: DutyReport, buses: Sequence[int], part: str) -> str:
        totals = [
            (Text("Depot", "車庫"), place_name(duty.depot).say(self.language)),
            (Text("Bus", "車両"), bus_names(buses)),
            (Text("Span", "拘束時間"), hours_and_minutes(duty.span)),
            (Text("Work", "労働時間"), hours_and_minutes(duty.work)),
            (Text("Driving", "運転時間"), hours_and_minutes(duty.driving)),
            (Text("Breaks", "休憩時間"), hours_and_minutes(duty.breaks)),
            *([(PAY, hours_and_minutes(round(duty.pay)))] if has_pay_terms(self.report.rules) else []),
            (Text("Trips", "便数"), str(duty.trip_count)),
        ]
        figures = (f"<div><dt>{name.say(self.language)}</dt><dd>{escape(value)}</dd></div>" for name, value in totals)
        kind = f'<small class="type">{escape(duty.type_name)}</small>' if duty.type_name else ""
        bars = (f'<i class="{_kind(event)}" style="flex:{event.minutes}"></i>' for event in duty.events)
        return (
            f"<header><h1><small>{Text('Duty', '仕業').say(self.language)}</small> {escape(duty.duty.id)}{part}{kind}"
            f"</h1><p>{clock(duty.start)} – {clock(duty.end)}</p></header><dl>{''.join(figures)}</dl>"
            f'<div class="strip">{"".join(bars)}</div>'
        )

    def _rows(self, duty: DutyReport, buses: Sequence[int]) -> Iterator[dict[str, str]]:
        block, stops = "", printed_stops(duty.events, self.timetable)
        for event, (origin, destination), bus in zip(duty.events, stops, event_buses(duty, buses), strict=True):
            trip = self.timetable.by_id.get(event.trip_id)
            what = KINDS[event.kind].say(self.language)
            if event.kind == "pull_out" and len(set(buses)) > 1 and not duty.pieces:
                what += Text(" (bus {bus})", "（車両 {bus}）").format(bus=bus).say(self.language)
            row = {
                "kind": _kind(event),
                "start": clock(event.start),
                "end": clock(event.end),
                "what": what,
                "route": trip.route if trip else "",
                "headsign": trip.headsign if trip else "",
                "origin": place_name(origin).say(self.language),
                "destination": place_name(destination).say(self.language) if trip or origin != destination else "",
                "trip": trip.name if trip else "",
                "minutes": str(event.minutes),
                "below": _timing_points(event, self.timetable) if trip and event.kind == "trip" else "",
                "lead": "",
            }
            is_named = self.per_page == 1 and not duty.pieces
            if is_named and trip and event.kind == "trip" and trip.block not in ("", block):
                block = trip.block
                text = Text("{points}  (block {block})", "{points}  （運用 {block}）")
                row["below"] = text.format(points=row["below"], block=block).say(self.language).strip()
            yield row if self.per_page == 1 else _condensed(row, pocket=self.per_page == 4)

    def _with_reliefs(self, duty: DutyReport, rows: Sequence[dict[str, str]]) -> Iterator[dict[str, str]]:
        """A line before each piece and after it says with whom the driver changes, where and when."""
        numbers, own = list(outing_numbers(duty)), self.turns[duty.duty.id]

        def line(at: int, text: Text) -> dict[str, str]:
            said = {"kind": "relief", "start": clock(at), "below": text.say(self.language)}
            return dict.fromkeys([*_HEADS, "lead"], "") | said

        for at, (row, number, event) in enumerate(zip(rows, numbers, duty.events, strict=True)):
            turn = None if number is None else own[number]
            if turn and number not in numbers[:at]:
                yield line(turn.piece.start, turn.taking_over)
            yield row
            if turn and number not in numbers[at + 1 :] and (not turn.closes_block or event.kind != "pull_in"):
                yield line(turn.piece.end, turn.handing_over)


def _condensed(row: dict[str, str], *, pocket: bool) -> dict[str, str]:
    """A trip goes by its route alone. On a pocket card, an empty run has its end, and a pause no place."""
    name = row["route"] or row["trip"]
    name = name if row["kind"] == "trip" else f"{row['what']} {name}".strip()
    sign = "" if row["headsign"] in row["destination"] else f"[{row['headsign']}]"
    if not pocket:
        return row | {"route": name, "below": f"{sign}  {row['below']}".strip()}
    if not row["trip"] and row["kind"] != "travel":
        is_empty_run = row["kind"] in ("pull_out", "deadhead") and row["destination"]
        return row | {"way": f"{name} → {row['destination']}" if is_empty_run else name, "below": ""}
    return row | {"way": f"{name}  {row['origin']} → {row['destination']}  {sign}".rstrip(), "lead": name, "below": ""}


def _full_columns(rows: Sequence[Mapping[str, str]]) -> Sequence[str]:
    """Where routes and headsigns name the trips, long ids such as a feed's would only crowd them."""
    trips = [row for row in rows if row["trip"]]
    if not any(row["headsign"] for row in trips):
        return [key for key in _COLUMNS if key != "headsign"]
    crowding = all(row["route"] for row in trips) and any(len(row["trip"]) > LONGEST_NUMBER for row in trips)
    return [key for key in _COLUMNS if key != "trip" or not crowding]


def _timing_points(event: Event, timetable: Timetable) -> str:
    return " · ".join(
        name if at is None else f"{clock(at)}\u00a0{name}" for name, at in points_passed(event, timetable)
    )


def _kind(event: Event) -> str:
    return "rest" if event.kind in REST else event.kind


def _table(side: Side, heads: Sequence[str], warning: str) -> str:
    top = (f'<th style="width:{width:.1f}em">{name}</th>' for name, width in zip(heads, side.widths, strict=True))
    return (
        f'<div style="font-size:{side.scale:.2f}em">'
        + (f'<p class="faults">{warning}</p>' if warning else "")
        + f"<table><thead><tr>{''.join(top)}</tr></thead>{''.join(map(_row, side.lines))}</table></div>"
    )


def _row(line: Line) -> str:
    if line.is_sentence:
        cells = f'<td>{line.cells[0]}</td><td colspan="{len(line.cells) - 1}">{escape(line.below)}</td>'
        return f'<tbody class="{line.kind}"><tr>{cells}</tr></tbody>'
    *first, last = line.cells
    lead = f"<b>{escape(line.lead)}</b>" if line.lead else ""
    cells = "".join(f"<td>{escape(cell)}</td>" for cell in first) + f"<td>{lead}{escape(last[len(line.lead) :])}</td>"
    below = f'<tr><td colspan="2"></td><td colspan="{len(line.cells) - 2}">{escape(line.below)}</td></tr>'
    return f'<tbody class="{line.kind}"><tr>{cells}</tr>{below if line.below else ""}</tbody>'
