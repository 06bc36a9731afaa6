"""An earlier result that needs no search, because all that has changed is that some of its own duties are locked."""

import hashlib
import time
from dataclasses import replace

from solver.audit import Checker
from solver.engine.problem.request import Request
from solver.model import Result


def fingerprint(checker: Checker) -> str:
    """Of the day and its rules."""
    return hashlib.sha256(
        ascii((checker.timetable.trips, sorted(checker.deadheads.pairs.items()), checker.rules)).encode()
    ).hexdigest()


def standing_result(request: Request) -> Result | None:
    """More locks only rule out other rosters, so its bounds still hold."""
    locks = {report.duty.id: report.duty for report in request.locked}
    for earlier in request.starts if locks and not request.types_are_open else ():
        if not isinstance(earlier, Result) or earlier.pool is None or earlier.stopped or earlier.unmet:
            continue
        finished = earlier.cost_bound is not None and (earlier.status == "optimal" or earlier.objective == "cost")
        own = set(earlier.locked) < set(locks) and all(earlier.roster.by_id.get(name) == locks[name] for name in locks)
        if (
            finished
            and own
            and request.keep in (None, earlier.roster)
            and earlier.pool.made_for == fingerprint(request.checker)
        ):
            return replace(earlier, locked=tuple(locks), seconds=time.monotonic() - request.began)
    return None
