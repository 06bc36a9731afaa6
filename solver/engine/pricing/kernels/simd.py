"""The vector operations of pricing. Its rows are too short for the auto-vectoriser.

They are LLVM's portable vectors, so each processor gets the widest instructions that it has.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from solver.engine.compile.jit import Singles, helper

WIDTH, SHORTS = 16, 32
"""The numbers in a block of float32, and in a block of int16."""
_SINGLES, _SHORTS = ir.VectorType(ir.FloatType(), WIDTH), ir.VectorType(ir.IntType(16), SHORTS)
_INDEX, _SINGLE, _SHORT = types.intp, types.float32, types.int16


class _Emitter:
    """Writes the instructions for one operation. Its arrays are flat, and are named by their place as arguments."""

    def __init__(self, vector: Any, context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        self.vector, self.context, self.builder = vector, context, builder
        self.kinds, self.arguments = signature.args, arguments

    def _block(self, array: int, start: int) -> Any:
        data = self.context.make_array(self.kinds[array])(self.context, self.builder, self.arguments[array]).data
        return self.builder.bitcast(self.builder.gep(data, [self.arguments[start]]), self.vector.as_pointer())

    def load(self, array: int, start: int) -> Any:
        return self.builder.load(self._block(array, start), align=2, typ=self.vector)

    def store(self, block: Any) -> None:
        """The first two arguments say where."""
        self.builder.store(block, self._block(0, 1), align=2)

    def spread(self, argument: int) -> Any:
        """A block that repeats the number."""
        number, count = self.arguments[argument], self.vector.count
        empty = ir.Constant(ir.VectorType(number.type, count), ir.Undefined)
        first = self.builder.insert_element(empty, number, ir.IntType(32)(0))
        return self.builder.shuffle_vector(first, first, ir.Constant(ir.VectorType(ir.IntType(32), count), None))

    def first_or(self, count: int, one: Any, other: Any) -> Any:
        """The first `count` numbers of the one block, and the rest of the other."""
        counts = self.spread(count)
        places = ir.Constant(counts.type, list(range(self.vector.count)))
        return self.builder.select(self.builder.icmp_signed("<", places, counts), one, other)

    def best(self, order: str, one: Any, other: Any) -> Any:
        compare = self.builder.fcmp_ordered if self.vector is _SINGLES else self.builder.icmp_signed
        return self.builder.select(compare(order, one, other), one, other)

    def raise_to(self, block: Any) -> None:
        """Add the last argument to the block, and store the numbers that are higher than those in their places."""
        self.store(self.best(">", self.builder.fadd(block, self.spread(-1)), self.load(0, 1)))


def _emitting(vector: Any, emit: Callable[[_Emitter], Any]) -> Callable[..., Any]:
    return lambda *parts: emit(_Emitter(vector, *parts))


def _raise_block(context: Any, to: Any, at: Any, source: Any, start: Any, add: Any) -> Any:
    """to[at : at + WIDTH] = maximum(to[at : at + WIDTH], source[start : start + WIDTH] + add)"""
    return types.void(to, _INDEX, source, _INDEX, _SINGLE), _emitting(_SINGLES, lambda e: e.raise_to(e.load(2, 3)))


def _raise_block_by_lesser(context: Any, to: Any, at: Any, source: Any, start: Any, other: Any, add: Any) -> Any:
    """The same with the minimum of two blocks of the source."""
    emit = _emitting(_SINGLES, lambda e: e.raise_to(e.best("<", e.load(2, 3), e.load(2, 4))))
    return types.void(to, _INDEX, source, _INDEX, _INDEX, _SINGLE), emit


def _raise_block_up_to(context: Any, to: Any, at: Any, source: Any, start: Any, count: Any, rest: Any, add: Any) -> Any:
    """The same with the first `count` numbers of the source's block, and `rest` in place of the others."""
    emit = _emitting(_SINGLES, lambda e: e.raise_to(e.first_or(4, e.load(2, 3), e.spread(5))))
    return types.void(to, _INDEX, source, _INDEX, types.int32, _SINGLE, _SINGLE), emit


def _copy_shorts(context: Any, to: Any, at: Any, source: Any, start: Any) -> Any:
    """to[at : at + SHORTS] = source[start : start + SHORTS]"""
    return types.void(to, _INDEX, source, _INDEX), _emitting(_SHORTS, lambda e: e.store(e.load(2, 3)))


def _shift_shorts(
    context: Any, to: Any, at: Any, source: Any, start: Any, count: Any, add: Any, rest: Any, most: Any
) -> Any:
    """The same, but the first `count` numbers gain `add`, the others become `rest`, and none is over `most`."""

    def emit(e: _Emitter) -> None:
        e.store(e.best("<", e.first_or(4, e.builder.add(e.load(2, 3), e.spread(5)), e.spread(6)), e.spread(7)))

    return types.void(to, _INDEX, source, _INDEX, _SHORT, _SHORT, _SHORT, _SHORT), _emitting(_SHORTS, emit)


def _none_lower(context: Any, one: Any, at: Any, other: Any, start: Any) -> Any:
    """all(one[at : at + SHORTS] >= other[start : start + SHORTS])"""

    def emit(e: _Emitter) -> Any:
        lower = e.builder.bitcast(e.builder.icmp_signed("<", e.load(0, 1), e.load(2, 3)), ir.IntType(SHORTS))
        return e.builder.icmp_unsigned("==", lower, ir.IntType(SHORTS)(0))

    return types.boolean(one, _INDEX, other, _INDEX), _emitting(_SHORTS, emit)


raise_block: Any = intrinsic(_raise_block)
raise_block_by_lesser: Any = intrinsic(_raise_block_by_lesser)
raise_block_up_to: Any = intrinsic(_raise_block_up_to)
copy_shorts: Any = intrinsic(_copy_shorts)
shift_shorts: Any = intrinsic(_shift_shorts)
none_lower: Any = intrinsic(_none_lower)


@helper
def fill(table: Singles, start: int, end: int, value: float) -> None:
    """table[start:end] = value. Unsigned indices spare the test for negative ones, so the loop is vectorised."""
    for cell in range(np.uint64(start), np.uint64(max(start, end))):
        table[cell] = value
