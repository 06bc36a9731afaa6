"""The tuning of the proofs."""

import math
from dataclasses import dataclass, replace

from solver.engine.params.pricing import (
    BEAM,
    BEAM_ON_FEW_ROADS,
    FAR_BEAM,
    THIN_BEAM,
    TWO_WAY_BEAM,
    WALKS,
    WIDE_BEAM,
    WIDEST_BEAM,
    GenerationParams,
    PricingParams,
    Resolution,
    TwoWayParams,
)

ROUGH = Resolution(80, 6, optimistic=True)
FINE = Resolution(160, 60, optimistic=True)


@dataclass(frozen=True, kw_only=True)
class ProofParams:
    """One try at a proof. Exact pricing gives up, and proves nothing, when its labels or its steps run out."""

    resolution: Resolution
    labels: int
    steps: int
    """Both are for each trip. A step extends a label or compares two."""
    fewest_trips: int = 500
    """A smaller day gets the budget of one this large."""
    retreats: tuple[float, ...] = (0.0, 0.3, 0.6)
    """Where to try the threshold in turn: from 0, at the value that would do, to 1, at the completion bound."""
    left_to_walks: float = math.inf
    """Exact pricing is skipped if a greedy walk reaches this share of the completion bound's excess over 1.

    The duties that walks find then mend the prices more cheaply.
    """
    room_used: float = 0.75
    """A proof of the count aims this far from 1 towards the highest value of a duty that would still prove it."""
    multiplier_resolution: Resolution = ROUGH
    """As in `MasterParams`."""
    two_way: TwoWayParams | None = None
    """Under the rules that two-way pricing carries, it takes the place of one-way label setting."""


QUICK_PROOF = ProofParams(
    resolution=Resolution(1024, 2, optimistic=True), labels=30, steps=6000, retreats=(0.0,), left_to_walks=0.25
)
"""For peak-bound prices, where it is the exact minute that decides whether two trips fit one span."""
MIDDLING_PROOF = ProofParams(resolution=FINE, labels=200, steps=60_000)
FULL_PROOF = ProofParams(resolution=FINE, labels=2000, steps=3_000_000)


@dataclass(frozen=True, kw_only=True)
class CoverageParams:
    """The search for a duty that holds a trip which is illegal alone."""

    search: PricingParams = THIN_BEAM
    proof: ProofParams = replace(FULL_PROOF, resolution=ROUGH)


@dataclass(frozen=True, kw_only=True)
class ListingParams:
    """Listing every duty that a better roster could hold, and solving that cover with CP-SAT."""

    resolution: Resolution = ROUGH
    labels: int = 150_000
    steps: int = 9_000_000
    duties: int = 30_000
    """With more labels, steps or duties than these, nothing is listed."""
    solver_time: float = 5.0
    """CP-SAT's limit, in its deterministic time."""


@dataclass(frozen=True, kw_only=True)
class FullProofParams:
    """The proof of the count on a day whose duties are full."""

    approach: tuple[GenerationParams, ...]
    """Heuristic pricing first brings the prices near their end, since exact pricing is slow far from it."""
    early: ProofParams
    early_value: float = 1.035
    """Before the last of those runs, a cheap proof that no duty is worth more than this gives an early bound."""
    full: ProofParams
    tries: int
    smoothing: float = 0.0
    """As in `GenerationParams`, from one try to the next."""
    cut_loss: float = 0.5
    """After a failed try the prices are only lowered, if that loses at most this share of the proof's margin."""
    room_after_cut: float = 0.9
    """A try at lowered prices has this `room_used`."""
    first_work: int = 100
    """A guess at the work of the first try, for each trip."""
    before_each: GenerationParams | None = None
    """Where exact pricing is slow, this runs before each try, until it finds too little to matter to the proof."""
    bearable: float = 0.6
    """A duty matters if it takes this share of the room that the try aims at."""


