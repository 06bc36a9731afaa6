"""The labour rules and cost weights. docs/rules.md says what each means."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Literal

from solver.model.problems import IMPOSSIBLE, Problem, is_whole, name_problems, refuse, whole_problems
from solver.model.text import Text

LONGEST = 48 * 60
"""No setting in minutes is larger."""
DEFAULT_DEPOT = "Depot"
MOST_PATTERNS = 6
MOST_PARTS = 7


def _freeze(owner: object, name: str) -> None:
    """Turn a field's lists into tuples, so that callers may pass either."""

    def frozen(value: object) -> object:
        return tuple(frozen(item) for item in value) if isinstance(value, list | tuple) else value

    object.__setattr__(owner, name, frozen(getattr(owner, name)))


def _impossible(field: str, value: object, fix: Text) -> Problem:
    return Problem(IMPOSSIBLE, fix, str(value), field=field)


@dataclass(frozen=True, slots=True)
class RequiredBreak:
    """A duty of strictly more than `over` minutes has at least `minutes` of break."""

    over: int
    minutes: int

    def __post_init__(self) -> None:
        refuse(
            whole_problems("required_breaks.over", self.over, 0, LONGEST)
            + whole_problems("required_breaks.minutes", self.minutes, 0, LONGEST)
        )


@dataclass(frozen=True, slots=True)
class ContinuousDriving:
    """At most `limit` minutes of driving until a reset: by one of `patterns`, or else by `break_total`."""

    limit: int
    patterns: tuple[tuple[int, ...], ...] = ()
    break_total: int | None = None
    shortest_part: int = 0

    def __post_init__(self) -> None:
        _freeze(self, "patterns")
        refuse(self._problems())

    def _problems(self) -> Iterator[Problem]:
        yield from whole_problems("continuous_driving.limit", self.limit, 1, LONGEST)
        yield from whole_problems("continuous_driving.shortest_part", self.shortest_part, 0, LONGEST)
        if self.break_total is not None:
            yield from whole_problems("continuous_driving.break_total", self.break_total, 1, LONGEST)
        if bool(self.patterns) == (self.break_total is not None) or (self.patterns and self.shortest_part):
            yield Problem(
                Text("It is not clear what resets the driving time.", "連続運転時間のリセット条件が定まりません。"),
                Text(
                    "Give either patterns, or break_total with shortest_part.",
                    "patterns か、break_total と shortest_part のどちらか一方を指定してください。",
                ),
                field="continuous_driving",
            )
        if not (
            isinstance(self.patterns, tuple)
            and len(self.patterns) <= MOST_PATTERNS
            and all(isinstance(parts, tuple) and 1 <= len(parts) <= MOST_PARTS for parts in self.patterns)
            and all(is_whole(part, 1, LONGEST) for parts in self.patterns for part in parts)
        ):
            fix = Text(
                "Use up to {lists} lists of up to {parts} break lengths, such as [[45], [15, 30]].",
                "[[45], [15, 30]] のように、休憩時間（{parts}個まで）のリストを{lists}個まで指定してください。",
            ).format(lists=MOST_PATTERNS, parts=MOST_PARTS)
            yield _impossible("continuous_driving.patterns", self.patterns, fix)


@dataclass(frozen=True, slots=True)
class Costs:
    """What a minute costs when rosters with the same number of duties are compared."""

    work: float = 1.0
    breaks: float = 0.5
    deadhead: float = 1.0
    """On top of `work`, for deadheads, pull-outs, pull-ins and rides."""

    def __post_init__(self) -> None:
        fix = Text("Use a number from 0 to 1000.", "0以上1000以下の数にしてください。")
        weights = {field.name: getattr(self, field.name) for field in fields(self)}
        refuse(
            _impossible(f"costs.{name}", weight, fix)
            for name, weight in weights.items()
            if isinstance(weight, bool) or not isinstance(weight, int | float) or not 0 <= weight <= 1000
        )
        if self.breaks > self.work:
            fix = Text("A break may not cost more than work.", "休憩のコストは労働のコスト以下にしてください。")
            refuse([_impossible("costs.breaks", self.breaks, fix)])


