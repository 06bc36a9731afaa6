"""How finely the completion bounds are cut, and the relaxed rules that they are filled under."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.engine.compile.jit import Ints
from solver.engine.kernels.arrays import NEVER, CompletionBounds
from solver.engine.params.pricing import EVERY_PLACE, Resolution
from solver.engine.pricing.kernels.simd import WIDTH
from solver.engine.problem.day import Base, ints, limits_of, window_break_in
from solver.model import DutyType, Rules

MOST_CELLS = 40_000_000
"""In each of the two large tables. A finer resolution is coarsened to fit."""
FEW_BUCKETS = 2
MOST_ROADS = 1_200_000
"""From all trips together. A limited reach is cut to fit, as a larger day also has more places."""


def shape_completion_bounds(
    rules: Rules,
    base: Base,
    resolution: Resolution,
    trips: int,
    driving_multiplier: float,
    array: Callable[[str, int, Any], NDArray[Any]],
) -> CompletionBounds:
    """Unfilled tables for this many trips."""
    limits, most_ages, most_buckets = base.limits, resolution.ages, resolution.break_buckets
    if not limits.window_break and limits.max_work == NEVER:
        # Break then matters little, and the table is better spent on knowing the span to the minute.
        few = min(most_buckets, FEW_BUCKETS, limits.ample_break)
        most_ages, most_buckets = most_ages * (most_buckets + 1) // (few + 1), max(few, 1)
    while True:
        shift = (limits.max_span // most_ages).bit_length()
        ages = (limits.max_span >> shift) + 2
        stride = (ages + 2 * WIDTH - 1) // WIDTH * WIDTH
        step = max(1, -(-limits.ample_break // most_buckets))
        break_buckets = -(-limits.ample_break // step) + 1
        if trips * break_buckets * stride <= MOST_CELLS:
            break
        most_ages, most_buckets = max(8, most_ages * 3 // 4), max(1, most_buckets * 3 // 4)
    bucket_of, oldest, longest, earliest = _bucket_rules(
        rules, base.type, step, break_buckets, resolution.optimistic, resolution.paced
    )
    return CompletionBounds(
        take=array("take", trips * break_buckets * stride, np.float32),
        wait=array("wait", trips * break_buckets * stride, np.float32),
        resume=array("resume", trips * stride if limits.splits_allowed else 0, np.float32),
        shift=shift,
        ages=ages,
        stride=stride,
        step=step,
        break_buckets=break_buckets,
        bucket_of=bucket_of,
        slip=int(resolution.optimistic and step > 1),
        oldest=oldest,
        longest=longest,
        paced=resolution.paced,
        earliest=earliest,
        reach=resolution.reach if resolution.reach == EVERY_PLACE else min(resolution.reach, MOST_ROADS // trips),
        driving_multiplier=float(driving_multiplier),
    )


@lru_cache(maxsize=32)
def _bucket_rules(
    rules: Rules, kind: DutyType | None, step: int, break_buckets: int, optimistic: bool, paced: bool
) -> tuple[Ints, Ints, Ints, Ints]:
    """`bucket_of`, `oldest`, `longest` and `earliest`: what the rules imply when only the total break is known."""
    limits = limits_of(rules, kind)
    bucket_of = (np.arange(limits.ample_break + 1) + (step - 1 if optimistic else step // 2)) // step
    bucket_of[-1] = break_buckets - 1
    rested = np.minimum(np.arange(break_buckets) * step, limits.ample_break)
    forced = [window_break_in(rules, span) for span in range(limits.max_span + 1)]
    oldest = np.minimum(np.searchsorted(forced, rested, side="right") - 1, limits.max_work + rested)
    longest = oldest.copy()
    for over, minutes in zip(limits.need_over, limits.need_minutes, strict=True):
        longest = np.where(rested < minutes, np.minimum(longest, over + rested * limits.need_by_work), longest)
    earliest = np.zeros(break_buckets, int)
    if paced:
        earliest = limits.max_span + 1 - np.searchsorted(forced, limits.ample_break - rested, side="right")
    return ints(bucket_of), ints(oldest), ints(longest), ints(earliest)
