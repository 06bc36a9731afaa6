"""The dashboard's entry point: `streamlit run app.py`, or the `shigyo` command."""

import streamlit as st

from pages.parts.server import MIDDLEWARE, ROUTER, lifespan

app = st.App(ROUTER, lifespan=lifespan, middleware=MIDDLEWARE)
