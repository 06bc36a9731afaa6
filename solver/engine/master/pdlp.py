"""Solves the master with OR-Tools' PDLP, carrying on from the last solution."""

import logging

import numpy as np
from numpy.typing import NDArray
from ortools.linear_solver.linear_solver_pb2 import MPModelProto
from ortools.pdlp import solvers_pb2
from ortools.pdlp.python import pdlp

from solver.engine.compile.jit import Floats
from solver.engine.master.programme import Point, Programme

log = logging.getLogger(__name__)

RESTART_EVERY = 50
"""Steps. PDLP's adaptive restarts cost more than they save in calls this short."""


def solve_with_pdlp(lp: Programme, start: Point, steps: int) -> Point:
    """The programme is scaled here by its step sizes, which spares PDLP its own scaling on every call."""
    if not len(lp.cost):
        return Point(start.x, np.where(lp.demand > 0, lp.highest, lp.lowest))
    x_scale, y_scale = np.sqrt(lp.x_step), np.sqrt(lp.y_step)
    lengths, rows, entries = _entries(lp)
    entries *= np.repeat(x_scale, lengths) * y_scale[rows]
    model = MPModelProto.FromString(model_message(len(lp.demand), lengths, rows, entries))
    qp = pdlp.qp_from_mpmodel_proto(model, False)
    qp.objective_vector = -lp.demand * y_scale
    qp.variable_lower_bounds, qp.variable_upper_bounds = lp.lowest / y_scale, lp.highest / y_scale
    qp.constraint_upper_bounds = lp.cost * x_scale
    point = pdlp.PrimalAndDualSolution()
    point.primal_solution, point.dual_solution = start.y / y_scale, -start.x / x_scale
    result = pdlp.primal_dual_hybrid_gradient(qp, _parameters(steps, float(np.abs(entries).max())), point)
    y, x = result.primal_solution, -result.dual_solution
    if (len(x), len(y)) != (len(start.x), len(start.y)) or not np.isfinite(x.sum() + y.sum()):
        log.info("PDLP gave no solution: %s", result.solve_log.termination_string)
        return start
    return Point(np.maximum(x * x_scale, 0.0), np.clip(y * y_scale, lp.lowest, lp.highest))


def _parameters(steps: int, largest_entry: float) -> object:
    parameters = solvers_pb2.PrimalDualHybridGradientParams(
        l_inf_ruiz_iterations=0,
        l2_norm_rescaling=False,
        initial_primal_weight=1.0,
        primal_weight_update_smoothing=0.0,
        initial_step_size_scaling=largest_entry,  # PDLP divides by that entry, and our scaling makes 1 a safe step.
        restart_strategy=solvers_pb2.PrimalDualHybridGradientParams.EVERY_MAJOR_ITERATION,
        major_iteration_frequency=RESTART_EVERY,
        termination_check_frequency=RESTART_EVERY,
    )
    parameters.termination_criteria.iteration_limit = steps
    return parameters


def _entries(lp: Programme) -> tuple[NDArray[np.intp], NDArray[np.uint32], Floats]:
    """The length of each column, and the row and the value of each entry."""
    columns, constraints = np.nonzero(lp.side)
    ends, trips = lp.first[1:][columns].astype(np.intp), len(lp.demand) - lp.side.shape[1]
    return (
        np.diff(lp.first) + np.bincount(columns, minlength=len(lp.cost)),
        np.insert(lp.rows, ends, trips + constraints),
        np.insert(np.ones(len(lp.rows)), ends, lp.side[columns, constraints]),
    )


def _varints(numbers: NDArray[np.integer], size: int) -> NDArray[np.uint32]:
    """Each number in `size` bytes of seven bits, lowest first. All bytes but the last are marked with the eighth."""
    bits = numbers.astype(np.uint32)
    words = (bits & 0x7F) | (bits & 0x7F << 7) << 1 | (bits & 0x7F << 14) << 2
    return np.asarray(words | 0x808080 >> 8 * (4 - size), np.uint32)


def _field(number: int, words: NDArray[np.intp]) -> NDArray[np.uint32]:
    """The word that opens a protocol buffer's field of so many more words."""
    return np.asarray(number << 3 | 2 | _varints(4 * words, 3) << 8, np.uint32)


def model_message(variables: int, lengths: NDArray[np.intp], indices: NDArray[np.uint32], values: Floats) -> bytes:
    """A matrix as a serialised MPModelProto, with a constraint for each length and no bounds.

    PDLP's other way in takes a scipy matrix, and importing scipy would add a quarter to a small day's whole solve.
    Building the message through protobuf's Python classes takes longer than PDLP's steps, so it is laid out here, with
    every number padded to whole words of four bytes.
    """
    variable, constraint, var_index, coefficient = 3, 4, 6, 7
    before = np.cumsum(lengths) - lengths
    opening, words = 3 * (np.arange(len(lengths)) + before), np.empty(3 * (len(lengths) + len(indices)), "<u4")
    words[opening], words[opening + 1] = _field(constraint, 2 + 3 * lengths), _field(var_index, lengths)
    words[np.repeat(opening + 2 - before, lengths) + np.arange(len(indices))] = _varints(indices, 4)
    words[opening + 2 + lengths] = _field(coefficient, 2 * lengths)
    at = np.repeat(opening + 3 + lengths - 2 * before, lengths) + 2 * np.arange(len(indices))
    words[at], words[at + 1] = values.astype("<f8").view("<u4").reshape(-1, 2).T
    return bytes([variable << 3 | 2, 0]) * variables + words.tobytes()
