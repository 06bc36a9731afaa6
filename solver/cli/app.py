"""`shigyo app`, or just `shigyo`."""

from argparse import Namespace

from solver.cli.launch import launch
from solver.cli.terminal import Terminal


def run(arguments: Namespace, terminal: Terminal) -> int:
    return launch(arguments.port, arguments.host, not arguments.no_browser)
