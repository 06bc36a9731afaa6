"""Figures, comparisons and what-if questions. Import from the modules: this file stays light."""
