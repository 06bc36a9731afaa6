"""Locked duties: whole duties, from any roster, that the next solve keeps as they are."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from solver.audit import Checker
from solver.audit.locks import lock_faults
from solver.model import Duty, Problem, Roster, refuse


def add_locks(checker: Checker, locked: Iterable[Duty], duties: Iterable[Duty]) -> tuple[Duty, ...]:
    """The locks with these duties added. A duty whose id is taken by another lock gets a suffix."""
    locks = list(locked)
    for duty in duties:
        if not is_locked(locks, duty):
            taken = {lock.id for lock in locks}
            names = (f"{duty.id}-{n}" if n > 1 else duty.id for n in count(1))
            locks.append(replace(duty, id=next(name for name in names if name not in taken)))
    refuse(lock_problems(checker, locks))
    return tuple(locks)


def remove_locks(locked: Iterable[Duty], duties: Iterable[Duty]) -> tuple[Duty, ...]:
    gone = {_content(duty) for duty in duties}
    return tuple(lock for lock in locked if _content(lock) not in gone)


def is_locked(locked: Iterable[Duty], duty: Duty) -> bool:
    """Ids differ from roster to roster, so a duty is known by the trips that it drives."""
    content = _content(duty)
    return any(_content(lock) == content for lock in locked)


def kept_duties(before: Roster, after: Roster) -> tuple[str, ...]:
    """The ids, in `after`, of the duties that drive the same trips as a duty of `before`."""
    earlier = {_content(duty) for duty in before}
    return tuple(duty.id for duty in after if _content(duty) in earlier)


def lock_problems(checker: Checker, locked: Sequence[Duty]) -> Iterator[Problem]:
    """Why no legal roster could keep these duties. Other duties can still mend a mean, a share or too few of a type."""
    types = (replace(kind, min_count=0, min_share=0.0, max_share=None) for kind in checker.rules.duty_types)
    rules = replace(checker.rules, max_mean_span=None, max_mean_work=None, duty_types=tuple(types))
    return lock_faults(Checker(checker.timetable, checker.deadheads, rules).roster(Roster(locked)).violations)


def _content(duty: Duty) -> frozenset[str]:
    return frozenset(duty.trips or duty.rides)
