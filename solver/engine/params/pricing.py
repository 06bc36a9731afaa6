"""How hard pricing looks, and the runs of column generation that are made of its rounds."""

from dataclasses import dataclass, replace
from typing import NamedTuple

EVERY_PLACE = 1_000_000


class Resolution(NamedTuple):
    """How finely the completion bounds of one-way pricing are cut."""

    ages: int
    """At most about this many steps of a duty's span."""
    break_buckets: int
    """At most this many steps of its total break."""
    reach: int = EVERY_PLACE
    """How many of the nearest places a driver may deadhead to."""
    optimistic: bool = False
    """Whether breaks are rounded up, which a proof needs, or to the nearest bucket, which guides a search better."""
    paced: bool = False
    """As in `CompletionBounds`. Bounds by paid time instead give a duty the benefit of the doubt about its span."""
    arcs: int = 16
    """For bounds by paid time that prove nothing: how many arcs leave a trip in each class of idle time."""

    @property
    def proves(self) -> bool:
        return self.optimistic and not self.paced and self.reach == EVERY_PLACE


@dataclass(frozen=True, kw_only=True)
class TwoWayParams:
    """How closely two-way pricing looks. It is exact unless it has a `beam` or a `tolerance`."""

    slot_shift: int = 2
    """Duties that start within the same 2 ** slot_shift minutes share their bounds."""
    beam: int | None = None
    """The most labels that one such slot of starts keeps at a trip."""
    front: int = 128
    """A new label is tested against so many of the best labels that started later."""
    tolerance: float = 0.0
    """One of those may dominate it although it is worth this much less."""
    uses: int = 20
    """In about how many of the duties found a trip may be."""


@dataclass(frozen=True, kw_only=True)
class PricingParams:
    """One heuristic round of pricing."""

    resolution: Resolution
    effort: int
    """About how long the round takes, in rounds of the cheapest kind."""
    width: int = 0
    """The labels in each cell of a beam search. With 0, the round makes only greedy walks."""
    cell_shift: int = 7
    """A cell holds the duties at one trip that began within 2 ** cell_shift minutes of each other."""
    shortlist: int = 32
    """Beyond this many successors, a label takes only better ones."""
    uses: int = 3
    """In how many of the round's duties a trip may be."""
    new_roads: int | None = None
    """If set, the round takes only the roads of the master's duties, and about so many more after each trip."""
    two_way: TwoWayParams | None = None
    """Under the rules that two-way pricing carries, it takes the place of the walks and the beam."""

    @property
    def on_all_roads(self) -> "PricingParams":
        return replace(self, new_roads=None)


WALKS = PricingParams(resolution=Resolution(40, 4, reach=32, arcs=4), effort=1, new_roads=6)
FAR_BEAM = PricingParams(
    resolution=Resolution(80, 6, reach=256, arcs=5), effort=3, width=1, cell_shift=8, shortlist=12, new_roads=12
)
THIN_BEAM = PricingParams(resolution=Resolution(80, 12, reach=40, arcs=8), effort=5, width=1, cell_shift=4, new_roads=3)
BEAM = PricingParams(resolution=Resolution(160, 12), effort=15, width=2, cell_shift=3, shortlist=64)
WIDE_BEAM = PricingParams(resolution=Resolution(160, 12), effort=50, width=12, cell_shift=3, shortlist=256)
WIDEST_BEAM = PricingParams(resolution=Resolution(160, 20), effort=150, width=24, cell_shift=2, shortlist=512)
BEAM_ON_FEW_ROADS = replace(BEAM, new_roads=4)
TWO_WAY_BEAM = replace(
    THIN_BEAM, effort=150, new_roads=5, two_way=TwoWayParams(slot_shift=3, beam=32, front=32, tolerance=0.002)
)


@dataclass(frozen=True)
class GenerationParams:
    """A run of column generation."""

    rungs: tuple[PricingParams, ...]
    """It climbs to the next of these when one is spent."""
    rounds: int
    """The most that it takes, on all rungs together."""
    tolerance: float
    """A rung is spent when its best duty is worth less than 1 + tolerance, or the master has all but stopped moving."""
    steps: int = 100
    """The steps of the master's solver in each round."""
    smoothing: float = 0.0
    """A round prices at this share of the last round's prices, and the rest of the master's. It damps swings."""
