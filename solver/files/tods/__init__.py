"""TODS 2.1, the crew supplement to GTFS: a roster out, and run_events.txt in."""

from solver.files.tods.reading import is_run_events, read_run_events
from solver.files.tods.writing import tods_files, tods_zip

__all__ = ["is_run_events", "read_run_events", "tods_files", "tods_zip"]
