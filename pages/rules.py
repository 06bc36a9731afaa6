"""Set the labour rules, and see at once what they mean and what they break."""

import streamlit as st

from pages.parts.rules import effects, form, toolbar
from pages.parts.session import workspace
from pages.parts.texts import label

work = workspace()
with st.container(horizontal=True, vertical_alignment="center"):
    st.title(label("Rules", "規則"), width="content")
    st.space("stretch")
    toolbar.show(work)
left, right = st.columns([5, 6], gap="medium")
with left:
    form.show(work)
with right, st.container(key="beside"):
    effects.recheck(work)
    effects.picture(work)
    toolbar.about_preset(work)