@dataclass(frozen=True, slots=True, kw_only=True)
class Rules:
    """Times are whole minutes. The defaults are the core rules; every other rule is off."""

    depot: str | tuple[str, ...] = DEFAULT_DEPOT
    """One depot, or several."""
    max_span: int = 590
    min_break: int = 10
    break_window: int = 270
    break_in_window: int = 30
    required_breaks: tuple[RequiredBreak, ...] = (RequiredBreak(360, 45), RequiredBreak(480, 60))
    allow_rides: bool = True
    sign_on: int = 0
    sign_off: int = 0
    min_turnaround: int = 0
    min_span: int = 0
    max_work: int | None = None
    max_driving: int | None = None
    required_breaks_basis: Literal["span", "work"] = "span"
    continuous_driving: ContinuousDriving | None = None
    break_places: tuple[str, ...] | None = None
    """None means anywhere."""
    split_gap: int | None = None
    max_split_duties: int | None = None
    changeover: int = 0
    costs: Costs = Costs()

    def __post_init__(self) -> None:
        for name in ("depot", "required_breaks", "break_places"):
            _freeze(self, name)
        if isinstance(self.depot, tuple) and len(self.depot) == 1:
            object.__setattr__(self, "depot", self.depot[0])
        refuse([*self._number_problems(), *self._kind_problems()])
        refuse(self._conflicts())

    @property
    def depots(self) -> tuple[str, ...]:
        return self.depot if isinstance(self.depot, tuple) else (self.depot,)

    def _number_problems(self) -> Iterator[Problem]:
        for name in ("max_span", "break_window"):
            yield from whole_problems(name, getattr(self, name), 1, LONGEST)
        for name in ("min_break", "break_in_window", "sign_on", "sign_off", "min_turnaround", "min_span", "changeover"):
            yield from whole_problems(name, getattr(self, name), 0, LONGEST)
        for name in ("max_work", "max_driving", "split_gap"):
            if getattr(self, name) is not None:
                yield from whole_problems(name, getattr(self, name), 1, LONGEST)
        if self.max_split_duties is not None:
            yield from whole_problems("max_split_duties", self.max_split_duties, 0, 100_000)

    def _kind_problems(self) -> Iterator[Problem]:
        for depot in self.depots or ("",):
            yield from name_problems("depot", depot)
        if isinstance(self.break_places, tuple):
            for place in self.break_places:
                yield from name_problems("break_places", place)
        needs = self.required_breaks
        for name, fits, form in (
            ("allow_rides", isinstance(self.allow_rides, bool), "true / false"),
            ("required_breaks_basis", self.required_breaks_basis in ("span", "work"), '"span" / "work"'),
            ("break_places", isinstance(self.break_places, tuple | None), '["A", "B"]'),
            ("continuous_driving", isinstance(self.continuous_driving, ContinuousDriving | None), "{ limit = ... }"),
            ("costs", isinstance(self.costs, Costs), "{ work = 1.0 }"),
            (
                "required_breaks",
                isinstance(needs, tuple) and all(isinstance(need, RequiredBreak) for need in needs),
                "[{ over = 360, minutes = 45 }]",
            ),
        ):
            if not fits:
                fix = Text("Write it like this: {form}", "次の形で指定してください: {form}").format(form=form)
                yield _impossible(name, getattr(self, name), fix)

    def _conflicts(self) -> Iterator[Problem]:
        below = Text("Make it less than {other} ({limit}).", "{other}（{limit}）より小さくしてください。")
        within = Text("Make it at most {other} ({limit}).", "{other}（{limit}）以下にしてください。")
        if self.break_in_window >= self.break_window:
            fix = below.format(other="break_window", limit=self.break_window)
            yield _impossible("break_in_window", self.break_in_window, fix)
        if self.min_span > self.max_span:
            yield _impossible("min_span", self.min_span, within.format(other="max_span", limit=self.max_span))
        if self.max_split_duties is not None and self.split_gap is None:
            fix = Text("Set split_gap as well.", "split_gap も指定してください。")
            yield _impossible("max_split_duties", self.max_split_duties, fix)
