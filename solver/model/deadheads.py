"""How long it takes to move empty between places."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType

from solver.model.problems import Problem, is_whole, name_problems, refuse, whole_problems
from solver.model.timetable import LATEST

Pair = tuple[str, str]


@dataclass(frozen=True, init=False)
class Deadheads:
    """Minutes for each (from, to). A place to itself takes 0, and a pair that is absent cannot be driven."""

    pairs: Mapping[Pair, int]
    estimated: frozenset[Pair]
    """The pairs whose minutes are estimates."""

    def __init__(self, pairs: Mapping[Pair, int] | None = None, estimated: Iterable[Pair] = ()) -> None:
        object.__setattr__(self, "pairs", MappingProxyType(dict(pairs or {})))
        object.__setattr__(self, "estimated", frozenset(estimated).intersection(self.pairs))
        refuse(self._problems())

    def _problems(self) -> Iterator[Problem]:
        for place in self.places:
            yield from name_problems("from/to", place)
        for (origin, destination), minutes in self.pairs.items():
            if not is_whole(minutes, 0, LATEST):
                yield from whole_problems(f"{origin} → {destination}", minutes, 0, LATEST)

    def minutes(self, origin: str, destination: str) -> int | None:
        return 0 if origin == destination else self.pairs.get((origin, destination))

    @cached_property
    def places(self) -> frozenset[str]:
        return frozenset(place for pair in self.pairs for place in pair)

    def __hash__(self) -> int:
        return hash(frozenset(self.pairs.items()))

    def __reduce__(self) -> tuple[type["Deadheads"], tuple[dict[Pair, int], frozenset[Pair]]]:
        return Deadheads, (dict(self.pairs), self.estimated)
