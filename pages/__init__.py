"""The dashboard: one thin script a screen."""
