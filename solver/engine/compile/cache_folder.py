"""Where the compiled kernels are kept."""

import hashlib
import os
import secrets
import shutil
import sys
import time
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from platformdirs import user_cache_dir

KEPT_DAYS = 30
"""The kernels of another installation, or of an earlier release, are deleted once they have lain unused so long."""


@cache
def cache_folder() -> Path | None:
    """A writable folder that only this installation, as it is now, uses; None if there can be none."""
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_dir("shigyo", appauthor=False))
    folder /= f"kernels-{_fingerprint(Path(__file__).parents[1])}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe = folder / secrets.token_hex(6)  # On Windows, `tempfile` retries for hours in an unwritable folder.
        probe.mkdir()
        probe.rmdir()
    except OSError:
        return None
    _prune(folder.parent)
    return folder


def _prune(parent: Path) -> None:
    """Each process that uses a folder writes its probe there, so a folder was last changed when it was last used."""
    for folder in parent.glob("kernels-" + "[0-9a-f]" * 16):
        with suppress(OSError):
            if folder.stat().st_mtime < time.time() - KEPT_DAYS * 24 * 3600:
                shutil.rmtree(folder)


def _fingerprint(engine: Path) -> str:
    """Of all that makes numba compile again, and of the inlined files, where it would miss a change."""
    numba = find_spec("numba")
    files = [engine / "compile" / "jit.py", *sorted(engine.glob("**/kernels/*.py"))]
    files += [Path(numba.origin)] if numba and numba.origin else []
    digest = hashlib.sha256(sys.version.encode())
    for path in files:
        digest.update(os.fsencode(f"{path} {path.stat().st_mtime_ns}") + path.read_bytes())
    return digest.hexdigest()[:16]


def compiled() -> bool:
    """Whether the kernels that make the first roster can be loaded, and need no compiling."""
    folder = cache_folder()
    return folder is not None and any(folder.glob("*/walk.*.nbc"))
