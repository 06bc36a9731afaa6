"""The engine's tuning. No value here bears on whether a roster is legal or a bound is true, only on time and quality.

Effort is counted in rounds, labels and moves, never in seconds, so that a run can be repeated.
"""

from dataclasses import dataclass, replace

from solver.engine.heuristics.kernels.arrays import Weights
from solver.engine.kernels.arrays import NEVER
from solver.engine.pricing.resolution import Resolution

WHOLE = 0.03
"""A master's value that is this near a whole number counts as that number."""
COLUMNS_PER_TRIP, SPARE_COLUMNS = 4, 300
"""How many columns the master keeps."""
PRIMAL_WEIGHTS = (0.2, 4.0)
"""The range of the weight that lengthens PDLP's steps in the columns, and shortens those in the prices."""
SIFTING = 0.02
"""PDLP is given only the columns in use and those whose reduced cost is below this, which halves its time.

With the cost as the objective it is given all: prices then swing so widely that sifting would cost many more rounds.
"""
BUS = 0.5
"""What a bus counts in a row of the master. A duty is in many such rows, which would else outweigh its trips."""
BUS_SLACK, NEW_BUS_ROWS, BUS_ROWS, BUS_ROWS_APART = 0.3, 4, 150, 15
"""A minute becomes a row once the master has this many buses too many out in it. At most so many are added at a time,
and in all, and those added together lie so many minutes apart."""


@dataclass(frozen=True, kw_only=True)
class PricingParams:
    """How hard a heuristic round of pricing looks."""

    resolution: Resolution
    effort: int
    """About how long the round takes, in rounds of the cheapest kind."""
    width: int = 0
    """The labels in each cell of a beam search; 0 for greedy walks alone."""
    cell_shift: int = 7
    """A cell holds the duties at one trip that began within 2 ** cell_shift minutes of each other."""
    shortlist: int = 32
    """Beyond this many successors, a label takes only better ones."""
    uses: int = 3
    """In how many of the round's duties a trip may be."""


LADDER = (
    PricingParams(resolution=Resolution(40, 4, reach=32, arcs=4), effort=1),
    PricingParams(resolution=Resolution(80, 6, reach=256, arcs=5), effort=3, width=1, cell_shift=8, shortlist=12),
    PricingParams(resolution=Resolution(80, 12, reach=40, arcs=8), effort=5, width=1, cell_shift=4),
    PricingParams(resolution=Resolution(160, 12, reach=NEVER), effort=15, width=2, cell_shift=3, shortlist=64),
    PricingParams(resolution=Resolution(160, 12, reach=NEVER), effort=50, width=12, cell_shift=3, shortlist=256),
    PricingParams(resolution=Resolution(160, 20, reach=NEVER), effort=150, width=24, cell_shift=2, shortlist=512),
)
WALKS, FAR_BEAM, THIN_BEAM, BEAM, WIDE_BEAM, WIDEST_BEAM = range(len(LADDER))
"""The ladder's rungs. Column generation climbs to the next when one runs dry."""
PRICE_NOISE = 0.02
"""The most by which a price is shaken, as a share of it, to make a round's second search find other duties."""


@dataclass(frozen=True)
class GenerationParams:
    """A run of column generation, from one rung of the ladder up to another."""

    first: int
    last: int
    rounds: int
    tolerance: float
    """A rung is spent when its best duty is worth less than 1 + tolerance, or the master has all but stopped moving."""
    steps: int = 100
    """Of the master's solver, in each round."""


