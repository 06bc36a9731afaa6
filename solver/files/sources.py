"""Where input comes from, and how much of it is accepted."""

import os
from typing import NoReturn

from solver.model import InputError, Problem, Text

Source = str | os.PathLike[str] | tuple[str, bytes]
"""A path, or an upload as (name, bytes)."""

MEGABYTE = 1_000_000
MOST_BYTES = 50 * MEGABYTE
MOST_UNPACKED = 250 * MEGABYTE
MOST_ROWS = 1_000_000
MOST_COLUMNS = 5_100
MOST_CELLS = 10_000_000

SMALLER = Text("Keep only one service day's data in it.", "1日分のデータだけを残してください。")


def reject(name: str, what: Text, fix: Text, *, row: int | None = None, value: str | None = None) -> NoReturn:
    """Refuse a whole file."""
    raise InputError([Problem(what, fix, value, name, row)]) from None


def load(source: Source, most_bytes: int = MOST_BYTES) -> tuple[str, bytes]:
    """The name that messages use, and the content."""
    name, data = source if isinstance(source, tuple) else (os.fspath(source), _read(os.fspath(source), most_bytes + 1))
    if len(data) > most_bytes:
        what = Text("The file is larger than {most:g} MB.", "ファイルが{most:g} MBを超えています。")
        reject(name, what.format(most=most_bytes / MEGABYTE), SMALLER)
    return name, data


def check_size(name: str, rows: int, columns: int) -> None:
    for count, most, things in (
        (rows, MOST_ROWS, Text("rows", "行")),
        (columns, MOST_COLUMNS, Text("columns", "列")),
        (rows * columns, MOST_CELLS, Text("cells", "セル")),
    ):
        if count > most:
            what = Text("A table may have at most {most:,} {things}.", "表の{things}数は{most:,}までです。")
            fix = Text("Delete what lies outside the table, or split it.", "表の外のセルを消すか、表を分けてください。")
            reject(name, what.format(most=most, things=things), fix, value=str(count))


def _read(path: str, most: int) -> bytes:
    if os.path.isdir(path):
        what = Text("This is a folder.", "これはフォルダーです。")
        reject(path, what, Text("Name a file inside it.", "中のファイルを指定してください。"))
    try:
        with open(path, "rb") as file:
            return file.read(most)
    except (FileNotFoundError, ValueError):
        what = Text("There is no such file.", "ファイルが見つかりません。")
        reject(path, what, Text("Check the name and the folder.", "ファイル名と場所を確認してください。"))
    except OSError as error:
        what = Text("The file cannot be opened ({why}).", "ファイルを開けません（{why}）。").format(why=error.strerror)
        fix = Text(
            "Close it in other programs and check its permissions.", "他のソフトで閉じ、権限を確認してください。"
        )
        reject(path, what, fix)
