"""Reads the files that a command names, and says what was understood."""

from argparse import Namespace
from collections.abc import Iterable
from dataclasses import replace

from solver.cli.terminal import Terminal
from solver.files import Day, Note, ReadOptions, read_day
from solver.model import InputError, Problem, Rules, Text
from solver.model.rules import DEFAULT_DEPOT


def read_input(arguments: Namespace, roster: str | None, terminal: Terminal) -> Day:
    options = ReadOptions(
        columns=dict(arguments.column),
        sheets=dict(arguments.sheet),
        day_start=arguments.day_start,
        both_ways=arguments.both_ways,
        encoding=arguments.encoding,
    )
    own = Rules() if arguments.rules is None else arguments.rules
    rules = arguments.preset.rules() if arguments.preset else own
    try:
        day = read_day(arguments.timetable, arguments.deadheads, roster, rules, depot=arguments.depot, options=options)
    except InputError as error:
        raise InputError(map(_with_flag, error.problems)) from None
    tell_understood(day, day.notes, terminal)
    return day


def tell_understood(day: Day, notes: Iterable[Note], terminal: Terminal) -> None:
    for understood in day.understood:
        terminal.tell(understood.summary)
    for note in notes:
        (terminal.warn if note.warning else terminal.tell)(note.text)


def _with_flag(problem: Problem) -> Problem:
    if (problem.field, problem.value, problem.row) != ("depot", DEFAULT_DEPOT, None):
        return problem
    fix = Text("Name your depot with --depot. {fix}", "--depot で車庫を指定してください。{fix}")
    return replace(problem, fix=fix.format(fix=problem.fix))
