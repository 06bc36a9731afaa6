"""Runs a subcommand, and turns whatever goes wrong into a message and an exit status."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from solver.cli.arguments import language_of, parse
from solver.cli.terminal import Terminal, write
from solver.engine import busy
from solver.model import InputError, Text
from solver.model.libraries import missing_runtime

BAD_INPUT, OWN_FAULT, INTERRUPTED = 2, 3, 130


def main(argv: Sequence[str] | None = None) -> int:
    if argv is not None:
        return _run(list(argv))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    gc.set_threshold(100_000)  # Importing the libraries makes many objects and little garbage.
    status = _run(sys.argv[1:])
    gc.freeze()  # Nothing need be collected on the way out.
    if busy():
        with suppress(OSError):
            sys.stdout.flush()
        os._exit(status)  # An abandoned compilation would hold the process for many seconds.
    return status


def _run(argv: list[str]) -> int:
    terminal = Terminal(language_of(argv))
    try:
        arguments = parse(argv, terminal.language)
        status: int = import_module(f"solver.cli.{arguments.command.replace('-', '_')}").run(arguments, terminal)
    except SystemExit as leaving:
        write(sys.stdout, "")  # Flushes the help, whose reader may have gone.
        return leaving.code if isinstance(leaving.code, int) else BAD_INPUT
    except InputError as error:
        terminal.refuse(error)
        return BAD_INPUT
    except KeyboardInterrupt:
        terminal.tell(Text("Interrupted.", "中断しました。"))
        return INTERRUPTED
    except Exception as error:
        if os.environ.get("SHIGYO_DEBUG"):
            raise
        if problem := missing_runtime(error):
            terminal.refuse(InputError([problem]))
            return OWN_FAULT
        text = Text(
            "Shigyo failed: {error}. Please report this; SHIGYO_DEBUG=1 shows the details.",
            "Shigyo の内部エラーです: {error}。ご報告ください。SHIGYO_DEBUG=1 で詳細を表示できます。",
        )
        terminal.tell(text.format(error=repr(error)))
        return OWN_FAULT
    return status
