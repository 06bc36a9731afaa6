import pytest
from markdown_it import MarkdownIt

from pages.parts.texts import md

NAMES = ["<b>x</b>", "![a](b)", "=1+1", "*A_1*", "# 1", "1. A", "- A", "a|b", "`c`", "&amp;", "\\", "~~a~~", "[a]: b"]


@pytest.mark.parametrize("name", NAMES)
def test_markdown_reads_an_escaped_name_as_that_text(name):
    opening, inline, _ = MarkdownIt("commonmark").enable(["strikethrough", "table"]).parse(md(name))
    assert opening.type == "paragraph_open"
    assert [(token.type, token.content) for token in inline.children] == [("text", name)]


@pytest.mark.parametrize("code", [":bus:", ":material/home:", "->", "--", ">="])
def test_streamlits_own_replacements_are_broken_up(code):
    shown = md(f"A {code} B").replace("\\", "")
    assert code not in shown and shown.replace("\u2060", "") == f"A {code} B"
