"""Markdown tables, and their place in the docs."""

import os
import platform
import re
from collections.abc import Iterable, Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from statistics import median

Row = Mapping[str, str]


def spread(values: Iterable[float | None], digits: int = 0) -> str:
    """The median over the seeds and, if they differ, the least and the most."""
    if not (known := sorted(value for value in values if value is not None)):
        return ""
    middle = median(known) if digits else known[len(known) // 2]
    low, typical, high = (f"{value:,.{digits}f}" for value in (known[0], middle, known[-1]))
    return typical if low == high else f"{typical} ({low}–{high})"


def markdown(rows: Sequence[Row]) -> str:
    """Columns that are empty throughout are left out."""
    names = dict.fromkeys(name for row in sorted(rows, key=len, reverse=True) for name in row)
    columns = [name for name in names if any(row.get(name) for row in rows)]
    lines = [columns, ["---"] * len(columns), *([row.get(name, "") for name in columns] for row in rows)]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def hardware() -> str:
    processor, memory = platform.processor() or platform.machine(), ""
    if Path("/proc/cpuinfo").exists():
        named = re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text())
        processor = named[1] if named else processor
    if hasattr(os, "sysconf"):
        memory = f", {os.sysconf('SC_PAGE_SIZE') * os.sysconf('SC_PHYS_PAGES') / 2**30:.0f} GiB"
    software = f"Python {platform.python_version()}, OR-Tools {version('ortools')}, numba {version('numba')}"
    return f"{processor}, {os.cpu_count()} cores{memory}, {platform.system()}; {software}"


def put_section(page: Path, name: str, text: str) -> None:
    """Replace what stands between the section's two markers; a new section goes at the end."""
    opening, closing = f"<!-- benchmark:{name} -->", f"<!-- /benchmark:{name} -->"
    old = page.read_text("utf-8") if page.exists() else ""
    before, _, rest = old.partition(opening)
    _, closed, after = rest.partition(closing)
    if opening not in old:
        before, after = old + "\n" if old else "", "\n"
    elif not closed:
        after = rest
    page.write_text(f"{before}{opening}\n{text}\n{closing}{after}", "utf-8", newline="\n")
