"""Shigyo, a bus crew scheduler. The names below are its public API; all else may change."""

from solver.audit import check
from solver.engine import solve
from solver.model import (
    ContinuousDriving,
    Costs,
    Deadheads,
    Duty,
    InputError,
    RequiredBreak,
    Result,
    Roster,
    Rules,
    Timetable,
    Trip,
)

__all__ = [
    "ContinuousDriving",
    "Costs",
    "Deadheads",
    "Duty",
    "InputError",
    "RequiredBreak",
    "Result",
    "Roster",
    "Rules",
    "Timetable",
    "Trip",
    "check",
    "solve",
]
