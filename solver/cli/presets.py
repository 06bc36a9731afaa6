"""`shigyo presets`."""

from argparse import Namespace

from solver.cli.terminal import Terminal
from solver.files.presets import DISCLAIMER, PRESETS
from solver.model import Text


def run(arguments: Namespace, terminal: Terminal) -> int:
    if arguments.name:
        terminal.document(arguments.name.text)
        return 0
    for preset in PRESETS.values():
        terminal.show(f"{preset.key}: {terminal.line(preset.title)}")
        terminal.show(f"  {terminal.line(preset.summary)}")
        terminal.show(Text("  Left out: {text}", "  対象外: {text}").format(text=preset.leaves_out))
        terminal.show(Text("  Source: {text}", "  出典: {text}").format(text=preset.source))
        terminal.show()
    terminal.show(DISCLAIMER)
    return 0
