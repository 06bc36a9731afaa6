import os

import pytest

from solver import InputError
from solver.files import write_folder
from solver.files.folders import check_writable
from tests.files.examples import refusal

EARLIER = {"a": b"old a", "b": b"old b", "stale": b"old"}
LATER = {"a": b"new a", "sub/c": b"new c", "b": b"new b"}


def content(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_writing_over_earlier_files(tmp_path):
    folder = tmp_path / "new" / "out"
    write_folder(folder, EARLIER | {"mine": b"kept"})
    write_folder(folder, LATER, remove=["stale", "b", "absent"])
    assert content(folder) == LATER | {"mine": b"kept"}


@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize("turn", [1, 2, 3])
@pytest.mark.parametrize(
    ("fault", "raised"), [(OSError(28, "No space"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)]
)
def test_a_failure_at_any_step_changes_nothing(tmp_path, monkeypatch, step, turn, fault, raised):
    write_folder(tmp_path, EARLIER)
    real, calls = getattr(os, step), []

    def failing(*arguments):
        calls.append(arguments)
        if len(calls) == turn:
            raise fault
        real(*arguments)

    monkeypatch.setattr(os, step, failing)
    with pytest.raises(raised):
        write_folder(tmp_path, LATER, remove=["stale"])
    assert content(tmp_path) == EARLIER


def test_something_in_the_way(tmp_path):
    (tmp_path / "b").mkdir()
    (tmp_path / "a").write_bytes(b"old a")
    assert refusal(write_folder, tmp_path, LATER).problems[0].file == str(tmp_path / "b")
    assert "cannot be written" in str(refusal(check_writable, tmp_path / "a" / "out"))
    check_writable(tmp_path / "later" / "out")
    assert content(tmp_path) == {"a": b"old a"}
    assert not (tmp_path / "later").exists()
