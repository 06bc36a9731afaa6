import errno
import io
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import solver.cli.app
import solver.cli.check

CHECK = "check t.csv d.csv r.csv"


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("", (None, None, True)),
        ("--lang ja", (None, None, True)),
        ("--port 9000 --no-browser", (9000, None, False)),
        ("app --host localhost", (None, "localhost", True)),
    ],
)
def test_the_dashboard_is_the_default(shigyo, monkeypatch, line, expected):
    launched = []
    monkeypatch.setattr(solver.cli.app, "launch", lambda *options: launched.append(options) or 0)
    assert (shigyo(line).status, launched) == (0, [expected])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("slove", "invalid choice"),
        ("solve t.csv d.csv", "--out"),
        ("solve t.csv none.csv --out o", "none.csv: There is no such file"),
        ("solve t.csv d.csv --out o --time-limit nan", "0 or more"),
        ("solve t.csv d.csv --out o --threads 0", "from 1 to"),
        ("solve t.csv d.csv --out o --seed x", "whole number"),
        (CHECK + " --preset mars", "japan"),
        (CHECK + " --preset eu --rules x", "not allowed"),
        (CHECK + " --column when=x", "timetable.departure"),
        (CHECK + " --sheet x", "NAME=VALUE"),
        (CHECK + " --day-start 25:00", "time of day"),
    ],
)
def test_bad_flags(shigyo, line, cause):
    run = shigyo(line)
    assert (run.status, cause in run.err, Path("o").exists()) == (2, True, False)


@pytest.mark.parametrize("command", ["", "app", "solve", "check", "import-gtfs", "fit-rules", "sweep", "presets"])
def test_help_in_both_languages(shigyo, command):
    english, japanese = shigyo(f"{command} --help"), shigyo(f"--lang=ja {command} --help")
    assert (english.status, english.out.isascii(), japanese.status, japanese.out.isascii()) == (0, True, 0, False)


def test_the_version(shigyo):
    assert shigyo("--version").out.startswith("shigyo ")


def test_the_language_follows_the_locale(shigyo, monkeypatch):
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    assert "規則違反はなく" in shigyo(CHECK).out
    assert "is legal" in shigyo(CHECK + " --lang en").out


@pytest.mark.parametrize(("fault", "status"), [(ZeroDivisionError, 3), (KeyboardInterrupt, 130)])
def test_never_a_traceback(shigyo, monkeypatch, fault, status):
    def fail(*_):
        raise fault

    monkeypatch.delenv("SHIGYO_DEBUG", raising=False)
    monkeypatch.setattr(solver.cli.check, "check", fail)
    assert shigyo(CHECK).status == status


def test_a_process_with_an_ascii_console_and_a_closed_pipe(shigyo):
    Path("r.csv").write_text("duty_id,trip_id\n仕業,007\n", encoding="utf-8")
    command = [sys.executable, "-X", "importtime", "-m", "solver", *CHECK.split(), "--lang", "ja"]
    settings = os.environ | {"PYTHONIOENCODING": "ascii", "PYTHONPATH": str(Path(solver.__file__).parents[1])}
    with subprocess.Popen(command, env=settings, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        errors = process.stderr.read().decode("ascii")
    assert (process.returncode, "Traceback" in errors, "Error" in errors) == (1, False, False)
    imported = {line.rpartition("|")[2].strip() for line in errors.splitlines()}
    assert "polars" in imported
    assert not imported & {"numba", "ortools", "streamlit", "xlsxwriter", "fastexcel"}


@pytest.mark.parametrize(("line", "status"), [(CHECK, 0), ("presets japan", 0), ("--version", 0), ("--help", 0)])
def test_a_closed_pipe_as_windows_reports_it(shigyo, monkeypatch, line, status):
    class Pipe(io.FileIO):
        def write(self, data):
            if not os.path.samestat(os.fstat(self.fileno()), os.stat(os.devnull)):
                raise OSError(errno.EINVAL, "Invalid argument")
            return super().write(data)

    with io.TextIOWrapper(io.BufferedWriter(Pipe("pipe", "w")), "utf-8") as stream, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        assert shigyo(line).status == status


@pytest.mark.parametrize(("platform", "advice"), [("win32", "Visual C++ Redistributable"), ("linux", "Please report")])
def test_a_library_that_windows_cannot_load_gets_its_remedy(monkeypatch, capsys, platform, advice):
    def fail(*_):
        raise OSError("Could not find/load shared object file 'llvmlite.dll'")

    monkeypatch.setattr("solver.cli.presets.run", fail)
    monkeypatch.setattr("solver.model.libraries.sys", SimpleNamespace(platform=platform))
    monkeypatch.delenv("SHIGYO_DEBUG", raising=False)
    assert solver.cli.main(["presets"]) == 3 and advice in capsys.readouterr().err
