"""Lays out MathOpt's protocol buffers straight from arrays.

Filling them through protobuf's Python classes would take longer than the solver's steps.
"""

from functools import lru_cache
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray
from ortools.math_opt.model_pb2 import ModelProto
from ortools.math_opt.sparse_containers_pb2 import SparseDoubleVectorProto

from solver.engine.compile.jit import Floats

Indices = NDArray[np.integer]
Number = TypeVar("Number", int, Indices)


def model_message(
    objective: Floats, lowest: Floats, highest: Floats, limits: Floats, matrix: tuple[Indices, Indices, Floats]
) -> ModelProto:
    """Minimise over variables within their bounds, where no constraint passes its limit.

    The matrix is the constraint, the variable and the value of each entry, sorted by the first two.
    """
    model, continuous = ModelProto(), _field(4, bytes(len(objective)))
    model.variables.MergeFromString(_all_ids(lowest) + _doubles(2, lowest) + _doubles(3, highest) + continuous)
    model.objective.linear_coefficients.CopyFrom(vector_message(objective))
    unbounded = np.full(len(limits), -np.inf)
    model.linear_constraints.MergeFromString(_all_ids(limits) + _doubles(2, unbounded) + _doubles(3, limits))
    model.linear_constraint_matrix.MergeFromString(_ids(1, matrix[0]) + _ids(2, matrix[1]) + _doubles(3, matrix[2]))
    return model


def vector_message(values: Floats) -> SparseDoubleVectorProto:
    return SparseDoubleVectorProto.FromString(_all_ids(values) + _doubles(2, values))


def _all_ids(values: Floats) -> bytes:
    return _first_ids(len(values))


@lru_cache(maxsize=8)
def _first_ids(count: int) -> bytes:
    return _ids(1, np.arange(count))


def _ids(field: int, numbers: Indices) -> bytes:
    return _field(field, _varint(numbers.astype("<u4")).astype("<u4", copy=False).tobytes())


def _doubles(field: int, values: Floats) -> bytes:
    return _field(field, values.astype("<f8", copy=False).tobytes())


def _field(number: int, content: bytes) -> bytes:
    """A packed field: its number, its length in bytes, and those bytes."""
    return b"".join([bytes([number << 3 | 2]), _varint(len(content)).to_bytes(4, "little"), content])


def _varint(bits: Number) -> Number:
    """A number in four bytes of seven bits, lowest first. All bytes but the last are marked with the eighth bit."""
    return (bits & 0x7F) | (bits & 0x7F << 7) << 1 | (bits & 0x7F << 14) << 2 | (bits & 0x7F << 21) << 3 | 0x808080
