"""What a solve gives back."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from solver.model.roster import Roster
from solver.model.text import Text

Phase = Literal["starting", "bounding", "building", "improving", "tidying", "costing", "done"]

PHASES: Mapping[Phase, Text] = {
    "starting": Text("Making a first roster", "最初の仕業表を作成中"),
    "bounding": Text("Working out how few duties are possible", "必要な仕業数の下限を計算中"),
    "building": Text("Building the duties", "仕業を組み立て中"),
    "improving": Text("Looking for a roster with fewer duties", "仕業数をさらに減らせるか探索中"),
    "tidying": Text("The count is settled; cutting work and deadhead time", "仕業数は確定。労働時間と回送を削減中"),
    "costing": Text("Lowering the cost, and proving how low it can go", "コストを削減し、その下限を計算中"),
    "done": Text("Finished", "完了"),
}


@dataclass(frozen=True, slots=True)
class Uncovered:
    """A trip that the roster leaves out."""

    trip_id: str
    reason: Text
    proven: bool = True
    """True if it fits no legal duty (given the locks, if there are any); False if the search just did not place it."""


def costs_less(one: float, other: float) -> bool:
    """Whether the one cost is lower by more than the error of adding it up, however small the weights are."""
    return one < other - 1e-10 * abs(other)


@dataclass(frozen=True, slots=True)
class Pool:
    """Duties that a solve generated, packed for a later solve to start from. Only the engine reads it."""

    trip_ids: tuple[str, ...]
    depots: tuple[str, ...]
    packed: bytes = field(repr=False)
    made_for: str = ""
    """A fingerprint of the day and the rules of that solve."""


@dataclass(frozen=True, kw_only=True)
class Result:
    """A checked roster and what is proven about it. Progress reports are Results too: the best so far."""

    roster: Roster
    trips: int
    lower_bound: int
    """No legal roster of the scheduled trips has fewer duties (given the locks, if there are any)."""
    lp_value: float | None = None
    """The value of the relaxation over the duties generated. It is an estimate, not a bound."""
    columns: int = 0
    """How many duties were generated."""
    uncovered: tuple[Uncovered, ...] = ()
    seconds: float = 0.0
    cost: float | None = None
    cost_bound: float | None = None
    """No legal roster with this many duties costs less or, if the objective is the cost, none of any size.

    None until one is proven.
    """
    locked: tuple[str, ...] = ()
    """The ids of the duties that were locked."""
    phase: Phase = "done"
    stopped: bool = False
    """Whether a time limit or a stop request cut the search short."""
    prices: Mapping[str, float] = field(default_factory=dict, repr=False)
    """The proof, by trip id: each trip's share of a duty. docs/method.md says how they give the bound."""
    pool: Pool | None = field(default=None, repr=False, compare=False)
    objective: Literal["duties", "cost"] = "duties"
    """As in the rules: what `status` speaks of."""
    unmet: tuple[Text, ...] = ()
    """The limits on a whole roster, such as the cap on buses, that this one passes: none was found within them."""

    def __post_init__(self) -> None:
        if not 0 <= self.lower_bound <= self.duties:
            raise ValueError(f"A bound of {self.lower_bound} cannot hold for a roster of {self.duties} duties.")

    @property
    def duties(self) -> int:
        return len(self.roster)

    @property
    def estimate(self) -> int | None:
        """The count that the relaxation points to, while the proof lags behind it. It is no bound."""
        if self.lp_value is None or self.objective == "cost" or (self.phase == "done" and not self.stopped):
            return None
        count = math.ceil(self.lp_value - 0.1)  # The value still sinks a little as duties are generated.
        return count if self.lower_bound < count < self.duties else None

    @property
    def cost_gap(self) -> float | None:
        """How far the cost is over its bound, as a share of the bound."""
        if self.cost is None or self.cost_bound is None or self.unmet:
            return None
        if not costs_less(self.cost_bound, self.cost):
            return 0.0
        return (self.cost - self.cost_bound) / self.cost_bound if self.cost_bound else None

    @property
    def status(self) -> Literal["optimal", "feasible", "over_limit"]:
        if self.unmet:
            return "over_limit"
        met = self.cost_gap == 0 if self.objective == "cost" else self.duties == self.lower_bound
        return "optimal" if met and all(trip.proven for trip in self.uncovered) else "feasible"