STALL_ROUNDS, STALL_SHARE = 5, 0.05
"""A master has all but stopped if so many rounds move its value by less than this share of the tolerance."""
FIRST_PASS = (
    GenerationParams(WALKS, WALKS, rounds=30, tolerance=0.03),
    GenerationParams(FAR_BEAM, FAR_BEAM, rounds=8, tolerance=0.02),
)
SECOND_PASS = (
    GenerationParams(THIN_BEAM, THIN_BEAM, rounds=120, tolerance=0.003, steps=250),
    GenerationParams(BEAM, BEAM, rounds=40, tolerance=0.003, steps=250),
    GenerationParams(WIDE_BEAM, WIDE_BEAM, rounds=10, tolerance=0.005, steps=250),
)
RELAXED_PASS = GenerationParams(FAR_BEAM, THIN_BEAM, rounds=15, tolerance=0.01)
"""Before each try at a proof under relaxed rules."""
BEFORE_DRIVING_PROOF = GenerationParams(THIN_BEAM, THIN_BEAM, rounds=6, tolerance=0.004, steps=200)
BEFORE_FULL_PROOF = GenerationParams(WIDE_BEAM, WIDEST_BEAM, rounds=20, tolerance=0.001, steps=600)
"""Its tolerance is widened to what the proof can bear."""
COST_PASS = (
    GenerationParams(WALKS, WALKS, rounds=20, tolerance=0.04),
    GenerationParams(FAR_BEAM, FAR_BEAM, rounds=12, tolerance=0.03),
    GenerationParams(THIN_BEAM, THIN_BEAM, rounds=12, tolerance=0.02, steps=150),
)
KEEPING_PASS = GenerationParams(FAR_BEAM, THIN_BEAM, rounds=40, tolerance=0.005, steps=300)
"""Its tolerance is set from the discount."""
BARE_COST_PASS = GenerationParams(WALKS, FAR_BEAM, rounds=30, tolerance=0.01)
FEW_TRIPS = 250
"""Up to here, pricing for the cost is quick enough under all the rules."""
BEFORE_COST_LNS = GenerationParams(BEAM, WIDE_BEAM, rounds=15, tolerance=0.01, steps=200)
BEFORE_RELAXED_COST_PROOF = GenerationParams(BEAM, BEAM, rounds=15, tolerance=0.008, steps=200)
BEFORE_COST_PROOF = GenerationParams(BEAM, BEAM, rounds=5, tolerance=0.004, steps=150)


@dataclass(frozen=True, kw_only=True)
class ProofParams:
    """One try at a proof. Exact pricing gives up, and proves nothing, when its labels or its steps run out."""

    resolution: Resolution
    labels: int
    steps: int
    """Both are for each trip. A step extends a label or compares two."""
    retreats: tuple[float, ...] = (0.0, 0.3, 0.6)
    """Where to try the threshold in turn: from 0, at the value that would do, to 1, at the completion bound."""
    only_if_walks_fail: bool = False
    """Whether to skip exact pricing while greedy walks still find duties, which mend the prices more cheaply."""


SETTLING_CALLS, SETTLING_STEPS, SETTLED = 12, 200, 2e-5
"""Before a proof, the master is solved up to so many times, until its error is this share of its value."""
ROOM_USED = 0.75
"""Of the room between 1 and the highest value of a duty that would still prove the count, what a proof aims at."""
ROUGH = Resolution(80, 6, optimistic=True)
FINE = Resolution(160, 60, optimistic=True)
QUICK_PROOF = ProofParams(
    resolution=Resolution(1024, 2, optimistic=True), labels=30, steps=6000, retreats=(0.0,), only_if_walks_fail=True
)
"""For peak-bound prices, where it is the exact minute that decides whether two trips fit one span."""
MIDDLING_PROOF = ProofParams(resolution=FINE, labels=200, steps=60_000)
FULL_PROOF = ProofParams(resolution=FINE, labels=2000, steps=3_000_000)
COST_PROOF = ProofParams(resolution=Resolution(160, 20, optimistic=True), labels=2000, steps=60_000, retreats=(0.0,))
LEAST_COST_PROOF = ProofParams(
    resolution=Resolution(256, 20, optimistic=True), labels=1500, steps=400_000, retreats=(0.0,)
)
BRIEF_COST_PROOF = replace(LEAST_COST_PROOF, steps=40_000)
"""Under rules that can be relaxed if it fails."""
LEAST_COST_STEPS = 150_000
"""For each trip. Once the tries under one set of rules have taken so many, no other follows."""
FEWEST_TRIPS = 500
"""A smaller day gets a proof's budget for one this large."""
QUICK_TRIES, MIDDLING_TRIES, DRIVING_TRIES, FULL_TRIES, COST_TRIES = 8, 3, 4, 10, 6
"""A try that fails finds duties that mend the prices, so the next may succeed."""
QUICK_RELAXED_PROOFS, MIDDLING_RELAXED_PROOFS = (QUICK_PROOF,) * 4, (MIDDLING_PROOF,) * 2
HURRIED = 30
"""With a time limit of at most this many seconds, a rough bound early is worth the wait for it."""
COST_ALLOWANCE = 0.006
"""The share of the cost that its proof gives away, so that exact pricing can prune."""
LEAST_COST_ALLOWANCES, NEAR_THE_MASTER = (0.006, 0.004, 0.002, 0.002, 0.001, 0.001, 0.001, 0.001), 0.003
"""The same for each try with the cost as the objective, until the bound is this near the master's value."""
RETREATING_ALLOWANCES = (0.03, 0.08)
"""Where exact pricing gave up on those."""
NOTHING_TO_GAIN = 0.006
"""A dive whose cost is this near the master's value is only polished: annealing seldom gets nearer."""
CLOSE_ENOUGH = 0.015
"""A bound on the cost that is this near the master's value is not tried again."""


