"""Solves one day for its count, and writes down when the roster and the bound changed.

It uses only the public API, so that the Python of any release can run it.
"""

import json
import sys
import time
from pathlib import Path


def main(folder: str, rules: str, out: str, time_limit: str, seed: str) -> None:
    began, steps = time.perf_counter(), []
    import solver  # The planner waits for this too.

    def note(best: solver.Result) -> None:
        steps.append((time.perf_counter() - began, best.duties, best.lower_bound))

    day = solver.read_day(Path(folder, "timetable.csv"), Path(folder, "deadheads.csv"), rules=Path(rules))
    left = max(0.0, float(time_limit) - (time.perf_counter() - began))
    given = day.timetable, day.deadheads
    result = solver.solve(*given, day.rules, time_limit=left, seed=int(seed), count_only=True, on_progress=note)
    Path(out, "duties.csv").write_bytes(solver.duties_csv(solver.check(*given, result.roster, day.rules)))
    steps[-1] = (min(steps[-1][0], float(time_limit)), *steps[-1][1:])
    Path(out, "summary.json").write_text(json.dumps({"steps": steps, "stopped": result.stopped}), "utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
