"""The `shigyo` command. Each subcommand is a module with `run(arguments, terminal) -> exit status`."""

from solver.cli.entry import main

__all__ = ["main"]
