"""Which folder may use which."""

import ast

import pytest

from solver.bundle import APP_FOLDER

MAY_USE = {
    "model": set(),
    "audit": {"model"},
    "files": {"model", "bundle"},
    "engine": {"model", "audit"},
    "analysis": {"model", "audit", "engine"},
    "reports": {"model", "audit", "files", "analysis"},
    "project": {"model", "audit", "files", "analysis"},
}


def imports(folder):
    """Each file with each name that it imports, inside functions too."""
    for path in sorted((APP_FOLDER / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert not getattr(node, "level", 0), f"{path} has a relative import"
                module = [node.module] if isinstance(node, ast.ImportFrom) else []
                yield from ((path, ".".join([*module, alias.name]).split(".")) for alias in node.names)


def test_every_folder_has_its_place():
    assert {path.parent.name for path in (APP_FOLDER / "solver").glob("*/__init__.py")} == {*MAY_USE, "cli"}


@pytest.mark.parametrize("folder", MAY_USE)
def test_a_folder_uses_only_those_below_it(folder):
    used = [(path.name, name[1]) for path, name in imports(f"solver/{folder}") if name[0] == "solver"]
    assert used and [found for found in used if found[1] not in {folder, *MAY_USE[folder]}] == []


ENGINE_LAYERS = (
    "compile",
    "params",
    "kernels",
    "problem",
    "state workers",
    "pricing",
    "master",
    "warm_start",
    "bounds heuristics",
    "phases reuse_result",
    "results",
    "supervision",
    "solve",
    "__init__",
)


def test_no_import_runs_upward_in_the_engine():
    layer = {part: level for level, parts in enumerate(ENGINE_LAYERS) for part in parts.split()}
    own = ((path.relative_to(APP_FOLDER).with_suffix("").parts[2], name) for path, name in imports("solver/engine"))
    used = {(part, name[2]) for part, name in own if name[:2] == ["solver", "engine"] and name[2] != part}
    assert used and [(part, other) for part, other in used if layer[other] >= layer[part]] == []


def test_the_kernels_share_nothing_with_the_checker():
    used = [(path, name) for path, name in imports("solver/engine") if "kernels" in path.parts]
    assert used and [path.name for path, name in used if name[:2] == ["solver", "audit"]] == []


def test_only_the_pages_import_streamlit_or_plotly():
    assert [path.name for path, name in imports("solver") if name[0] in ("streamlit", "plotly")] == []


def test_the_solver_reaches_the_pages_only_to_launch_them():
    assert {path.parent.name for path, name in imports("solver") if name[0] == "pages"} <= {"cli"}
