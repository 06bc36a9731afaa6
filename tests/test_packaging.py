"""The wheel, and whether pyproject.toml names all that the code imports."""

import ast
import os
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
OURS = {"solver", "pages", "sample_data", "benchmarks", "tests"}


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", folder]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    (wheel,) = folder.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder / "site")
    return folder / "site"


def files_in(folder):
    paths = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {path.as_posix() for path in paths if "__pycache__" not in path.parts and path.name != ".DS_Store"}


def test_solver_is_the_only_name_that_the_wheel_adds(installed):
    record = f"shigyo-{PROJECT['version']}.dist-info"
    assert {path.name for path in installed.iterdir()} == {"solver", record}
    assert "shigyo = solver.cli:main" in (installed / record / "entry_points.txt").read_text()
    assert (installed / record / "licenses" / "LICENSE").is_file()


def test_the_wheel_has_the_package_the_pages_and_the_samples_and_no_caches(installed):
    app = {"app.py", ".streamlit/config.toml"}
    app |= {f"{folder}/{name}" for folder in ("pages", "sample_data") for name in files_in(ROOT / folder)}
    assert files_in(installed / "solver") == files_in(ROOT / "solver") | {f"_app/{name}" for name in app}
    assert not [path for path in installed.rglob("*") if path.suffix in (".nbi", ".nbc")]


def test_the_installed_package_finds_its_own_pages_and_samples(installed):
    script = (
        "from solver.bundle import APP_FOLDER; from solver.files import read_timetable;"
        "from solver.files.samples import SAMPLES;"
        "print(APP_FOLDER); print(len(read_timetable(SAMPLES['small'].timetable)))"
    )
    environment = os.environ | {"PYTHONPATH": str(installed), "PYTHONUTF8": "1"}
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=installed.parent, env=environment)
    assert printed.decode().splitlines() == [str(installed.resolve() / "solver" / "_app"), "120"]


def imported_by(*folders):
    files = [ROOT / "app.py", *(path for folder in folders for path in (ROOT / folder).rglob("*.py"))]
    nodes = [node for file in files for node in ast.walk(ast.parse(file.read_text("utf-8")))]
    modules = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    modules += [node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level]
    return {module.split(".")[0] for module in modules} - sys.stdlib_module_names - OURS


def plain(requirement):
    return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")


def test_every_library_that_is_imported_is_declared():
    providers = packages_distributions()
    needed = PROJECT["dependencies"]
    for folders, requirements in (
        (("solver", "pages", "sample_data", "benchmarks"), needed),
        (("tests",), needed + PROJECT["optional-dependencies"]["test"]),
    ):
        declared = set(map(plain, requirements))
        assert not {name for name in imported_by(*folders) if declared.isdisjoint(map(plain, providers.get(name, [])))}
