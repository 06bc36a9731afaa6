from solver.files.sources import load
from tests.files.examples import refusal


def test_a_path_and_an_upload(tmp_path):
    (path := tmp_path / "[a].csv").write_bytes(b"abc")
    assert load(path) == load(str(path)) == (str(path), b"abc")
    assert load(("up.csv", b"abc")) == ("up.csv", b"abc")


def test_what_cannot_be_opened(tmp_path):
    assert "no such file" in str(refusal(load, tmp_path / "none.csv"))
    assert "folder" in str(refusal(load, tmp_path))


def test_the_size_limit(tmp_path):
    (path := tmp_path / "a.csv").write_bytes(b"abcd")
    assert load(path, 4)[1] == b"abcd"
    assert "larger" in str(refusal(load, path, 3))
    assert "larger" in str(refusal(load, ("up.csv", b"abcd"), 3))
