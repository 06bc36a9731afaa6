"""Where the dashboard's pages and the sample days are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_INSTALLED = _PACKAGE / "_app"

APP_FOLDER = _INSTALLED if _INSTALLED.is_dir() else _PACKAGE.parent
"""Holds app.py, pages/ and sample_data/: the root of a checkout, or the copy that a wheel carries in the package."""
