"""Sections of the pages that solve, compare and explain."""
