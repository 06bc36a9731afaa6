"""The tuning of the dives, which turn the master's fractions into a roster, and of the searches built on them."""

from dataclasses import dataclass

from solver.engine.params.pricing import THIN_BEAM, GenerationParams


@dataclass(frozen=True, kw_only=True)
class DiveParams:
    """A dive that fixes whole duties."""

    share: float
    """Of the duties still to be made, how many one step fixes."""
    generation: GenerationParams
    """It runs after each step."""
    retries: int = 0
    """How many steps may be taken back because they cost a duty."""
    usual_error: float = 0.2
    """It prices harder when the target count is about to be lost. So much error in the master's value is no sign."""
    fullness: float = 0.0
    """A duty's use counts times its number of trips to this power, which leaves fewer trips for the last duties."""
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


@dataclass(frozen=True, kw_only=True)
class TieDiveParams:
    """A dive that fixes connections, and the search that unties some of them to dive again."""

    share: float = 0.06
    """Of the open connections, how many one step ties."""
    most_share: float = 0.3
    speeding: float = 2.0
    """While the steps cost nothing, each multiplies the share by this, up to the most."""
    retreat: int = 3
    """A step that passes the target is taken again with one in so many of its ties."""
    sure: float = 0.9
    """A connection with this much flow is tied in any case."""
    noise: float = 0.95
    """Each flow is multiplied by a random number from this to 1."""
    least_support: float = 0.05
    """A step makes a chain of several new ties only if this share of a duty drives it whole."""
    generation: GenerationParams = GenerationParams((THIN_BEAM,), rounds=4, tolerance=0.002, steps=150)
    """It runs after each step."""
    primal_weights: tuple[float, float] = (12.0, 12.0)
    """As in `MasterParams`. The columns must move far here, and the prices little."""
    finish: DiveParams = DiveParams(share=0.2, generation=generation)
    """It makes the duties once no connection is open. Only splits and rides can still be in doubt by then."""
    untied: tuple[float, float] = (0.2, 0.45)
    """The range of the share of the ties that the search undoes."""
    untied_generation: GenerationParams = GenerationParams((THIN_BEAM,), rounds=10, tolerance=0.001, steps=150)


@dataclass(frozen=True, kw_only=True)
class LnsParams:
    """A large neighbourhood search takes apart some seed duties, and those that the master mixes with them."""

    dive: DiveParams
    """It makes new duties of their trips."""
    rounds: int = 4
    """The pricing before that dive takes so many times the rounds of one of its steps."""
    from_latest: float = 0.5
    """How often the seeds are the duties that were fixed last, and not those that waste most."""
    great_waste: float = 0.5
    """A duty that wastes this much is a seed either way."""
    least_seeds: float = 0.4
    """The least share of seeds among the duties taken apart."""
    waste_noise: float = 0.1
    mixing_noise: float = 0.3
    """A duty's waste, and how much it mixes with the chosen ones, are multiplied by a random number from these to 1."""
