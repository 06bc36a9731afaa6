"""Solves the master with OR-Tools' PDLP, carrying on from the last solution.

It is called through MathOpt, which releases Python's interpreter lock. PDLP's own binding holds that, and would stop
the other worker.
"""

import logging
from typing import Any

import numpy as np
from numpy.typing import NDArray
from ortools.math_opt import callback_pb2, model_parameters_pb2, parameters_pb2
from ortools.math_opt.core.python import solver
from ortools.pdlp import solvers_pb2
from pybind11_abseil.status import StatusNotOk

from solver.engine.compile.jit import Floats
from solver.engine.master.messages import model_message, vector_message
from solver.engine.master.programme import Point, Programme

log = logging.getLogger(__name__)

RESTART_EVERY = 50
"""Steps. PDLP's adaptive restarts cost more than they save in calls this short."""


def solve_with_pdlp(lp: Programme, start: Point, steps: int) -> Point:
    """The programme is scaled here by its step sizes, which spares PDLP its own scaling on every call."""
    if not len(lp.cost):
        return Point(start.x, np.where(lp.demand > 0, lp.highest, lp.lowest))
    x_scale, y_scale = np.sqrt(lp.x_step), np.sqrt(lp.y_step)
    model, largest_entry = _scaled_model(lp, x_scale, y_scale)
    hint = model_parameters_pb2.SolutionHintProto(
        variable_values=vector_message(start.y / y_scale), dual_values=vector_message(-start.x / x_scale)
    )
    try:
        result = _call(model, _parameters(steps, largest_entry), hint)
    except StatusNotOk as error:  # No bound rests on the master, so the search can go on from the old solution.
        log.info("PDLP refused the master: %s", error)
        return start
    for solution in result.solutions:
        y = np.array(solution.primal_solution.variable_values.values)
        x = -np.array(solution.dual_solution.dual_values.values)
        if (len(x), len(y)) == (len(start.x), len(start.y)) and np.isfinite(x.sum() + y.sum()):
            return Point(np.maximum(x * x_scale, 0.0), np.clip(y * y_scale, lp.lowest, lp.highest))
    log.info("PDLP gave no solution: %s", result.termination.detail)
    return start


def _scaled_model(lp: Programme, x_scale: Floats, y_scale: Floats) -> tuple[object, float]:
    """The model, and the size of its largest entry."""
    columns, rows, entries = _entries(lp)
    entries *= x_scale[columns] * y_scale[rows]
    bounds = lp.lowest / y_scale, lp.highest / y_scale
    model = model_message(-lp.demand * y_scale, *bounds, lp.cost * x_scale, (columns, rows, entries))
    return model, float(np.abs(entries).max())


def _call(model: object, parameters: object, hint: object) -> Any:
    """MathOpt's public classes would take a Python object for each column and row."""
    return solver.solve(
        model,
        parameters_pb2.SOLVER_TYPE_PDLP,
        parameters_pb2.SolverInitializerProto(),
        parameters_pb2.SolveParametersProto(pdlp=parameters),
        model_parameters_pb2.ModelSolveParametersProto(solution_hints=[hint]),
        None,
        callback_pb2.CallbackRegistrationProto(),
        None,
        None,
    )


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
    """The column, the row and the value of each entry, in that order."""
    columns, constraints = np.nonzero(lp.side)
    ends, trips = lp.first[1:][columns].astype(np.intp), len(lp.demand) - lp.side.shape[1]
    return (
        np.repeat(np.arange(len(lp.cost)), np.diff(lp.first) + np.bincount(columns, minlength=len(lp.cost))),
        np.insert(lp.rows, ends, trips + constraints),
        np.insert(np.ones(len(lp.rows)), ends, lp.side[columns, constraints]),
    )