@dataclass(frozen=True, kw_only=True)
class DiveParams:
    share: float
    """Of the duties still to be made, how many one step fixes."""
    generation: GenerationParams
    """After each step."""
    retries: int = 0
    """How many steps may be taken back because they cost a duty."""
    aims: bool = True
    """Whether it prices harder when the target count is about to be lost."""
    usual_error: float = 0.2
    """So much error in the master's value is no sign of that."""
    fullness: float = 0.0
    """A duty's use counts times its number of trips to this power, which leaves fewer trips for the last duties."""
    reports: bool = True
    """Whether it is slow enough to show a roster now and then on the way."""
    noise: float = 0.97
    retry_noise: float = 0.6
    """Each duty's rank is multiplied by a random number from this to 1, so that a retry takes other duties."""
    least_rank: float = 0.3
    """A step fixes no duty that ranks below this share of the best."""
    bearable_loss: float = 0.4
    usual_loss: float = 0.01
    """With no target, a step is taken back if it adds more than the one, and the other for each duty that it fixed."""
    retries_in_a_row: int = 3
    slowing: float = 0.8
    """Each retry multiplies the share by this."""


BRISK_DIVE = DiveParams(
    share=0.33, generation=GenerationParams(WALKS, FAR_BEAM, 4, 0.003), retries=4, fullness=1.0, reports=False
)
HASTY_DIVE = DiveParams(share=0.25, generation=GenerationParams(WALKS, FAR_BEAM, 3, 0.003), reports=False, aims=False)
"""For a first roster on a work-bound day, where annealing mends a loss sooner than a dive avoids it."""
STEADY_DIVE = DiveParams(share=0.08, generation=GenerationParams(THIN_BEAM, THIN_BEAM, 4, 0.002, 150), retries=8)
CAREFUL_DIVE = DiveParams(share=0.02, generation=GenerationParams(BEAM, BEAM, 4, 0.002, 250), retries=10, fullness=1.0)
LNS_DIVE = DiveParams(share=0.03, generation=GenerationParams(THIN_BEAM, BEAM, 4, 0.002, 150), retries=6)
COST_DIVE = DiveParams(
    share=0.13, generation=GenerationParams(THIN_BEAM, THIN_BEAM, 3, 0.003, 50), retries=4, fullness=1.0
)
COST_LNS_DIVE = DiveParams(share=0.13, generation=GenerationParams(THIN_BEAM, THIN_BEAM, 3, 0.003), retries=4)
RELAXED_COST_DIVE = DiveParams(share=0.15, generation=GenerationParams(FAR_BEAM, THIN_BEAM, 2, 0.003), retries=1)
"""Annealing reshapes its roster anyway."""
REPORT_EVERY = 25
"""Duties that a dive fixes between two rosters that it shows."""
MOST_FOR_CAREFUL_DIVE = 400
"""With more duties than this, a careful dive takes too long."""


