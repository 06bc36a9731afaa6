"""Which duty each row of a roster belongs to."""

from collections import Counter
from collections.abc import Iterator, Sequence

from solver.files.captions import names_depot
from solver.files.extract import Extract
from solver.files.ids import id_key
from solver.files.options import some
from solver.files.places import fold
from solver.files.tables import Line
from solver.model import Text

DUTY_ABOVE = Text(
    "Rows without a duty id belong to the duty above: {rows}", "仕業番号が空欄の行は上の仕業に含めました: {rows}"
)


def with_duty_ids(lines: Sequence[Line], columns: list[int]) -> Iterator[tuple[str, Line]]:
    """Where each duty is named just once, as with merged cells, the rows below it belong to it."""
    named = [(_base(line), line["duty_id"]) for line in lines if line["duty_id"]]
    carries = len(set(named)) == len(named)
    current, carried = "", []
    for line in lines:
        if line["duty_id"]:
            current = line["duty_id"]
        elif not any(line.row[column] for column in columns):
            continue
        elif carries and current:
            carried.append(line.number)
        elif not line.filled("duty_id"):
            continue
        yield current, line
    if carried:
        lines[0].reading.note(DUTY_ABOVE.format(rows=some(carried)))


def duty_names(extract: Extract, named: Sequence[tuple[str, Line]]) -> list[str]:
    """One spelling for each duty id. Where the numbers start again at each depot or on each sheet, that goes first."""
    spellings: dict[str, str] = {}
    names = [spellings.setdefault(id_key(name), name) for name, _ in named]
    if alike := sorted({f'"{old}" = "{new}"' for (old, _), new in zip(named, names, strict=True) if old != new}):
        text = Text("Spellings taken as one duty: {names}", "同じ仕業として扱った表記: {names}")
        extract.note(text.format(names=some(alike)))
    for scopes in (_depots(named, names), [line.reading.sheet.name or "" for _, line in named], _sections(named)):
        if len({(fold(scope), name) for scope, name in zip(scopes, names, strict=True)}) > len(set(names)):
            firsts: dict[str, str] = {}
            names = [
                "/".join(filter(None, (firsts.setdefault(fold(s), s), n))) for s, n in zip(scopes, names, strict=True)
            ]
            text = Text(
                "The same duty number is used at several depots or on several sheets, so each is a duty of its own, "
                'like "{name}".',
                "同じ仕業番号が複数の車庫やシートにあるため、「{name}」のように別の仕業としました。",
            )
            extract.note(text.format(name=names[0]), warning=True)
    _report_doubtful_duties(extract, names, [line for _, line in named])
    return names


def _sections(named: Sequence[tuple[str, Line]]) -> list[str]:
    """Each row's title, if that names a depot."""
    return [line.heading.title if names_depot(line.heading.title) else "" for _, line in named]


def _report_doubtful_duties(extract: Extract, names: Sequence[str], lines: Sequence[Line]) -> None:
    whole = Counter(name for name, line in zip(names, lines, strict=True) if len(line.reading.across) > 1)
    if twice := [name for name, count in whole.items() if count > 1]:
        text = Text(
            "These duties have several rows, which were read as one duty each: {names}",
            "次の仕業は複数の行にあり、それぞれ1つの仕業として読みました: {names}",
        )
        extract.note(text.format(names=some(twice)), warning=True)
    firsts: dict[str, str] = {}
    alike = {firsts.setdefault(fold(name).lstrip("0"), name): name for name in dict.fromkeys(names)}
    if near := [f"{first} / {last}" for first, last in alike.items() if first != last]:
        text = Text(
            "These duty ids differ only in leading zeros or case, and are different duties: {names}",
            "次の仕業番号は先頭の0や大文字・小文字だけが違いますが、別の仕業として読みました: {names}",
        )
        extract.note(text.format(names=some(near)), warning=True)


def _base(line: Line) -> str:
    """The row's depot, or the like under a header that does not tie a duty to a place."""
    return line["depot"] or line["base"]


def _depots(named: Sequence[tuple[str, Line]], names: Sequence[str]) -> list[str]:
    """A row without a depot has that of its duty's row before, or else after."""
    rows = [(name, _base(line)) for name, (_, line) in zip(names, named, strict=True)]
    latest = {name: depot for name, depot in reversed(rows) if depot}
    depots = []
    for name, depot in rows:
        latest[name] = depot or latest.get(name, "")
        depots.append(latest[name])
    return depots
