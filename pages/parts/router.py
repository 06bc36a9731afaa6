"""Runs before every screen. It lives here because Streamlit would take a `pages/` folder beside it for its own."""

from pathlib import Path

import streamlit as st

from pages.parts import sidebar
from pages.parts.navigation import SCREENS, page
from pages.parts.session import show_error, show_outcome, workspace
from pages.parts.texts import language
from solver.model import InputError

LOOK = Path(__file__).with_name("look")

# Before the navigation, or the browser fetches the screen's icon from a font service to show in its tab.
st.set_page_config(page_icon=str(LOOK / "icon.svg"), layout="wide", initial_sidebar_state=250)
work = workspace()
st.session_state["language"] = work.language or ("ja" if (st.context.locale or "").startswith("ja") else "en")
screen = st.navigation([page(name) for name in SCREENS], position="top")
if wanted := st.session_state.pop("next_screen", None):
    st.switch_page(page(wanted))
for dialog, home in (("card", "duties"), ("traced", "compare")):
    if screen.url_path != home:  # The browser's Back button can leave a screen with its dialog open.
        st.session_state.pop(dialog, None)
st.set_page_config(page_title=f"{screen.title} · Shigyo")
st.logo(str(LOOK / "logo.svg"), size="large", icon_image=str(LOOK / "icon.svg"))
sheets = ["page.css", "japanese.css"] if language() == "ja" else ["page.css"]
st.html(f"<style>{''.join((LOOK / sheet).read_text('utf-8') for sheet in sheets)}</style>")
st.html(f"<script>document.documentElement.lang = '{language()}'</script>", unsafe_allow_javascript=True)
st.session_state["screen"] = None  # The sidebar is on all of them.
sidebar.show(work)
st.session_state["screen"] = screen.url_path
show_outcome()
try:
    screen.run()
except InputError as error:
    show_error(error)
