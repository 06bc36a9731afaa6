"""Prints for people: results on standard output, and all else on standard error. Text is never markup."""

import errno
import os
import re
import sys
from collections.abc import Sequence
from typing import TextIO

from solver.files.options import display_width
from solver.model import InputError, Language, Text
from solver.model.text import in_language

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_MOST_PROBLEMS = 50


class Terminal:
    def __init__(self, language: Language) -> None:
        self.language = language

    def line(self, text: Text | str) -> str:
        """One line in which a control character from someone's file cannot act on the terminal."""
        return _CONTROL.sub(lambda found: repr(found[0])[1:-1], in_language(text, self.language))

    def show(self, *texts: Text | str) -> None:
        """A line for each text, or an empty line."""
        write(sys.stdout, "\n".join(map(self.line, texts)) + "\n")

    def tell(self, text: Text | str) -> None:
        write(sys.stderr, self.line(text) + "\n")

    def warn(self, text: Text | str) -> None:
        self.tell(Text("Warning: {text}", "注意: {text}").format(text=text))

    def document(self, text: str) -> None:
        """A file's content. Redirected, it is UTF-8 whatever the console's code page is."""
        if not sys.stdout.isatty() and hasattr(sys.stdout, "reconfigure"):
            sys.stdout.reconfigure(encoding="utf-8")
        write(sys.stdout, text)

    def table(self, rows: Sequence[Sequence[Text | str]]) -> None:
        """Labels on the left, and figures aligned to the right."""
        lines = [[self.line(cell) for cell in row] for row in rows]
        widths = [max(map(display_width, cells)) for cells in zip(*lines, strict=True)]
        for label, *figures in lines:
            aligned = [" " * (w - display_width(cell)) + cell for cell, w in zip(figures, widths[1:], strict=True)]
            self.show("   ".join(["  " + label + " " * (widths[0] - display_width(label)), *aligned]).rstrip())

    def refuse(self, error: InputError) -> None:
        self.tell(
            Text("The input cannot be used, and nothing was written:", "入力に問題があるため、何も出力していません:")
        )
        for problem in error.problems[:_MOST_PROBLEMS]:
            self.tell(f"  {problem.say(self.language)}")
        if (more := len(error.problems) - _MOST_PROBLEMS) > 0:
            self.tell(Text("  ... and at least {more} more.", "  ほか{more}件以上。").format(more=more))


def write(stream: TextIO, text: str) -> None:
    """When the reader has gone, as after `| head`, the work and its exit status go on. Windows calls that EINVAL."""
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        if not isinstance(error, BrokenPipeError) and error.errno != errno.EINVAL:
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
