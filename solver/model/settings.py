"""The record that declares a setting, and what follows from it for any dataclass of settings.

A setting's name is its path in the rules file, such as `costs.work`. A row has its number in the path too, as in
`required_breaks.0.over`.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from typing import Any, Literal, NamedTuple, TypeVar

from solver.model.kinds import Kind, Rows, Table, impossible
from solver.model.problems import Problem, refuse
from solver.model.text import Text

OFF = Text("off", "なし")

Owner = TypeVar("Owner")


class Group(NamedTuple):
    title: Text
    core: bool = False
    """Whether it is one of the four core rules, which the form shows first and never folds."""


@dataclass(frozen=True)
class Setting:
    kind: Kind
    label: Text
    help: Text
    group: Group | None = None
    """Where the form shows it. A setting inside a table goes with its table."""
    default: Any = field(default_factory=lambda: MISSING)
    """MISSING if it must be given."""
    off: Any = field(default_factory=lambda: MISSING)
    """The value that turns the rule off; MISSING if there is none."""
    looser: Literal["higher", "lower"] | None = None
    """The way in which more duties become legal. A whole number that has one can be swept."""
    usual: Any = None
    """A value to start from: for a sweep of a rule that is off, a table that is turned on, or a row that is added."""
    needs: str | None = None
    """The key of a setting beside it, without which it means nothing."""
    instead_of: str | None = None
    """The key of a setting beside it, which turning this one on turns off."""
    at_most: str | None = None
    below: str | None = None
    """The keys of settings beside it that bound it."""
    core: bool = False
    """Whether a rules file states it even at its default."""
    in_presets: bool = False
    """Whether a preset sets it. The others are the operator's own, and a preset leaves them alone."""
    seen_by: Literal["all bounds", "bounds by paid time", "no bounds"] = "all bounds"
    """Which of pricing's completion bounds know the rule. A proof first tries without the rules that they do not."""
    counts_break: bool = False
    """Whether the rule depends on a duty's minutes of break, which those bounds know only in coarse steps."""

    @property
    def can_be_off(self) -> bool:
        return self.off is not MISSING

    def is_on(self, value: object) -> bool:
        return not self.can_be_off or value != self.off

    def show(self, value: Any) -> Text:
        """The value in words."""
        if not self.is_on(value):
            return OFF
        if not isinstance(self.kind, Rows):
            return self.kind.show(value)
        rows = [_row_in_words(row, self.kind.phrase) for row in value]
        return Text("; ".join(row.en for row in rows), "、".join(row.ja for row in rows))


def _row_in_words(row: Any, phrase: Text | None) -> Text:
    parts = [(key, part, getattr(row, key)) for key, part in settings_of(type(row)).items()]
    if phrase:
        return phrase.format(**{key: part.show(value) for key, part, value in parts})
    name, *on = ((part.label, part.show(value)) for _, part, value in parts if part.is_on(value))
    en, ja = (f"{label.en}: {shown.en}" for label, shown in on), (f"{label.ja}: {shown.ja}" for label, shown in on)
    return Text(f"{name[1].en} ({', '.join(en)})", f"{name[1].ja}（{'、'.join(ja)}）") if on else name[1]


def setting(kind: Kind, label: Text, help: Text, group: Group | None = None, **more: Any) -> Any:
    """A dataclass field that carries its record. The default is `off` unless one is given."""
    record = Setting(kind, label, help, group, **{"default": more.get("off", MISSING), **more})
    return field(default=record.default, metadata={"setting": record})


def settings_of(owner: type[Any]) -> Mapping[str, Setting]:
    """A dataclass's own settings, by key."""
    return {one.name: one.metadata["setting"] for one in fields(owner)}


def catalogue(owner: type[Any], prefix: str = "") -> Iterator[tuple[str, Setting]]:
    """Its settings and those inside them, by name."""
    for key, one in settings_of(owner).items():
        yield prefix + key, one
        if isinstance(one.kind, Table | Rows):
            yield from catalogue(one.kind.of, f"{prefix}{key}.")


def validate(owner: Any, prefix: str = "", own_problems: Iterable[Problem] = ()) -> None:
    """For `__post_init__`: turns lists into tuples, then refuses impossible values, and then conflicting ones."""
    problems = []
    for key, one in settings_of(type(owner)).items():
        object.__setattr__(owner, key, value := one.kind.read(_frozen(getattr(owner, key))))
        if value is not None or one.off is not None:
            problems += one.kind.problems(prefix + key, value)
    refuse([*problems, *own_problems])
    refuse(_conflicts(owner, prefix))


def _frozen(value: object) -> object:
    return tuple(map(_frozen, value)) if isinstance(value, list | tuple) else value


def _conflicts(owner: Any, prefix: str) -> Iterator[Problem]:
    below = Text("Make it less than {other} ({limit}).", "{other}（{limit}）より小さくしてください。")
    within = Text("Make it at most {other} ({limit}).", "{other}（{limit}）以下にしてください。")
    for key, one in settings_of(type(owner)).items():
        name, value = prefix + key, getattr(owner, key)
        if not one.is_on(value):
            continue
        if one.below and (limit := getattr(owner, one.below)) is not None and value >= limit:
            yield impossible(name, value, below.format(other=prefix + one.below, limit=limit))
        if one.at_most and (limit := getattr(owner, one.at_most)) is not None and value > limit:
            yield impossible(name, value, within.format(other=prefix + one.at_most, limit=limit))
        if one.can_be_off and not applies(owner, key):
            fix = Text("Set {other} as well.", "{other} も指定してください。")
            yield impossible(name, value, fix.format(other=f"{prefix}{one.needs}"))


def value_of(owner: Any, name: str) -> Any:
    """None inside a table that is off."""
    for key in name.split("."):
        owner = None if owner is None else owner[int(key)] if key.isdigit() else getattr(owner, key)
    return owner


def applies(owner: Any, name: str) -> bool:
    """False if the setting's table, or the setting that it needs, is off."""
    path, _, key = name.rpartition(".")
    if (table := value_of(owner, path) if path else owner) is None:
        return False
    beside = settings_of(type(table))
    return (needed := beside[key].needs) is None or beside[needed].is_on(getattr(table, needed))


def with_value(owner: Owner, name: str, value: object) -> Owner:
    """A copy with one setting changed, and those turned off that cannot stand beside it.

    A table that is off starts from its usual values. A row that is gone is left so.
    """
    table: Any = owner
    key, _, inner = name.partition(".")
    if isinstance(table, tuple):
        table = tuple(with_value(row, inner, value) if at == int(key) else row for at, row in enumerate(table))
    else:
        beside = settings_of(type(table))
        if inner:
            now = getattr(table, key)
            value = with_value(beside[key].usual if now is None else now, inner, value)
        changes = {key: value}
        if (rival := beside[key].instead_of) and beside[key].is_on(value):
            changes[rival] = beside[rival].off
        ended = {other for other, new in changes.items() if not beside[other].is_on(new)}
        changes |= {other: one.off for other, one in beside.items() if one.needs in ended and one.can_be_off}
        table = replace(table, **changes)
    changed: Owner = table
    return changed


def entries(owner: Any, prefix: str = "") -> Iterator[tuple[str, Setting, Any]]:
    """The name, record and value of each setting that applies. A table that is on stands for the settings in it."""
    for key, one in settings_of(type(owner)).items():
        if isinstance(one.kind, Table) and getattr(owner, key) is not None:
            yield from entries(getattr(owner, key), f"{prefix}{key}.")
        elif applies(owner, key):
            yield prefix + key, one, getattr(owner, key)
