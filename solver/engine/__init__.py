"""Column generation. docs/method.md maps its steps to these files."""

from solver.engine.run import solve, warm_up

__all__ = ["solve", "warm_up"]