@dataclass(frozen=True, kw_only=True)
class CountProofParams:
    """Raising the bound on the count. A try that fails finds duties that mend the prices, so the next may succeed."""

    quick: ProofParams = QUICK_PROOF
    quick_tries: int = 8
    quick_failures: int = 2
    """The tries are made while the master's value is whole, and until exact pricing has given up so often."""
    middling: ProofParams = MIDDLING_PROOF
    relaxed_generation: GenerationParams = GenerationParams((FAR_BEAM, THIN_BEAM), rounds=15, tolerance=0.01)
    relaxed_quick: ProofParams = replace(QUICK_PROOF, left_to_walks=0.0)
    relaxed_quick_tries: int = 4
    relaxed_middling_tries: int = 2
    """Under relaxed rules, each try comes after that generation."""
    driving_generation: GenerationParams = GenerationParams((THIN_BEAM,), rounds=6, tolerance=0.004, steps=200)
    driving_tries: int = 4
    """The same under the limit on mean driving."""
    mending: GenerationParams = GenerationParams((THIN_BEAM.on_all_roads,), 10, 0.04, steps=300)
    """Solving the master closely can swing its prices far. This then finds the duties that gain by the swing."""
    two_way: FullProofParams = FullProofParams(
        approach=(
            GenerationParams((BEAM_ON_FEW_ROADS,), rounds=12, tolerance=0.005, steps=200, smoothing=0.6),
            GenerationParams((TWO_WAY_BEAM,), rounds=7, tolerance=0.004, steps=300, smoothing=0.5),
        ),
        early=replace(MIDDLING_PROOF, two_way=TwoWayParams(), steps=150_000, retreats=(0.0, 0.5)),
        full=replace(FULL_PROOF, two_way=TwoWayParams(), room_used=0.1),
        tries=24,
        smoothing=0.3,
    )
    one_way: FullProofParams = FullProofParams(
        approach=(
            GenerationParams((THIN_BEAM,), rounds=60, tolerance=0.003, steps=250, smoothing=0.5),
            GenerationParams((BEAM_ON_FEW_ROADS,), rounds=40, tolerance=0.003, steps=250, smoothing=0.5),
            GenerationParams((WIDE_BEAM,), rounds=10, tolerance=0.005, steps=250),
        ),
        early=MIDDLING_PROOF,
        full=FULL_PROOF,
        tries=10,
        before_each=GenerationParams((WIDE_BEAM, WIDEST_BEAM), rounds=20, tolerance=0.001, steps=600),
    )
    """The full proof under the rules that two-way pricing carries, and under all others."""


@dataclass(frozen=True, kw_only=True)
class CostProofParams:
    """Bounding the cost of a roster with a given number of duties."""

    generation: GenerationParams = GenerationParams((BEAM,), rounds=5, tolerance=0.004, steps=150)
    bare_generation: GenerationParams = GenerationParams((WALKS, FAR_BEAM), rounds=30, tolerance=0.01)
    """The one comes before the tries under the master's rules, and the other before those without most rules."""
    proof: ProofParams = ProofParams(
        resolution=Resolution(160, 20, optimistic=True), labels=2000, steps=60_000, retreats=(0.0,)
    )
    tries: int = 6
    allowance: float = 0.006
    """The share of the cost that the proof gives away, so that exact pricing can prune."""
    close_enough: float = 0.015
    """A bound that is this near the master's value is not tried again."""


@dataclass(frozen=True, kw_only=True)
class LeastCostProofParams:
    """Bounding the cost of a roster of any size."""

    proof: ProofParams = ProofParams(
        resolution=Resolution(256, 20, optimistic=True), labels=4000, steps=400_000, retreats=(0.0,)
    )
    brief_steps: int = 40_000
    """The proof's steps under rules that can be relaxed if it fails."""
    total_steps: int = 150_000
    """For each trip. Once the tries under one set of rules have taken so many, no other follows."""
    allowances: tuple[float, ...] = (0.006, 0.004, 0.002, 0.002, 0.001, 0.001, 0.001, 0.001)
    """The share of the cost that each try gives away, so that exact pricing can prune."""
    close_enough: float = 0.003
    """A bound that is this near the master's value is not tried again."""
    retreating_allowances: tuple[float, ...] = (0.015, 0.04, 0.1)
    retreating_steps: int = 2_000_000_000
    """Where exact pricing gave up on those, these are tried in turn, each with at least so many steps in all."""
    solver_steps: int = 150
    """The steps of each call of the master's solver before a try."""
    relaxed_generation: GenerationParams = GenerationParams((BEAM,), rounds=15, tolerance=0.008, steps=200)
