"""The screens, and the ways from one to another."""

from typing import Literal

import streamlit as st

from pages.parts.texts import md, say
from solver.bundle import APP_FOLDER
from solver.model import Text

Screen = Literal["home", "data", "rules", "solve", "duties", "compare", "why", "what_if", "project"]

SCREENS: dict[Screen, tuple[Text, str]] = {
    "home": (Text("Start", "はじめに"), "home"),
    "data": (Text("Data", "データ"), "table_chart"),
    "rules": (Text("Rules", "規則"), "rule"),
    "solve": (Text("Solve", "計算"), "play_circle"),
    "duties": (Text("Duties", "仕業"), "view_timeline"),
    "compare": (Text("Compare", "比較"), "compare_arrows"),
    "why": (Text("Why", "根拠"), "lightbulb"),
    "what_if": (Text("What if", "試算"), "science"),
    "project": (Text("Project", "保存"), "save"),
}


def page(screen: Screen) -> st.Page:
    title, icon = SCREENS[screen]
    script = APP_FOLDER / "pages" / f"{screen}.py"
    url_path = screen.replace("_", "-")
    return st.Page(script, title=say(title), icon=f":material/{icon}:", url_path=url_path, default=screen == "home")


def link(screen: Screen, text: Text | None = None) -> None:
    st.page_link(page(screen), label=md(text or SCREENS[screen][0]))


def go(screen: Screen) -> None:
    """From a callback: open this screen next."""
    st.session_state["next_screen"] = screen
