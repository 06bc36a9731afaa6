"""A planner's whole work as one file, and the folder where it is kept between runs."""

from solver.files.project.envelope import SUFFIX, dump_project, parse_project
from solver.files.project.state import MOST_SCENARIOS, Project, Scenario
from solver.files.project.store import Saved, Store, open_project, save_project

__all__ = [
    "MOST_SCENARIOS",
    "SUFFIX",
    "Project",
    "Saved",
    "Scenario",
    "Store",
    "dump_project",
    "open_project",
    "parse_project",
    "save_project",
]
