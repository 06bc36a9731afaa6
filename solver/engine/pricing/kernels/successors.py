"""The successors by either kind of completion bounds. A kernel is compiled for each kind when first given it."""

from collections.abc import Callable
from typing import Any

from numba.extending import overload

from solver.engine.compile.jit import INLINED
from solver.engine.kernels.arrays import CompletionBounds
from solver.engine.pricing.kernels.completion import span_successors
from solver.engine.pricing.kernels.paid_successors import paid_successors
from solver.engine.pricing.kernels.paid_tables import PaidBounds

AnyBounds = CompletionBounds | PaidBounds
_FOR: dict[type, Any] = {CompletionBounds: span_successors, PaidBounds: paid_successors}
_BOUND = 4
"""Its place among the arguments."""


def successors(*arguments: Any) -> int:
    return int(_FOR[type(arguments[_BOUND])](*arguments))


def _compiled(*arguments: Any) -> Callable[..., int]:
    chosen = _FOR[arguments[_BOUND].instance_class]
    return lambda *arguments: chosen(*arguments)


overload(successors, jit_options=INLINED, strict=False)(_compiled)
