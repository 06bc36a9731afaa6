"""Set the labour rules, and see at once what they mean and what they break."""

import streamlit as st

from pages.parts.rules import advice, effects, form, presets, toolbar
from pages.parts.session import workspace
from pages.parts.texts import label

work = workspace()
with st.container(horizontal=True, vertical_alignment="center"):
    st.title(label("Rules", "規則"), width="content")
    st.space("stretch")
    toolbar.show(work)
presets.last_switch(work)
left, right = st.columns([5, 6], gap="medium")
with left:
    form.core(work)
with right, st.container(key="beside"):
    effects.recheck(work)
    advice.show(work)
    effects.picture(work)
    presets.about(work)
with left:  # Last, as it is long and begins below the window.
    form.further(work)
