"""Runs the search in a thread of its own, so that an answer is at hand at any moment."""

import math
import threading
import time
from collections.abc import Callable

from solver.engine.compile.cache_folder import compiled
from solver.engine.heuristics.fallback import coverage_rank, fallback
from solver.engine.problem.request import Request
from solver.engine.results import Results
from solver.engine.state import SearchState, plain_certificate
from solver.engine.workers import Halt, Halted, Workers
from solver.model import Result

_THREAD = "shigyo-search"
_REPORT_EVERY = 0.5


def supervise(
    request: Request, on_progress: Callable[[Result], None] | None = None, stop: Callable[[], bool] | None = None
) -> Result:
    checker = request.checker
    state, halt = SearchState(plain_certificate(request.tasks, request.wanted, checker.rules)), Halt()
    results = Results(request, state)
    deadline = math.inf if request.time_limit is None else request.began + request.time_limit

    def over() -> bool:
        return time.monotonic() >= deadline or bool(stop and stop())

    thread = threading.Thread(target=_search, args=(request, state, halt), name=_THREAD)
    try:
        if not compiled():
            _bridge(results, over, on_progress)
        thread.start()
        finished = _follow(thread, results, over, on_progress)
    except KeyboardInterrupt:
        finished = False
    finally:
        halt.set()
    if not finished and thread.is_alive():
        thread.join(0.3)
    if state.error is not None:
        raise state.error
    if not results.ready:
        results.fallback = fallback(request)
    result = results.now(final=True, stopped=not finished)
    if on_progress:
        on_progress(result)
    return result


def _bridge(results: Results, over: Callable[[], bool], on_progress: Callable[[Result], None] | None) -> None:
    """Make a fair roster before the first compiling begins, as that takes half a minute."""
    results.fallback = fallback(results.request)
    if on_progress:
        on_progress(results.now())
    results.fallback = min(results.fallback, fallback(results.request, over), key=coverage_rank)


def _search(request: Request, state: SearchState, halt: Halt) -> None:
    workers = Workers(halt, request.seed, request.threads)
    try:
        from solver.engine.phases.search import search  # Importing numba takes a while, and the caller need not wait.

        search(request, state, workers)
    except Halted:
        pass
    except Exception as error:
        state.error = None if halt.flag[0] else error
    finally:
        halt.set()
        workers.close()


def _follow(
    thread: threading.Thread, results: Results, over: Callable[[], bool], on_progress: Callable[[Result], None] | None
) -> bool:
    """Report progress until the search ends (True) or must be cut short (False)."""
    state, began = results.state, time.monotonic()
    due, last = began, -math.inf
    while thread.is_alive():
        if over():
            return False
        now = time.monotonic()
        if on_progress and not results.ready and now > began + 1.0:
            results.fallback = fallback(results.request)
        if on_progress and results.ready and now >= due and (state.changed.is_set() or now > last + 2.0):
            state.changed.clear()
            on_progress(results.now())
            last = time.monotonic()
            due = last + max(_REPORT_EVERY, 5 * (last - now))
        thread.join(0.05)
    return True


def busy() -> bool:
    """Whether a search that was cut short is still compiling. Python waits for that before it exits."""
    return any(thread.name == _THREAD for thread in threading.enumerate())
