"""The dashboard's entry point: `streamlit run app.py`, or the `shigyo` command."""

import streamlit as st

from pages.parts.server import MIDDLEWARE, ROUTER, lifespan
from pages.parts.session import apologise

app = st.App(ROUTER, lifespan=lifespan, middleware=MIDDLEWARE, on_script_error=apologise)
