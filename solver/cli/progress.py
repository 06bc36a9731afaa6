"""What is shown while the solver runs, and how it is asked to stop."""

import logging
import math
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from solver.cli.terminal import Terminal
from solver.engine.compile.cache_folder import compiled
from solver.model import PHASES, Result, Text

_LOG_EVERY = 5.0


@contextmanager
def stop_request() -> Iterator[Callable[[], bool]]:
    """The first Ctrl-C or SIGTERM asks the search to stop, so that its best is still written; a later one aborts."""
    asked: list[float] = []

    def ask(*_: object) -> None:
        asked.append(time.monotonic())
        if asked[-1] - asked[0] > 1:  # A launcher may pass one key press on twice.
            raise KeyboardInterrupt

    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    earlier = {number: signal.signal(number, ask) for number in numbers}
    try:
        yield lambda: bool(asked)
    finally:
        for number, handler in earlier.items():
            signal.signal(number, handler)


@contextmanager
def search_log(wanted: bool) -> Iterator[None]:
    """While it lasts, the engine's log goes to the error stream."""
    logger, began = logging.getLogger("solver.engine"), time.monotonic()

    class Lines(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            print(
                f"{time.monotonic() - began:6.1f} s    {record.getMessage()}", file=sys.stderr
            )  # A live line redirects it.

    handler, level = Lines(), logger.level
    if wanted:
        logger.addHandler(handler)
        logger.setLevel(logging.INFO)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


@contextmanager
def progress(terminal: Terminal, first: Text) -> Iterator[Callable[[Text, object], None]]:
    """Gives `update(text, stage)`: a live line on a terminal; in a log, a line for each stage and now and then."""
    if not compiled():
        text = Text(
            "The solver is being compiled, once only. Until that is done, in about a minute, rosters are rough.",
            "初回のみソルバーをコンパイルします（約1分）。それまでの仕業表は簡易的なものです。",
        )
        terminal.tell(text)
    if not sys.stderr.isatty():
        yield _logger(terminal)
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn
    from rich.table import Column

    terminal.tell(
        Text(
            "Ctrl-C stops the search and keeps the best so far.", "Ctrl-C で探索を止め、その時点の最良解を出力します。"
        )
    )
    words = TextColumn("{task.description}", markup=False, table_column=Column(no_wrap=False))
    with Progress(SpinnerColumn(), TimeElapsedColumn(), words, console=Console(stderr=True), transient=True) as live:
        task = live.add_task(terminal.line(first), total=None)
        yield lambda text, _: live.update(task, description=terminal.line(text))


@contextmanager
def search_progress(terminal: Terminal, log: bool) -> Iterator[Callable[[Result], None]]:
    """Gives a solve's `on_progress`."""
    with search_log(log), progress(terminal, PHASES["starting"]) as update:
        yield lambda best: update(search_state(best), best.phase)


def search_state(best: Result) -> Text:
    if best.objective == "duties" or best.cost is None:
        text = Text("{phase}: {duties:,} duties, at least {bound:,}", "{phase}: 現在{duties:,}仕業、下限{bound:,}")
    elif best.cost_bound is None:
        text = Text("{phase}: {duties:,} duties, cost {cost:,.0f}", "{phase}: 現在{duties:,}仕業、コスト{cost:,.0f}")
    else:
        text = Text(
            "{phase}: {duties:,} duties, cost {cost:,.0f}, at least {least:,}",
            "{phase}: 現在{duties:,}仕業、コスト{cost:,.0f}、下限{least:,}",
        )
    least = math.floor(best.cost_bound or 0)
    state = text.format(
        phase=PHASES[best.phase], duties=best.duties, bound=best.lower_bound, cost=best.cost, least=least
    )
    if best.unmet:
        return Text("{state} (over a limit, so not legal)", "{state}（上限超過のため規則違反）").format(state=state)
    if best.estimate is None:
        return state
    text = Text("{state} (estimate, not proven: about {count:,})", "{state}（未証明の見込み: 約{count:,}）")
    return text.format(state=state, count=best.estimate)


def _logger(terminal: Terminal) -> Callable[[Text, object], None]:
    began = told = time.monotonic()
    current: object = None

    def update(text: Text, stage: object) -> None:
        nonlocal told, current
        now = time.monotonic()
        if stage != current or now - told >= _LOG_EVERY:
            told, current = now, stage
            terminal.tell(f"{now - began:6.1f} s  {terminal.line(text)}")

    return update
