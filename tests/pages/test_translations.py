"""Every word for people, anywhere in the source, is in both languages."""

import ast
import re
from string import Formatter

import pytest

from solver.bundle import APP_FOLDER

SOURCES = sorted(path for folder in ("solver", "pages") for path in (APP_FOLDER / folder).rglob("*.py"))
PAIRS = {"Text": (0, 1), "label": (0, 1), "words": (0, 1), "counted": (2, 3)}
"""The calls that take a phrase, and where its English and Japanese stand."""
SHOWING = {"label", "body", "help", "placeholder", "title", "alt", "text"}
SILENT = {"html", "container", "columns", "grid", "space", "fragment", "tabs"}
JAPANESE = re.compile("[\u3040-\u30ff\u4e00-\u9fff]")
ENGLISH_GRAMMAR = {"are"}


def fields(phrase):
    return {name for _, name, _, _ in Formatter().parse(phrase) if name}


def has_words(phrase):
    return bool(re.search("[A-Za-z]{2}", re.sub(r"\{[^}]*\}|:[a-z]+\[|Shigyo", "", phrase)))


def strings(node):
    """The texts that an argument may be."""
    if isinstance(node, ast.IfExp):
        return strings(node.body) + strings(node.orelse)
    if isinstance(node, ast.JoinedStr):
        return ["".join(part.value for part in node.values if isinstance(part, ast.Constant))]
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def phrase_faults(call, name):
    given = [call.args[place] if place < len(call.args) else None for place in PAIRS[name]]
    named = {keyword.arg: keyword.value for keyword in call.keywords}
    english, japanese = strings(named.get("en", given[0])), strings(named.get("ja", given[1]))
    if any(map(has_words, english)) and not any(map(JAPANESE.search, japanese)):
        yield f"no Japanese for {english}"
    for en in english:
        yield from (f"fields differ in {en!r}" for ja in japanese if fields(en) - ENGLISH_GRAMMAR != fields(ja))


def widget_faults(call, name):
    shown = [] if name in SILENT else call.args[:1]
    shown += [keyword.value for keyword in call.keywords if keyword.arg in SHOWING]
    bare = (text for node in shown for text in strings(node) if has_words(text) and not JAPANESE.search(text))
    yield from (f"bare English {text!r}" for text in bare)


def faults(source):
    for call in (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)):
        name = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
        on_streamlit = getattr(getattr(call.func, "value", None), "id", None) in ("st", "top", "left", "right")
        if name in PAIRS and (isinstance(call.func, ast.Name) or name == "counted"):
            yield from (f"line {call.lineno}: {fault}" for fault in phrase_faults(call, name))
        elif on_streamlit or (isinstance(call.func, ast.Name) and name in ("md", "say", "as_html", "Cell")):
            yield from (f"line {call.lineno}: {fault}" for fault in widget_faults(call, name))


def test_nothing_lacks_its_translation():
    assert len(SOURCES) > 100
    found = [f"{path.relative_to(APP_FOLDER)} {fault}" for path in SOURCES for fault in faults(path.read_text("utf-8"))]
    assert found == []


@pytest.mark.parametrize(
    "source",
    [
        'Text("Stop", "Stop")',
        'Text("Stop", "")',
        'Text(en="Stop", ja="TODO")',
        'label("{n} duties", "仕業")',
        'wording.counted(2, "{n} duty", "{n} duties", "{n}")',
        'st.button("Stop")',
        'st.markdown(f"**{n} duties**")',
        'st.selectbox(title, options, placeholder="Choose")',
        'md("Stop")',
    ],
)
def test_the_scan_finds(source):
    assert list(faults(source))
