"""The master's linear programme."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engine.compile.jit import Floats


class Programme(NamedTuple):
    """Maximise demand . y, where no column earns more than its cost and lowest <= y <= highest.

    This is the dual of the cover: y has an entry for each trip's row, and then one for each side constraint.
    A bound on y is the cost of missing or of overshooting that row.
    """

    first: NDArray[np.uint32]
    rows: NDArray[np.uint32]
    """rows[first[j] : first[j + 1]] are the trips' rows in which column j has a 1."""
    side: Floats
    """[column, side constraint]: any coefficients."""
    cost: Floats
    demand: Floats
    lowest: Floats
    highest: Floats
    x_step: Floats
    y_step: Floats
    """Step sizes for a first-order method: x_step[j] * y_step[i] is 1 over the sums of column j and of row i."""


class Point(NamedTuple):
    x: Floats
    """How much of each column is used."""
    y: Floats
