"""The tuning of the restricted master."""

from dataclasses import dataclass, replace

from solver.engine.params.pricing import THIN_BEAM, WALKS, PricingParams, Resolution


@dataclass(frozen=True, kw_only=True)
class BusRowParams:
    """A cap on buses is a row for each minute, and the master is given only those that matter."""

    slack: float = 0.3
    """A minute becomes a row once the master has this many buses too many out in it."""
    at_a_time: int = 4
    in_all: int = 150
    """At most so many rows are added."""
    apart: int = 15
    """The rows that are added together lie so many minutes apart."""


@dataclass(frozen=True, kw_only=True)
class MasterParams:
    columns_per_trip: int = 4
    spare_columns: int = 300
    """The master keeps so many columns for each row, and so many more."""
    primal_weights: tuple[float, float] = (0.2, 4.0)
    """The range of the weight that lengthens PDLP's steps in the columns, and shortens those in the prices."""
    sifting: float = 0.02
    """PDLP is given only the columns in use and those whose reduced cost is below this, which halves its time.

    With the cost as the objective it is given all: prices then swing so widely that sifting would cost many rounds.
    """
    bus_rows: BusRowParams = BusRowParams()
    settling_calls: int = 12
    settling_steps: int = 200
    settled: float = 2e-5
    """Before a proof, PDLP is called up to so many times, until the master's error is this share of its value."""
    late_weights: tuple[float, float] = (0.03, 4.0)
    """The range of the weight from the third of those calls. On a very large day the prices still have far to go."""
    stall_rounds: int = 5
    stall_share: float = 0.05
    """A master has all but stopped if so many rounds move its value by less than this share of the tolerance."""
    at_rest: float = 6e-4
    resting_rounds: int = 4
    """A whole value is final once the last quick round, or so many thorough ones, lower it by under that share."""
    all_roads: int = 4
    """One round in so many looks along all roads. Prices could otherwise settle where only a missing road pays."""
    price_noise: float = 0.02
    """The most by which a price is shaken, as a share of it, to make a round's second search find other duties."""
    multiplier_resolution: Resolution = WALKS.resolution
    """For choosing the charge that stands in for the limit on driving."""
    filling: tuple[PricingParams, ...] = (replace(WALKS, uses=1), THIN_BEAM)
    """The pricing with which a roster is completed greedily. A beam is used only for trips that are illegal alone."""