@dataclass(frozen=True, kw_only=True)
class LnsParams:
    """A large neighbourhood search takes apart some seed duties, and those that the master mixes with them."""

    from_latest: float = 0.5
    """How often the seeds are the duties that were fixed last, and not those that waste most."""
    great_waste: float = 0.5
    """A duty that wastes this much is a seed either way."""
    least_seeds: float = 0.4
    """The least share of seeds among the duties taken apart."""
    waste_noise: float = 0.1
    tie_noise: float = 0.3
    """A duty's waste, and its ties to the chosen ones, are multiplied by a random number from these to 1."""
    count_rounds: int = 5
    cost_rounds: int = 4
    """Its first pricing takes so many times its dive's rounds."""
    room: float = 0.7
    """For the count, that pricing ends once this much of a duty is to spare."""
    idle_share: float = 0.15
    """Its dive's share where no duty can be saved."""


LNS = LnsParams()
LNS_SIZES = (20, 30, 45, 25, 70)
"""How many duties it takes apart, in turn."""
COST_LNS_SHARES = (0.9, 0.7, 0.5, 0.7, 0.5)
"""How much of the roster it takes apart for the cost, on a small day."""
KEEPING_DISCOUNTS = (0.05, 0.01)
"""Off the cost of a duty that is to be kept. The smaller is tried if the larger leads to a higher count."""
KEEPING_DIVE = DiveParams(share=0.03, generation=GenerationParams(FAR_BEAM, THIN_BEAM, 6, 0.005, 300))
KEEPING_LNS_SIZES, KEEPING_LNS_SHARE, KEEPING_PATIENCE = (40, 70, 15, 25), 0.1, 3

NEAR = 0.04
"""A roster within this share of the target count is annealed before any dive is made."""
IDLE_SHARE, IDLE_SHARE_NEAR, IDLE_SHARE_FAR = 0.3, 1.0, 8.0
"""The search for fewer duties ends after this share of all earlier work without a gain: with no time limit; with one,
when one duty over the bound; and with one, when further off."""
COUNTING_SHARE = 0.8
"""Of a time limit, what the count may take before tidying begins."""


@dataclass(frozen=True, kw_only=True)
class AnnealingParams:
    """Temperatures and penalties are in minutes: of violation for the count, and of work for the cost."""

    temperature: float
    last_temperature: float
    penalty: float = 1.0
    last_penalty: float = 1.0
    """On a minute of violation. Both go from the first value to the last in even ratios."""
    side_penalty: float = 30.0
    """A unit over a side constraint, as minutes of violation."""
    bus_penalty: float = 0.5
    """A minute of a bus over its cap, likewise."""
    focus: float = 0.3
    """The share of the moves that start at an illegal duty."""
    rides: float = 0.01
    """The share that add or drop a ride."""
    pairs: float = 0.1
    """The share that pair two duties at random, not by neighbouring trips."""
    period: int = 12
    """Moves for each trip between two adjustments of the weights."""
    link_rise: float = 1.0
    """What each adjustment adds to the weight of a connection that cannot be made.

    It rises much faster than the weight of the other rules. A driver who is a minute late would otherwise stay so,
    since mending that takes a chain of exchanges, each of which upsets some breaks at first.
    """
    rule_rise: float = 0.04
    decay: float = 0.02
    """The share of its excess over 1 that each weight loses at an adjustment."""


