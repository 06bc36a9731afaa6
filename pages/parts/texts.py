"""Puts words on the page in the reader's language, and keeps users' names from being read as Markdown or HTML.

`say` and `words` give plain text. `md` and `label` give the same for the places where Streamlit reads Markdown: labels,
captions, headings, alerts and help.
"""

import html
import re

import streamlit as st

from solver.model import Language, Text
from solver.model.text import in_language

LANGUAGES: dict[Language, str] = {"en": "English", "ja": "日本語"}

_MARKUP = re.compile(r"[\\`*_{}\[\]<>#|~$&!@]|:(?=[^\s\d])|^[-+=]|(?<=\d)[.)](?=\s)|(?<=www)\.", re.MULTILINE)
_REPLACED_EVEN_IF_ESCAPED = re.compile(r"(?<=:)(?=[\w+/-]+:)|(?<=[<>~-])(?=[->=]+(?:\s|$))")
_WORD_JOINER = "\u2060"


def language() -> Language:
    return "ja" if st.session_state.get("language") == "ja" else "en"


def say(text: Text | str) -> str:
    return in_language(text, language())


def words(en: str, ja: str, /, **values: object) -> str:
    return say(Text(en, ja).format(**values))


def md(text: Text | str) -> str:
    """Emoji codes such as :bus: and arrows such as -> are broken up by an invisible character."""
    plain = _REPLACED_EVEN_IF_ESCAPED.sub(_WORD_JOINER, say(text))
    return _MARKUP.sub(lambda found: "\\" + found[0], plain).replace("\n", "  \n")


def label(en: str, ja: str, /, **values: object) -> str:
    return md(words(en, ja, **values))


def as_html(text: Text | str) -> str:
    return html.escape(say(text))
