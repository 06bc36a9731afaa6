"""Large neighbourhood search: take some duties of a roster apart and solve their trips again."""

import numpy as np

from solver.engine.columns import Columns
from solver.engine.crew import Crew, Lane
from solver.engine.dive import SLACK, Pace, dive
from solver.engine.generation import generate
from solver.engine.kernels.jit import Flags
from solver.engine.master import Master


def rework(root: Master, duties: Columns, size: int, crew: Crew, pace: Pace) -> list[Columns]:
    """Two tries, each at about `size` duties. The rosters that they give, and that both give together, may be worse."""
    duties = root.goal.costed(duties)
    chosen = [_choose(root, duties, size, lane) for lane in crew.lanes]
    new = crew.both(
        lambda lane: _solve(root, duties, chosen[0], lane, pace),
        lambda lane: _solve(root, duties, chosen[1], lane, pace),
    )
    return [duties.take(~taken) + made for taken, made in zip(chosen, new, strict=True) if made is not None]


def _choose(root: Master, duties: Columns, size: int, lane: Lane) -> Flags:
    """The duties that waste most at the root's prices, and then those that the root's solution mixes with them."""
    random, day = lane.random, root.goal.day
    waste = np.maximum(root.reduced_costs(duties), 0.0)
    chosen = np.zeros(len(duties), bool)
    rank = (waste + 1e-3 * waste.max(initial=0.0) + 1e-9) * random.uniform(0.1, 1.0, len(duties))
    chosen[np.argsort(-rank)[: max(1, int(size * random.uniform(0.3, 0.9)))]] = True
    owner = np.full(day.size, len(duties))
    owner[duties.legs[duties.legs >= 0]] = np.repeat(np.arange(len(duties)), duties.lengths)[duties.legs >= 0]
    owners = owner[root.columns.trips]
    for _ in range(3):
        inside = root.columns.total(np.append(chosen, True)[owners]) / root.columns.lengths
        pull = np.repeat((root.x + 0.01) * inside**2, root.columns.lengths)
        ties = np.bincount(owners, pull, len(duties) + 1)[:-1] / duties.lengths + 1e-9
        rank = np.where(chosen, -1.0, ties * random.uniform(0.3, 1.0, len(duties)))
        chosen[np.argsort(-rank)[: min(-(-(size - chosen.sum()) * 2 // 3), (~chosen).sum())]] = True
    return chosen


def _solve(root: Master, duties: Columns, chosen: Flags, lane: Lane, pace: Pace) -> Columns | None:
    master, old = root.copy(), duties.take(chosen)
    master.remove(duties.take(~chosen))
    if not master.wanted.any():
        return None
    master.add(old)
    master.solve(pace.plan.steps, 2)
    complete = not (master.wanted & ~old.driven(len(master.wanted))).any()
    if not (master.goal.counts_only and complete):
        generate(master, lane, pace.plan._replace(rounds=4 * pace.plan.rounds))
        return dive(master, lane, pace)
    fewer = len(old) - 1
    generate(master, lane, pace.plan._replace(rounds=5 * pace.plan.rounds), fewer - 0.7)
    if master.value <= fewer + SLACK:
        return dive(master, lane, pace, fewer)
    # Nothing to gain here. Another roster of the same size still shifts the waste, and may open a way.
    return dive(master, lane, pace._replace(share=0.15, retries=0), len(old))
