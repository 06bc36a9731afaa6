"""The two workers that the search runs in, and the way to stop it."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

First = TypeVar("First")
Second = TypeVar("Second")


class Halted(Exception):
    """The caller no longer waits for the search."""


class Halt:
    """Once set, kernels return early and the search unwinds."""

    def __init__(self) -> None:
        self.flag = np.zeros(1, bool)
        self.interrupts: list[Callable[[], None]] = []

    def set(self) -> None:
        self.flag[0] = True
        for interrupt in self.interrupts:
            interrupt()

    def check(self) -> None:
        if self.flag[0]:
            raise Halted


class Worker:
    """What one thread works with: large arrays that it reuses, its random numbers, and a count of its work."""

    def __init__(self, halt: Halt | None = None, seed: object = 0) -> None:
        self.halt = halt or Halt()
        self.random = np.random.default_rng(seed)  # type: ignore[arg-type]
        self.work = 0
        """A count that stands in for time, so that a run can be repeated. A unit is about eight microseconds."""
        self.generated = 0
        self.steps = 0
        """The steps that exact one-way pricing has taken."""
        self._arrays: dict[str, NDArray[Any]] = {}

    @property
    def first(self) -> "Worker":
        return self

    def each(self, task: Callable[["Worker"], First]) -> list[First]:
        """A worker on its own stands in for the two."""
        return [task(self)]

    def array(self, name: str, size: int, dtype: Any) -> NDArray[Any]:
        if name not in self._arrays or len(self._arrays[name]) < size:
            self._arrays.pop(name, None)
            self._arrays[name] = np.empty(size, dtype)
        return self._arrays[name][:size]


class Workers:
    """Two workers. With one thread they take turns, so the result does not depend on the number of threads."""

    def __init__(self, halt: Halt, seed: int, threads: int) -> None:
        self.pair = Worker(halt, (seed % 2**64, 0)), Worker(halt, (seed % 2**64, 1))
        self._helper = ThreadPoolExecutor(1, "shigyo-worker") if threads > 1 else None

    @property
    def first(self) -> Worker:
        return self.pair[0]

    def both(self, first: Callable[[Worker], First], second: Callable[[Worker], Second]) -> tuple[First, Second]:
        if self._helper is None:
            return first(self.pair[0]), second(self.pair[1])
        other = self._helper.submit(second, self.pair[1])
        return first(self.pair[0]), other.result()

    def each(self, task: Callable[[Worker], First]) -> list[First]:
        return list(self.both(task, task))

    @property
    def work(self) -> int:
        return sum(worker.work for worker in self.pair)

    @property
    def generated(self) -> int:
        return sum(worker.generated for worker in self.pair)

    def close(self) -> None:
        if self._helper is not None:
            self._helper.shutdown()
