"""The rules that are one number each, and so can be varied."""

from collections.abc import Mapping
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from solver.audit import RULES
from solver.model import InputError, Problem, Rules, Text

SETTINGS: Mapping[str, Text] = {
    "max_span": RULES["max_span"],
    "max_work": RULES["max_work"],
    "max_driving": RULES["max_driving"],
    "continuous_driving.limit": RULES["continuous_driving"],
    "break_window": Text("Length of the break window", "休憩を数える区間の長さ"),
    "break_in_window": Text("Break in every window", "区間ごとに必要な休憩"),
    "min_break": Text("Shortest break", "休憩とみなす最短時間"),
    "min_turnaround": RULES["min_turnaround"],
    "changeover": RULES["changeover"],
    "sign_on": Text("Sign-on", "始業点呼"),
    "sign_off": Text("Sign-off", "終業点呼"),
    "min_span": RULES["min_span"],
    "split_gap": Text("Gap that makes a split", "中休とする空き時間"),
    "max_split_duties": RULES["max_split_duties"],
}
LOOSER_WHEN_LOWER = frozenset(
    {"break_in_window", "min_break", "min_turnaround", "changeover", "sign_on", "sign_off", "min_span"}
)


def setting_of(rules: Rules, name: str) -> int | None:
    """None if the rule is off."""
    value: Any = rules
    for part in _path(name):
        value = getattr(value, part, None)
    return None if value is None else int(value)


def with_setting(rules: Rules, name: str, value: int) -> Rules:
    path = _path(name)
    change: dict[str, Any] = {path[-1]: value}
    if len(path) == 1:
        return replace(rules, **change)
    if rules.continuous_driving is None:
        what = Text("The rules have no limit on continuous driving.", "規則に連続運転時間の設定がありません。")
        fix = Text("Turn it on first, and say what resets it.", "先に連続運転時間とリセット条件を設定してください。")
        raise InputError([Problem(what, fix, field=name)])
    return replace(rules, continuous_driving=replace(rules.continuous_driving, **change))


def _path(name: str) -> list[str]:
    if name not in SETTINGS:
        what = Text("This is not a setting that can be varied.", "この設定は変化させられません。")
        fix = Text("Use one of: {names}.", "次のいずれかを指定してください: {names}")
        names = get_close_matches(name, SETTINGS, cutoff=0.75) or SETTINGS
        raise InputError([Problem(what, fix.format(names=", ".join(names)), name)])
    return name.split(".")
