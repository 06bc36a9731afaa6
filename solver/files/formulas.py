"""Keeps text in a CSV file from running as a spreadsheet formula, in a way that reading undoes exactly."""

import re

_RUNS = r"(?![+-][0-9]+(?:[.:][0-9]+)?\Z)\s*[=+\-@＝＋－＠]"
"""The start of a formula. A signed number or time is only a value, and stays as it is."""
_NEEDS_GUARD = re.compile(f"'*{_RUNS}")
_GUARDED = re.compile(f"'+{_RUNS}")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


def guard(text: str) -> str:
    """Put an apostrophe before a formula, and before text that would otherwise read back as a guarded one."""
    return f"'{text}" if _NEEDS_GUARD.match(text) else text


def unguard(text: str) -> str:
    """Undo `guard`, and the ="007" that other programs write to keep leading zeros."""
    if _GUARDED.match(text):
        return text[1:]
    return kept[1].strip() if (kept := _TEXT_FORMULA.fullmatch(text)) else text
