"""The caps on buses, minute by minute."""

from dataclasses import dataclass, replace

import numpy as np

from solver.engine.compile.jit import Floats, Ints
from solver.engine.kernels.arrays import END, LEAVE, MOMENTS, NEVER, RESUME, START
from solver.engine.problem.columns import Columns
from solver.engine.problem.day import Day, ints


@dataclass(frozen=True)
class Fleet:
    """The buses that are left. The minutes of all caps lie end to end, as slots."""

    spare: Floats
    """By slot. The depots without a cap share one that cannot be reached."""
    out: Ints
    back: Ints
    """[depot, trip]: the slots in which the pull-out for the trip starts and the pull-in after it ends."""
    minutes: int
    """The slots of each cap."""

    @classmethod
    def of(cls, day: Day, least: int = 0) -> "Fleet | None":
        if not (caps := {depot: max(cap, least) for depot, cap in day.rules.bus_caps}):
            return None
        names = [*caps, ""]
        pool = np.array([names.index(None if None in caps else name if name in caps else "") for name in day.depots])
        nets, reach = [base.net for base in day.bases[:: day.types]], day.limits.max_span
        out = np.array([day.departure - np.minimum(net.pull_out, reach) for net in nets])
        back = np.array([day.arrival + np.minimum(net.pull_in, reach) for net in nets])
        minutes = int(back.max() - out.min()) + 1
        shift = (pool * minutes - out.min())[:, None]
        spare = np.repeat([*caps.values(), NEVER][: pool.max() + 1], minutes).astype(float)
        return cls(spare, ints(out + shift), ints(back + shift), minutes)

    def load(self, day: Day, columns: Columns, shares: Floats | None = None) -> Floats:
        """By slot: the buses that these duties have out."""
        resumes, owners = np.flatnonzero(columns.after_split(day)), columns.owners
        leaving = np.concatenate([columns.first[:-1], resumes])
        returning = np.concatenate([columns.first[1:], resumes]) - 1
        steps = np.zeros(len(self.spare))
        for slots, legs, sign in ((self.out, leaving, 1), (self.back, returning, -1)):
            at = slots[columns.base[owners[legs]] // day.types, columns.trips[legs]]
            steps += sign * np.bincount(at, None if shares is None else shares[owners[legs]], len(steps))
        return np.cumsum(steps)

    def after(self, day: Day, duties: Columns) -> "Fleet":
        return replace(self, spare=self.spare - self.load(day, duties))

    def terms(self, day: Day, slots: Ints) -> Floats:
        """[base, trip, moment, slot]: terms that add up to 1 for a duty that has a bus out in the slot, else to 0."""
        terms = np.empty((*self.out.shape, MOMENTS, len(slots)))
        terms[:, :, START] = terms[:, :, RESUME] = self.out[..., None] <= slots
        terms[:, :, END] = terms[:, :, LEAVE] = -1.0 * (self.back[..., None] <= slots)
        return np.repeat(terms, day.types, axis=0)
