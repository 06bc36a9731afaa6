from pathlib import Path
from types import SimpleNamespace

import pytest

from solver.cli import main
from tests.files.examples import DEADHEADS_CSV, ROSTER_CSV, TIMETABLE_CSV


@pytest.fixture
def shigyo(tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder that holds the example day as t.csv, d.csv and r.csv."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C")
    for name, text in (("t.csv", TIMETABLE_CSV), ("d.csv", DEADHEADS_CSV), ("r.csv", ROSTER_CSV)):
        Path(name).write_text(text)

    def run(line):
        status = main(line.split())
        out, err = capsys.readouterr()
        assert "Traceback" not in out + err
        return SimpleNamespace(status=status, out=out, err=err, words=" ".join(out.split()))

    return run
