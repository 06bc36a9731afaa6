"""The tuning of the search for the fewest duties, and of keeping an earlier roster at that count."""

from dataclasses import dataclass

from solver.engine.params.dives import DiveParams, LnsParams, TieDiveParams
from solver.engine.params.pricing import FAR_BEAM, THIN_BEAM, WALKS, GenerationParams
from solver.engine.params.proofs import CountProofParams, ListingParams


@dataclass(frozen=True, kw_only=True)
class PatienceParams:
    """The search for fewer duties ends once it has made no progress for so many turns of both workers."""

    near: int = 30
    """When the roster is one duty over the bound, as that duty may be impossible to save."""
    far: int = 400
    far_unlimited: int = 60
    """When it is further off: under a time limit, and with none."""
    squeezing: int = 25
    squeezing_unlimited: int = 8
    """The same two where only annealing is at work, as few of its later tries gain."""
    time_share: float = 0.8
    """Of a time limit, what the count may take before tidying begins."""


@dataclass(frozen=True, kw_only=True)
class CountParams:
    quick_generation: tuple[GenerationParams, ...] = (
        GenerationParams((WALKS,), rounds=30, tolerance=0.03),
        GenerationParams((FAR_BEAM,), rounds=8, tolerance=0.02),
    )
    quick_dive: DiveParams = DiveParams(
        share=0.33,
        generation=GenerationParams((WALKS.on_all_roads, FAR_BEAM.on_all_roads), 4, 0.003),
        retries=4,
        fullness=1.0,
    )
    """Each of its long steps takes away many of the master's roads, so its pricing looks along all."""
    hasty_dive: DiveParams = DiveParams(share=0.25, generation=GenerationParams((WALKS, FAR_BEAM), 3, 0.003))
    """For a first roster if the day does not look peak-bound. Annealing mends a loss sooner than a dive avoids it."""
    thorough_generation: GenerationParams = GenerationParams(
        (THIN_BEAM,), rounds=25, tolerance=0.003, steps=150, smoothing=0.6
    )
    first_tie_dive: TieDiveParams = TieDiveParams(share=0.13)
    tie_dive: TieDiveParams = TieDiveParams(share=0.08)
    """The first dive on connections takes longer steps than the later ones, since the planner is waiting for it."""
    better_guide: float = 0.15
    """A worker dives afresh once the master has fallen by this much. Untying seldom mends what a poor guide chose."""
    proofs: CountProofParams = CountProofParams()
    listing: ListingParams = ListingParams()
    near: float = 0.04
    """A roster within this share of the target count is annealed before any dive is made."""
    hasty_repair: int = 200
    brief_repair: int = 300
    repair: int = 1500
    long_repair: int = 3000
    """Annealing gives up on saving a duty after so many moves for each trip without a new low in its violation."""
    turn: int = 20
    """The two workers compare their results after this much work for each trip: a third of a second for 2,000."""
    patience: PatienceParams = PatienceParams()


@dataclass(frozen=True, kw_only=True)
class KeepingParams:
    discounts: tuple[float, ...] = (0.05, 0.01)
    """Off the cost of a duty that is to be kept. The smaller is tried if the larger leads to a higher count."""
    generation: GenerationParams = GenerationParams((FAR_BEAM, THIN_BEAM), rounds=40, tolerance=0.1, steps=300)
    dive: DiveParams = DiveParams(share=0.03, generation=GenerationParams((FAR_BEAM, THIN_BEAM), 6, 0.1, 300))
    lns: LnsParams = LnsParams(dive=DiveParams(share=0.1, generation=dive.generation))
    """The tolerances of these three are shares of the discount."""
    lns_sizes: tuple[int, ...] = (40, 70, 15, 25)
    """How many duties are taken apart, in turn, while the roster has too many."""
    patience: int = 3
    """It gives up after so many of those without a gain."""
