"""The buses that a move takes and gives back, against those that are spare in each minute."""

from solver.engine.compile.jit import Ints, helper
from solver.engine.heuristics.kernels.arrays import Duties


@helper
def note_outings(duties: Duties, row: int, sign: int, steps: Ints, count: int) -> int:
    """Add the duty's pull-outs and pull-ins to the sorted steps, and count those. An odd step is a bus more out."""
    for event in range(duties.duty[row]["depot_runs"]):
        step, at = 2 * duties.outings[row, event] + ((event & 1) == (sign < 0)), count
        while at and steps[at - 1] > step:
            steps[at], at = steps[at - 1], at - 1
        steps[at], count = step, count + 1
    return count


@helper
def take_buses(spare: Ints, steps: Ints, count: int, for_good: bool) -> int:
    """By how many bus minutes the steps raise the excess over the caps."""
    rise = more = 0
    for at in range(count - 1):
        more += 2 * (steps[at] & 1) - 1
        for slot in range(steps[at] >> 1, steps[at + 1] >> 1 if more else 0):
            rise += max(0, more - spare[slot]) - max(0, -spare[slot])
            if for_good:
                spare[slot] -= more
    return rise
