"""A first cut of the blocks: each piece is a duty of its own."""

from collections.abc import Iterator, Sequence

from solver.audit import Checker, DutyReport
from solver.engine.problem.tasks import Task
from solver.model import Duty


def single_pieces(checker: Checker, tasks: Sequence[Task], free: Sequence[bool]) -> list[DutyReport]:
    """Legal duties for as much of the free stretches as such pieces can hold."""
    pieces = (piece for run in _runs(tasks, free) for piece in _cut(run, checker))
    reports = (checker.duty(Duty(piece[0].ids[0], [name for task in piece for name in task.ids])) for piece in pieces)
    return [report for report in reports if report.legal]


def _runs(tasks: Sequence[Task], free: Sequence[bool]) -> list[list[Task]]:
    """Of free stretches that follow each other in a block."""
    runs: list[list[Task]] = []
    goes_on: dict[int | None, list[Task]] = {}
    for number, task in enumerate(tasks):
        if free[number] and task.stretch:
            if number not in goes_on:
                runs.append([])
            goes_on[task.stretch.next] = run = goes_on.pop(number, runs[-1])
            run.append(task)
    return runs


def _cut(run: Sequence[Task], checker: Checker) -> Iterator[Sequence[Task]]:
    """The fewest pieces that need no break, of those cuts that leave the fewest minutes out."""
    rules, stint = checker.rules, checker.rules.continuous_driving
    on_duty = [
        rules.max_span,
        rules.max_work,
        rules.meal.over if rules.meal else None,
        *(need.over for need in rules.required_breaks),
    ]
    on_duty.append(rules.break_window - rules.break_in_window if rules.break_in_window else None)
    at_the_wheel = rules.max_piece, rules.max_driving, stint.limit if stint else None
    longest = min(limit for limit in on_duty if limit is not None) - rules.sign_on - rules.sign_off
    depot, travel = checker.depots[0], checker.deadheads.minutes
    best = [(0, 0, 0, False)]  # Up to each stretch: minutes left out, pieces, and where the last begins if it is one.
    for end, last in enumerate(run, 1):
        options = [(best[-1][0] + last.arrival - last.departure, best[-1][1], end - 1, False)]
        for start in range(end - 1, -1, -1):
            minutes, ways = (
                last.arrival - run[start].departure,
                (travel(depot, run[start].origin), travel(last.destination, depot)),
            )
            if any(limit is not None and minutes > limit for limit in (longest, *at_the_wheel)):
                break
            if None not in ways and max(rules.min_piece, 1) <= minutes <= longest - sum(filter(None, ways)):
                options.append((best[start][0], best[start][1] + 1, start, True))
        best.append(min(options))
    end = len(run)
    while end:
        _, _, start, is_piece = best[end]
        if is_piece:
            yield run[start:end]
        end = start
