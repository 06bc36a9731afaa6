"""Tasks for a worker that behave in known ways."""

import os
import sys
import time

from solver.model import Rules


def until_stopped(report, *, on_progress, stop):
    on_progress(report)
    while not stop():
        time.sleep(0.01)
    return report


def deaf(*, on_progress, stop):
    on_progress("best so far")
    time.sleep(3600)


def dying(report, *, on_progress, stop):
    on_progress(report)
    os._exit(9)


def noisy(*, on_progress, stop):
    os.write(1, b"a library's chatter\n")
    return os.getpid(), stop()


def refusing(*, on_progress, stop):
    return Rules(max_span=-1)


def faulty(*, on_progress, stop):
    return 1 / 0


def without_microsofts_runtime(*, on_progress, stop):
    sys.platform = "win32"
    raise ImportError("DLL load failed while importing pdlp: The specified module could not be found.")
