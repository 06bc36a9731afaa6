"""Sections of the Rules page."""
