"""What to tell a planner when one of the compiled libraries cannot be loaded."""

import sys

from solver.model.problems import Problem
from solver.model.text import Text

_SIGNS = ("dll load failed", "winerror 126", "could not find module", "shared object file")


def missing_runtime(error: BaseException) -> Problem | None:
    """The problem behind the error, if it is how OR-Tools or numba fails on a Windows without Microsoft's runtime."""
    unloaded = isinstance(error, ImportError | OSError) and any(sign in str(error).lower() for sign in _SIGNS)
    if not (unloaded and sys.platform == "win32"):
        return None
    what = Text(
        "A library that the solver needs could not be loaded.", "計算に必要なライブラリを読み込めませんでした。"
    )
    fix = Text(
        "Install the Microsoft Visual C++ Redistributable (x64), and then start Shigyo again.",
        "Microsoft Visual C++ 再頒布可能パッケージ（x64）をインストールしてから、Shigyo を起動し直してください。",
    )
    return Problem(what, fix, str(error))