REPAIR = AnnealingParams(temperature=0.12, last_temperature=0.12)
REPAIR_COSTS = Weights(work=0.015)
"""What a minute of work costs during a repair. Keeping the duties lean leaves room for the trips that need a place."""
DRIVING_REPAIR = AnnealingParams(
    temperature=1.0, last_temperature=1.0, focus=0.15, rides=0.05, link_rise=3.0, rule_rise=0.3
)
DRIVING_REPAIR_COSTS = Weights(work=0.03, deadhead=0.3)
"""Where duties are full of driving, it is deadhead that takes the room, and a ride can often stand in for it."""
FULL_OF_DRIVING = 0.75
"""They count as full if the trips alone take this share of what they may drive."""
COOLING = AnnealingParams(
    temperature=6.0,
    last_temperature=1.0,
    penalty=4.0,
    last_penalty=25.0,
    focus=0.15,
    pairs=0.01,
    link_rise=0.5,
    rule_rise=0.3,
)
THAWS = tuple(
    AnnealingParams(temperature=heat, last_temperature=heat, penalty=12 * heat, last_penalty=12 * heat)
    for heat in (2, 4, 8)
)
"""If cooling ends with a violation. Each gives up more of the cost to be rid of it."""
LEGAL_COOLING = AnnealingParams(temperature=3.0, last_temperature=0.3, penalty=1e9, last_penalty=1e9, pairs=0.02)
"""For a roster so tight that it does not come back to legal once rules have been broken."""
POLISH = AnnealingParams(temperature=0.2, last_temperature=0.001, penalty=1e9, last_penalty=1e9, pairs=0.05, rides=0.0)
"""Here a change of route counts 1."""
COOLING_MOVES, SQUEEZED_MOVES, POLISH_MOVES = 2000, 5000, 300
"""For each trip. A roster that annealing squeezed into its count has no dive to start from, and gets more."""
BRIEF_PATIENCE, PATIENCE, LONGER_PATIENCE, LONG_PATIENCE = 300, 1500, 3000, 10_000
"""A repair gives up after this many moves for each trip without a new low in its violation."""
SPARE_DUTIES = 3
"""A repair may use this many more to meet a limit on the whole roster."""
NEIGHBOURS = 60
"""How many of a trip's nearest successors and predecessors a move may connect it to."""
FROM_MASTER = 0.5
"""The share of those that are drawn from the connections that the master uses instead."""


@dataclass(frozen=True)
class BuildParams:
    """With the cost as the objective: a dive, and the annealing after it."""

    dive: DiveParams
    cooling: AnnealingParams
    moves: int
    """For each trip."""


FIRST_PRICE, FIRST_TIDYING_PRICE = 1.3, 1.25
"""A first guess at a trip's price, as a multiple of what its own minutes cost."""
ROUGH_COST_PASS = (
    GenerationParams(WALKS, WALKS, rounds=20, tolerance=0.15),
    GenerationParams(FAR_BEAM, FAR_BEAM, rounds=25, tolerance=0.08),
)
FINE_COST_PASS = (
    GenerationParams(THIN_BEAM, THIN_BEAM, rounds=30, tolerance=0.03, steps=150),
    GenerationParams(BEAM, BEAM, rounds=20, tolerance=0.008, steps=200),
)
QUICK_BUILD = BuildParams(
    DiveParams(share=0.2, generation=GenerationParams(FAR_BEAM, FAR_BEAM, 2, 0.003)), COOLING, 500
)
CAREFUL_BUILD = BuildParams(
    DiveParams(share=0.04, generation=GenerationParams(THIN_BEAM, THIN_BEAM, 3, 0.003, 150), retries=4),
    replace(COOLING, temperature=4.0),
    3000,
)
IMPROVING_BUILD = BuildParams(
    DiveParams(share=0.1, generation=GenerationParams(THIN_BEAM, BEAM, 3, 0.003, 150), retries=2),
    replace(COOLING, temperature=3.0),
    2000,
)
LEAST_COST_LNS_SIZES = (60, 40)
IMPROVING_ROUNDS, LEAST_GAIN = 4, 0.001
"""The search for a cheaper roster ends after so many rounds, or one that saves less than this share."""
MOST_TAKEN_OUT = 12
"""Of a roster that has more duties than the budget, before it is annealed."""
LOOSENED = 12
"""So many of the duties that were to be kept may change, to make room for the trips that need a place."""
