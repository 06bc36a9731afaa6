"""Tests wait for what they expect, never for a fixed time."""

import time

PATIENCE = 240
"""Seconds. It only bounds a failure, and has room for compiling the kernels on a busy machine."""


def wait_until(holds):
    deadline = time.monotonic() + PATIENCE
    while not holds():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
