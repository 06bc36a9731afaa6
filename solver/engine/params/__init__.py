"""The engine's tuning. No value here bears on whether a roster is legal or a bound is true, only on time and quality.

A solve is given one `SolveParams`, and hands each part of the engine its own share. Effort is counted in rounds, labels
and moves, so that a run without a time limit can be repeated.
"""

from dataclasses import dataclass

from solver.engine.params.annealing import AnnealerParams
from solver.engine.params.cost import LeastCostParams, TidyingParams
from solver.engine.params.count import CountParams, KeepingParams
from solver.engine.params.master import MasterParams
from solver.engine.params.proofs import CoverageParams


@dataclass(frozen=True, kw_only=True)
class SolveParams:
    master: MasterParams = MasterParams()
    annealer: AnnealerParams = AnnealerParams()
    coverage: CoverageParams = CoverageParams()
    count: CountParams = CountParams()
    keeping: KeepingParams = KeepingParams()
    tidying: TidyingParams = TidyingParams()
    least_cost: LeastCostParams = LeastCostParams()
    few_trips: int = 250
    """On a day of up to so many trips, pricing is quick enough under all the rules."""
