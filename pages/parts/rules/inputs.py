"""Ties the inputs of the form to the rules in the project."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from pages.parts.texts import say
from pages.parts.widgets import bound
from pages.parts.work.workspace import Workspace
from solver.analysis.settings import SETTINGS
from solver.model import InputError, Problem, Text
from solver.model.rules import LONGEST


def change(work: Workspace, **settings: Any) -> None:
    if "split_gap" in settings and settings["split_gap"] is None:
        settings["max_split_duties"] = None
    try:
        work.update(lambda project: replace(project, rules=replace(project.rules, **settings)))
    except InputError as error:
        raise InputError(map(_in_plain_words, error.problems)) from None


def _in_plain_words(problem: Problem) -> Problem:
    """The model names settings as rules.toml does."""
    en, ja = problem.fix.en, problem.fix.ja
    for key, name in SETTINGS.items():
        en, ja = en.replace(key, f'"{name.en}"'), ja.replace(key, f"「{name.ja}」")
    return replace(problem, fix=Text(en, ja), field=say(SETTINGS.get(problem.field or "", problem.field or "")))


def setting(work: Workspace, name: str) -> dict[str, Any]:
    return bound(name, getattr(work.project.rules, name), lambda value: change(work, **{name: value}))


def minutes(title: str, key: str, value: int, on_change: Callable[[int], None], **more: Any) -> None:
    st.number_input(title, 0, LONGEST, step=5, **bound(key, value, on_change), **more)


def whole_numbers(text: str) -> list[int]:
    """The numbers in something typed, in digits of either width, whatever parts them."""
    plain = unicodedata.normalize("NFKC", text)
    if not re.fullmatch(r"[\s,、;+]*([0-9]{1,6}([\s,、;+]+|$))+", plain):
        what = Text("This is not a list of whole numbers.", "整数の並びとして読めません。")
        raise InputError([Problem(what, Text("Write it like 15, 30.", "「15, 30」のように入力してください。"), text)])
    return [int(digits) for digits in re.findall("[0-9]+", plain)]
