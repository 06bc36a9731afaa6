"""Writes tables into an Excel workbook that is safe to open and ready to print."""

import io
import textwrap
from collections import Counter
from collections.abc import Iterable, Sequence
from math import ceil
from typing import Any, NamedTuple

from solver.files.options import DAY, display_width
from solver.model import Language, Text, clock, place_name
from solver.model.rules import DEFAULT_DEPOT

_A4 = 9
_LINE = 16
"""A line's height, in points."""
_NARROWEST, _NARROWEST_WRAPPED, _WIDEST, _PADDING = 6, 18, 70, 3
_PORTRAIT_WIDTH, _LANDSCAPE_WIDTH = 105, 138
"""In characters, as are the columns' widths. A wider sheet is shrunk to fit the page."""
_LONGEST_TITLE = 100
"""Excel allows 255 characters in a page's header, with each & doubled."""


class Time(NamedTuple):
    minutes: float


class Money(NamedTuple):
    amount: float


Cell = str | Text | Time | Money | float | None
Rows = Iterable[Sequence[Cell]]


class Book:
    """Writes every cell by its type, so that text is never taken for a formula, a link or a number."""

    def __init__(self, language: Language, title: str = "", warning: Text | None = None) -> None:
        """The title and the warning are printed on every page."""
        import xlsxwriter

        self.language = language
        self.title = " ".join("".join(filter(str.isprintable, word)) for word in title.split())[:_LONGEST_TITLE]
        self.warning = warning.say(language) if warning else ""
        self.content = io.BytesIO()
        self.book = xlsxwriter.Workbook(
            self.content, {"in_memory": True, "default_format_properties": {"valign": "vcenter"}}
        )
        self.head = self.book.add_format(
            {"bold": True, "bg_color": "#DDE6F0", "bottom": 1, "text_wrap": True, "valign": "top", "align": "center"}
        )
        self.time = self.book.add_format({"num_format": "[h]:mm"})
        self.money = self.book.add_format({"num_format": "#,##0.00"})
        self.text = self.book.add_format({"num_format": "@", "indent": 1, "align": "left"})
        self.long_text = self.book.add_format({"num_format": "@", "indent": 1, "align": "left", "text_wrap": True})
        self.note = self.book.add_format({"text_wrap": True, "valign": "top"})

    def add(
        self, name: Text, rows: Rows, *, filters: bool = True, notes: Sequence[Text] = (), places: Sequence[int] = ()
    ) -> None:
        """In the columns `places`, the unnamed depot is shown in the reader's language and keeps its value."""
        sheet = self.book.add_worksheet(name.say(self.language))
        table = [[cell.say(self.language) if isinstance(cell, Text) else cell for cell in row] for row in rows]
        widths = _widths(table)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        heads = (_lines(str(head), width - 1) for head, width in zip(table[0], widths, strict=True))
        sheet.set_row(0, _LINE * (max(heads) + filters))  # A line for the buttons.
        for number, row in enumerate(table):
            lines = [_lines(_shown(cell), width - _PADDING) for cell, width in zip(row, widths, strict=True)]
            for column, cell in enumerate(row):
                style = self.head if not number else self.long_text if lines[column] > 1 else self.text
                self._write(sheet, number, column, cell, style)
            if number and max(lines) > 1:
                sheet.set_row(number, _LINE * max(lines))
        depot = place_name(DEFAULT_DEPOT).say(self.language)
        for column in places if depot != DEFAULT_DEPOT else ():
            look = self.book.add_format({"num_format": f';;;"{depot}"'})
            rule = {"type": "cell", "criteria": "==", "value": f'"{DEFAULT_DEPOT}"', "format": look}
            sheet.conditional_format(1, column, len(table), column, rule)
        for number, note in enumerate(notes, len(table) + 1):
            sheet.merge_range(number, 0, number, len(widths) - 1, "", self.note)
            self._write(sheet, number, 0, note.say(self.language), self.note)
            sheet.set_row(number, _LINE * (display_width(note.say(self.language)) // sum(widths) + 1))
        sheet.freeze_panes(1, int(filters))
        if filters:
            sheet.autofilter(0, 0, len(table) - 1, len(widths) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        self._set_up_pages(sheet, sum(widths))

    def _set_up_pages(self, sheet: Any, width: int) -> None:
        sheet.set_paper(_A4)
        if width > _PORTRAIT_WIDTH:
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        sheet.hide_gridlines(0)
        sheet.set_margins(left=0.5, right=0.5, top=0.75, bottom=0.75)
        sheet.set_header(f"&L&B&A&R{self.title.replace('&', '&&')}")
        sheet.set_footer(f"&L&B{self.warning}&R&P / &N")

    def _write(self, sheet: Any, row: int, column: int, cell: Cell, style: Any) -> None:
        if isinstance(cell, Time):
            if cell.minutes >= 0:
                sheet.write_number(row, column, cell.minutes / DAY, self.time)
            else:  # Excel shows a time before midnight as ####.
                sheet.write_string(row, column, clock(round(cell.minutes)), style)
        elif isinstance(cell, Money):
            sheet.write_number(row, column, cell.amount, self.money)
        elif isinstance(cell, str) and cell.startswith("<r>"):  # xlsxwriter would pass this on as markup.
            sheet.write_rich_string(row, column, cell[0], cell[1], cell[2:], style)
        elif isinstance(cell, str) and cell:
            sheet.write_string(row, column, cell, style)
        elif isinstance(cell, int | float):
            sheet.write_number(row, column, cell)

    def close(self) -> bytes:
        self.book.close()
        return self.content.getvalue()


def _widths(table: Sequence[Sequence[Cell]]) -> list[int]:
    """Each column's longest value. Where that would print small, columns are narrowed so that the fewest cells wrap."""
    needs = [
        Counter(display_width(_shown(cell)) + _PADDING for cell in cells[1:]) for cells in zip(*table, strict=True)
    ]
    widths = [min(max([_head_width(str(head)), *own]), _WIDEST) for head, own in zip(table[0], needs, strict=True)]

    def wrapped_if_narrower(column: int) -> int:
        return sum(count for need, count in needs[column].items() if need >= widths[column])

    while sum(widths) > _LANDSCAPE_WIDTH and max(widths) > _NARROWEST_WRAPPED:
        wide = (column for column, width in enumerate(widths) if width > _NARROWEST_WRAPPED)
        widths[min(wide, key=wrapped_if_narrower)] -= 1
    return widths


def _head_width(head: str) -> int:
    """A header may take several lines."""
    return max([_NARROWEST, *(display_width(word) + 1 for word in (head.split() if head.isascii() else [head[:4]]))])


def _shown(cell: Cell) -> str:
    if isinstance(cell, Time):
        return clock(round(cell.minutes))
    return f"{cell.amount:,.2f}" if isinstance(cell, Money) else "" if cell is None else str(cell)


def _lines(text: str, width: int) -> int:
    if display_width(text) <= width:
        return 1
    return len(textwrap.wrap(text, width - 1)) if text.isascii() else ceil(display_width(text) / (width - 1))
