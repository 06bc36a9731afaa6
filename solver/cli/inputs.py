"""Reads the files that a command names, and says what was understood."""

import re
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, TypeVar

from solver.analysis.preflight import too_few_buses
from solver.cli.terminal import Terminal
from solver.files import Day, Note, ReadOptions, read_blocks, read_day, read_days, read_rules
from solver.files.cutting import holds_blocks, holds_pieces_of, read_block_days
from solver.files.presets import sign_on_warning
from solver.files.sparse import count_missing
from solver.model import InputError, Problem, Rules, Text, depots_of
from solver.model.applying import set_in_vain
from solver.model.rules import DEFAULT_DEPOT

Read = TypeVar("Read")

ESTIMATE_THEM = Text(
    "Add them, or have them estimated: by way of other places (--chain-deadheads), "
    "or with one time for all (--default-deadhead MINUTES).",
    "回送表に追加するか、推定してください。他の地点を経由する時間（--chain-deadheads）か、"
    "一律の時間（--default-deadhead 分）を使えます。",
)


def read_input(arguments: Namespace, roster: str | None, terminal: Terminal) -> Day:
    day = _read(arguments, roster, read_day, read_blocks)
    unused = set(set_in_vain(day.timetable, day.rules)) if arguments.command == "blocks" else set()
    tell_understood(day, (note for note in day.notes if note.text not in unused), terminal)
    return day


def _read(
    arguments: Namespace, roster: str | None, as_trips: Callable[..., Read], as_blocks: Callable[..., Read]
) -> Read:
    """Blocks without pull-outs pass for a timetable, until their roster turns out to be one of pieces."""
    sources = _sources(arguments, roster)
    if not _is_cutting(arguments):
        try:
            with _depot_explained(arguments):
                return as_trips(*sources, depot=arguments.depot, options=_options(arguments))
        except InputError:
            if not ("passing" in arguments and roster and holds_pieces_of(sources[0], roster, _options(arguments))):
                raise
    return as_blocks(*sources, **_for_blocks(arguments))


def _is_cutting(arguments: Namespace) -> bool:
    """The commands that take either kind of day go by the first file, unless some of its rows are to be passed over."""
    if "passing" not in arguments:
        return False
    if arguments.command == "cut" or arguments.passing or arguments.relief_place:
        return True
    options = _options(arguments)
    is_sifted = "timetable.activities" in options.answers or any(key.startswith("timetable.") for key in options.only)
    return not is_sifted and holds_blocks(arguments.timetable, options)


def _for_blocks(arguments: Namespace) -> dict[str, Any]:
    """A column or a filter that names no table has been taken as the timetable's, and is the blocks'."""

    def renamed(picks: Mapping[str, Any]) -> dict[str, Any]:
        return {re.sub(r"^timetable\.", "blocks.", key): value for key, value in picks.items()}

    given = _options(arguments)
    options = replace(given, columns=renamed(given.columns), only=renamed(given.only))
    return {"passing": arguments.passing, "depot": arguments.depot, "options": options}


def read_each_day(arguments: Namespace, roster: str | None) -> dict[str, Day]:
    return _read(arguments, roster, read_days, read_block_days)


def read_with_roster(arguments: Namespace, terminal: Terminal) -> Day:
    """Of two files, the second is the roster. One workbook may hold everything."""
    if arguments.roster is None:
        arguments.deadheads, arguments.roster = None, arguments.deadheads
    day = read_input(arguments, arguments.roster, terminal)
    if day.roster is None:
        what = Text("There is no roster for this day.", "この日の仕業表がありません。")
        fix = Text(
            "Name its file after the timetable and the deadheads.", "時刻表、回送表に続けて仕業表を指定してください。"
        )
        raise InputError([Problem(what, fix, file=arguments.roster)])
    return day


def warn_before_solving(day: Day, terminal: Terminal) -> None:
    for warning in filter(None, (*too_few_buses(day.timetable, day.deadheads, day.rules), sign_on_warning(day.rules))):
        terminal.warn(warning)
    if day.timetable.is_blocks:
        return
    if count := count_missing(day.timetable, day.deadheads, depots_of(day.timetable, day.deadheads, day.rules)):
        text = Text(
            "Pairs of places that have no deadhead time: {count:,}. No driver makes those moves, which may cost duties "
            "or leave trips out. {fix}",
            "回送時間のない地点の組が{count:,}件あります。その区間は回送できないため、仕業数が増えたり、"
            "担当のない便が出たりすることがあります。{fix}",
        )
        terminal.warn(text.format(count=count, fix=ESTIMATE_THEM))


def _sources(arguments: Namespace, roster: str | None) -> tuple[str, str | None, str | None, str | Rules]:
    rules = arguments.preset.rules() if arguments.preset else Rules() if arguments.rules is None else arguments.rules
    if places := getattr(arguments, "relief_place", None):
        rules = replace(rules if isinstance(rules, Rules) else read_rules(rules), relief_places=tuple(places))
    return arguments.timetable, arguments.deadheads, roster, rules


def picks(arguments: Namespace) -> ReadOptions:
    """The options that every command which reads a table has."""
    return ReadOptions(
        columns=dict(arguments.column),
        sheets=_grouped(arguments.sheet),
        day=arguments.day,
        only=_grouped(arguments.only),
        answers=dict(arguments.answer),
        both_ways=arguments.both_ways,
    )


def _options(arguments: Namespace) -> ReadOptions:
    return replace(
        picks(arguments),
        day_start=arguments.day_start,
        chain_deadheads=arguments.chain_deadheads,
        default_deadhead=arguments.default_deadhead,
        encoding=arguments.encoding,
    )


def _grouped(pairs: Sequence[tuple[str, str]]) -> dict[str, list[str]]:
    return {name: [value for other, value in pairs if other == name] for name, _ in pairs}


def tell_understood(day: Day, notes: Iterable[Note], terminal: Terminal) -> None:
    for understood in day.understood:
        terminal.tell(understood.summary)
    for note in notes:
        (terminal.warn if note.warning else terminal.tell)(note.text)


@contextmanager
def _depot_explained(arguments: Namespace) -> Iterator[None]:
    fix = Text("Name your depot with --depot. {fix}", "--depot で車庫を指定してください。{fix}")
    if arguments.deadheads is None:
        fix = Text(
            "Give a deadhead table, or assume one time for every deadhead (--default-deadhead MINUTES), "
            "or name your depot with --depot. {fix}",
            "回送表を指定するか、回送時間を一律に仮定するか（--default-deadhead 分）、"
            "--depot で車庫を指定してください。{fix}",
        )
    try:
        yield
    except InputError as error:
        if arguments.command == "solve" and holds_blocks(arguments.timetable, _options(arguments)):
            what = Text("This has pull-outs, as blocks do.", "出庫の行があり、車両運用表のようです。")
            cut = Text(
                "If drivers relieve each other, use `shigyo cut`.", "途中交代がある場合は shigyo cut を使ってください。"
            )
            raise InputError([*error.problems, Problem(what, cut, file=arguments.timetable)]) from None
        raise InputError(
            replace(one, fix=fix.format(fix=one.fix))
            if (one.field, one.value, one.row) == ("depot", DEFAULT_DEPOT, None)
            else one
            for one in error.problems
        ) from None
