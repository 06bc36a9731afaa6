"""A duty's base is its depot and its duty type."""

from collections.abc import Sequence
from itertools import product

from solver.model import DutyType, Rules


def bases_of(depots: Sequence[str], rules: Rules) -> list[tuple[str, DutyType | None]]:
    """In the order of their numbers: a base's number is its depot's, times the number of types, plus its type's."""
    return list(product(depots, rules.duty_types or (None,)))
