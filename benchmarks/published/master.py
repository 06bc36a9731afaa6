"""The set-covering problem over the duties generated: its relaxation P(N), and the integer problem BSP(N)."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from ortools.linear_solver import pywraplp

from benchmarks.published.legality import Floats

Path = tuple[int, ...]


class Master:
    """Solved by CLP's simplex method, from the last basis. A dear stand-in covers each trip until a duty does."""

    def __init__(self, trips: int) -> None:
        self.solver: Any = pywraplp.Solver.CreateSolver("CLP")
        self.rows = [self.solver.Constraint(1, self.solver.infinity()) for _ in range(trips)]
        self.duties: dict[Path, Any] = {}
        self.shares: dict[Path, float] = {}
        self.value: float | None = None
        for trip in range(trips):
            self._column((trip,), trips + 1)

    def add(self, path: Path) -> None:
        if path not in self.duties:
            self.duties[path] = self._column(path, 1)

    def prices(self, seconds: float) -> Floats | None:
        """The dual prices, or None if the time ran out."""
        self.solver.SetTimeLimit(max(1, int(seconds * 1000)))
        settings = pywraplp.MPSolverParameters()
        settings.SetIntegerParam(settings.LP_ALGORITHM, settings.PRIMAL)
        if self.solver.Solve(settings) != self.solver.OPTIMAL:
            return None
        self.value = self.solver.Objective().Value()
        self.shares = {path: share.solution_value() for path, share in self.duties.items()}
        return np.array([max(0.0, row.dual_value()) for row in self.rows])

    def _column(self, path: Path, cost: float) -> Any:
        share = self.solver.NumVar(0, self.solver.infinity(), "")
        self.solver.Objective().SetCoefficient(share, cost)
        for trip in path:
            self.rows[trip].SetCoefficient(share, 1)
        return share


def integer_cover(master: Master, exactly_once: bool, seconds: float) -> list[Path] | None:
    """The fewest of the duties that cover the trips, by SCIP. It starts from the relaxation, rounded greedily."""
    solver: Any = pywraplp.Solver.CreateSolver("SCIP")
    chosen = {path: solver.BoolVar("") for path in master.duties}
    rows = [solver.Constraint(1, 1 if exactly_once else solver.infinity()) for _ in master.rows]
    for path, used in chosen.items():
        solver.Objective().SetCoefficient(used, 1)
        for trip in path:
            rows[trip].SetCoefficient(used, 1)
    start = _rounded(sorted(chosen, key=lambda path: -master.shares.get(path, 0)))
    solver.SetHint(list(chosen.values()), [float(path in start) for path in chosen])
    solver.SetTimeLimit(max(1000, int(seconds * 1000)))
    if solver.Solve() not in (solver.OPTIMAL, solver.FEASIBLE):
        return None
    return [path for path, used in chosen.items() if used.solution_value() > 0.5]


def _rounded(paths: Sequence[Path]) -> set[Path]:
    """Again and again, a duty that covers the most trips still open; of those, the earliest given."""
    taken: set[Path] = set()
    covered: set[int] = set()
    for least in range(max(map(len, paths), default=0), 0, -1):
        for path in paths:
            if len(path) >= least and len(set(path) - covered) >= least:
                taken.add(path)
                covered.update(path)
    return taken
