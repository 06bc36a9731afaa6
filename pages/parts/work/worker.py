"""The worker process. It runs one task at a time, and ends the moment the server's end of its pipe closes.

A task is a function that takes `on_progress` and `stop`, as `solver.solve` does.
"""

import os
import pickle
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from queue import SimpleQueue
from typing import IO

from pages.parts.work.pipe import receive, send
from solver.engine import warm_up
from solver.model import InputError
from solver.model.libraries import missing_runtime

Order = tuple[bytes, threading.Event]


def _listen(inbox: IO[bytes], orders: SimpleQueue[Order]) -> None:
    """A message is a pickled task, or None to stop the last one."""
    stop = threading.Event()
    try:
        while True:
            if (task := receive(inbox)) is None:
                stop.set()
            else:
                stop = threading.Event()
                orders.put((task, stop))
    finally:
        os._exit(0)


def _run(order: Order, tell: Callable[[str, object], None]) -> None:
    task, stop = order
    try:
        tell("done", pickle.loads(task)(on_progress=lambda best: tell("progress", best), stop=stop.is_set))
    except InputError as error:
        tell("refused", error.problems)
    except Exception as error:
        traceback.print_exc()
        if problem := missing_runtime(error):
            tell("refused", (problem,))
        else:
            tell("crashed", f"{type(error).__name__}: {error}")


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        os.nice(5)  # The pages come first.
    inbox, outbox = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(sys.stderr.fileno(), 1)  # Whatever a library prints must not land among the messages.
    orders: SimpleQueue[Order] = SimpleQueue()
    turn = threading.Lock()

    def tell(kind: str, value: object) -> None:
        with turn:
            send(outbox, (kind, value))

    threading.Thread(target=_listen, args=(inbox, orders), daemon=True).start()
    threading.Thread(target=warm_up, daemon=True).start()
    while True:
        _run(orders.get(), tell)


if __name__ == "__main__":
    main()
