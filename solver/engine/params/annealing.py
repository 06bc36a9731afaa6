"""The tuning of simulated annealing."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class AnnealingParams:
    """One run. Temperatures and penalties are in minutes: of violation for the count, and of work for the cost."""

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


@dataclass(frozen=True, kw_only=True)
class RepairParams:
    """Making a roster legal. Keeping its duties lean meanwhile leaves room for the trips that need a place."""

    annealing: AnnealingParams
    work_cost: float
    deadhead_cost: float = 0.0
    """What a minute of each costs."""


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
"""The usual run for a lower cost."""


@dataclass(frozen=True, kw_only=True)
class AnnealerParams:
    """What every phase's annealing shares."""

    neighbours: int = 60
    """How many of a trip's nearest successors and predecessors a move may connect it to."""
    from_master: float = 0.5
    """The share of those that are drawn from the connections that the master uses instead."""
    repair: RepairParams = RepairParams(
        annealing=AnnealingParams(temperature=0.12, last_temperature=0.12), work_cost=0.015
    )
    driving_repair: RepairParams = RepairParams(
        annealing=AnnealingParams(
            temperature=1.0, last_temperature=1.0, focus=0.15, rides=0.05, link_rise=3.0, rule_rise=0.3
        ),
        work_cost=0.03,
        deadhead_cost=0.3,
    )
    """Where duties are full of driving, it is deadhead that takes the room, and a ride can often stand in for it."""
    full_of_driving: float = 0.75
    """They count as full if the trips alone take this share of what they may drive."""
    duties_per_removal: int = 400
    """To save duties, one in so many is taken out at a time. On a large day their repairs hardly meet."""
    spare_duties: int = 3
    """A repair may use this many more duties to meet a limit on the whole roster."""
    thaws: tuple[AnnealingParams, ...] = tuple(
        AnnealingParams(temperature=heat, last_temperature=heat, penalty=12 * heat, last_penalty=12 * heat)
        for heat in (2, 4, 8)
    )
    """These follow if cooling ends with a violation. Each gives up more of the cost to be rid of it."""
    thaw_patience: int = 300
    """A thaw gives up after this many moves for each trip without a new low in its violation."""
    legal_cooling: AnnealingParams = AnnealingParams(
        temperature=3.0, last_temperature=0.3, penalty=1e9, last_penalty=1e9, pairs=0.02
    )
    """For a roster so tight that it does not come back to legal once rules have been broken."""
    polish: AnnealingParams = AnnealingParams(
        temperature=0.2, last_temperature=0.001, penalty=1e9, last_penalty=1e9, pairs=0.05, rides=0.0
    )
    """Here a change of route counts 1."""
    polish_moves: int = 300
    """For each trip."""
