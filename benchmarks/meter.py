"""Runs a command and prints its exit status, wall time and peak memory as JSON.

A child's peak memory starts from its parent's, so this small script stands between the benchmark and what it measures.
"""

import json
import subprocess
import sys
import time


def peak_megabytes() -> float | None:
    if sys.platform == "win32":
        return None
    import resource

    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def main(patience: str, *command: str) -> None:
    began = time.perf_counter()
    try:
        status = subprocess.run(command, stdout=subprocess.DEVNULL, timeout=float(patience)).returncode
    except subprocess.TimeoutExpired:
        status = None
    print(json.dumps({"status": status, "seconds": time.perf_counter() - began, "megabytes": peak_megabytes()}))


if __name__ == "__main__":
    main(*sys.argv[1:])
