"""A duty's pay, as the kernels work it out."""

from solver.engine.compile.jit import helper
from solver.engine.kernels.arrays import Limits


@helper
def earned(limits: Limits, paid: int, span: int) -> float:
    """Minutes of pay before the guarantee. It never falls as the paid time or the span grows."""
    overtime, spread = max(0, paid - limits.overtime_after), max(0, span - limits.spread_after)
    return float(paid + limits.overtime_premium * overtime + limits.spread_rate * spread)


@helper
def pay_for(limits: Limits, paid: int, span: int) -> float:
    return max(float(limits.guarantee), earned(limits, paid, span))
