"""The tuning of the searches for a low cost."""

from dataclasses import dataclass, replace

from solver.engine.params.annealing import COOLING, AnnealingParams
from solver.engine.params.dives import DiveParams, LnsParams, TieDiveParams
from solver.engine.params.pricing import BEAM, FAR_BEAM, THIN_BEAM, WALKS, WIDE_BEAM, GenerationParams
from solver.engine.params.proofs import CostProofParams, LeastCostProofParams, ListingParams


@dataclass(frozen=True)
class CoolingParams:
    """Annealing for a lower cost."""

    annealing: AnnealingParams
    moves: int
    """For each trip."""


@dataclass(frozen=True, kw_only=True)
class TidyingParams:
    """With the count settled."""

    first_price: float = 1.25
    """A first guess at what a trip adds to its price for the count, as a multiple of what its own minutes cost."""
    generation: tuple[GenerationParams, ...] = (
        GenerationParams((WALKS,), rounds=20, tolerance=0.04),
        GenerationParams((FAR_BEAM,), rounds=12, tolerance=0.03),
        GenerationParams((THIN_BEAM,), rounds=12, tolerance=0.02, steps=150),
    )
    dive: DiveParams = DiveParams(
        share=0.13, generation=GenerationParams((THIN_BEAM,), 3, 0.003, 50), retries=4, fullness=1.0
    )
    relaxed_dive: DiveParams = DiveParams(
        share=0.15, generation=GenerationParams((FAR_BEAM, THIN_BEAM), 2, 0.003), retries=1
    )
    """Under relaxed rules the dive is quicker, as annealing reshapes its roster anyway."""
    nothing_to_gain: float = 0.006
    """A dive whose cost is this near the master's value is only polished, as annealing seldom gets nearer."""
    cooling: CoolingParams = CoolingParams(COOLING, 2000)
    repair: int = 1500
    """As in `CountParams`, for a dive that has lost a duty."""
    squeezed_cooling: CoolingParams = CoolingParams(COOLING, 5000)
    """A roster that annealing squeezed into its count has no dive to start from, and gets more moves."""
    lns_generation: GenerationParams = GenerationParams((BEAM, WIDE_BEAM), 15, 0.01, 200)
    lns: LnsParams = LnsParams(
        dive=DiveParams(share=0.13, generation=GenerationParams((THIN_BEAM,), 3, 0.003), retries=4)
    )
    lns_shares: tuple[float, ...] = (0.9, 0.7, 0.5, 0.7, 0.5)
    """On a small day under rules that mislead pricing, these shares of the roster are solved again, in turn."""
    proofs: CostProofParams = CostProofParams()
    listing: ListingParams = ListingParams()
    listing_trips: int = 30
    """On a day of up to so many trips, all rosters that could be cheaper are tried."""


@dataclass(frozen=True, kw_only=True)
class LeastCostParams:
    """With the cost as the objective."""

    first_price: float = 1.3
    """A first guess at a trip's price, as a multiple of what its own minutes cost."""
    rough_generation: tuple[GenerationParams, ...] = (
        GenerationParams((WALKS,), rounds=20, tolerance=0.15),
        GenerationParams((FAR_BEAM,), rounds=25, tolerance=0.08),
    )
    quick_dive: DiveParams = DiveParams(share=0.2, generation=GenerationParams((FAR_BEAM,), 2, 0.003))
    quick_cooling: CoolingParams = CoolingParams(COOLING, 500)
    middling_generation: GenerationParams = GenerationParams((THIN_BEAM,), 30, 0.03, steps=150, smoothing=0.6)
    """It runs beside the quick dive."""
    fine_generation: GenerationParams = GenerationParams((BEAM,), rounds=45, tolerance=0.008, steps=200, smoothing=0.6)
    careful_dive: TieDiveParams = TieDiveParams(share=0.08, primal_weights=(0.2, 4.0))
    careful_cooling: CoolingParams = CoolingParams(replace(COOLING, temperature=4.0), 3000)
    lns: LnsParams = LnsParams(
        dive=DiveParams(share=0.1, generation=GenerationParams((THIN_BEAM, BEAM), 3, 0.003, 150), retries=2)
    )
    lns_sizes: tuple[int, ...] = (60, 40)
    lns_cooling: CoolingParams = CoolingParams(replace(COOLING, temperature=3.0), 2000)
    """A round of improving takes so many duties apart, in turn, and then anneals the roster."""
    rounds: int = 4
    least_gain: float = 0.001
    """Improving ends after so many rounds, or after one that saves less than this share of the cost."""
    most_taken_out: int = 12
    """Of a roster that has more duties than the budget, so many are taken out before it is annealed."""
    loosened: int = 12
    """So many of the duties that were to be kept may change, to make room for the trips that need a place."""
    proofs: LeastCostProofParams = LeastCostProofParams()
    listing: ListingParams = ListingParams()
