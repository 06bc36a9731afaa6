"""Bad input: what is wrong, where, and how to mend it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeGuard

from solver.model.text import Language, Text

MOST_SHOWN = 20
IMPOSSIBLE = Text("This value is not possible.", "この値は使えません。")


@dataclass(frozen=True, slots=True)
class Problem:
    what: Text
    fix: Text
    value: str | None = None
    file: str | None = None
    row: int | None = None
    field: str | None = None
    """The column or setting at fault."""

    def say(self, language: Language = "en") -> str:
        row = None if self.row is None else Text("row {row}", "{row}行目").format(row=self.row).say(language)
        where = ", ".join(part for part in (self.file, row, self.field) if part)
        value = None if self.value is None else f'"{self.value}"'
        head = "".join(f"{part}: " for part in (where, value) if part)
        return f"{head}{self.what.say(language)} {self.fix.say(language)}"


class InputError(ValueError):
    """The input cannot be used. `problems` lists all that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def say(self, language: Language = "en") -> str:
        lines = [problem.say(language) for problem in self.problems[:MOST_SHOWN]]
        if (more := len(self.problems) - MOST_SHOWN) > 0:
            lines.append(Text("... and {more} more.", "ほか{more}件。").format(more=more).say(language))
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.say()


def refuse(problems: Iterable[Problem]) -> None:
    """Raise one InputError for all of the problems, if there are any."""
    if found := tuple(problems):
        raise InputError(found)


def is_whole(value: object, least: int, most: int) -> TypeGuard[int]:
    return isinstance(value, int) and not isinstance(value, bool) and least <= value <= most


def is_name(value: object) -> TypeGuard[str]:
    return isinstance(value, str) and bool(value.strip())


def whole_problems(field: str, value: object, least: int, most: int) -> list[Problem]:
    """The problem with a value that must be a whole number in a range, if it has one."""
    if is_whole(value, least, most):
        return []
    fix = Text("Use a whole number from {least} to {most}.", "{least}以上{most}以下の整数にしてください。")
    return [Problem(IMPOSSIBLE, fix.format(least=least, most=most), str(value), field=field)]


def name_problems(field: str, value: object) -> list[Problem]:
    """The problem with a value that must be an id or a place, if it has one."""
    if is_name(value):
        return []
    what = Text("This is empty or not text.", "空欄か、文字列ではありません。")
    return [Problem(what, Text("Fill in a name.", "名前を入力してください。"), str(value), field=field)]
