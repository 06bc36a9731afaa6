"""The kernels' cache never stops a solve, and is trusted only by the installation that made it."""

import os
import shutil
import sys
import time
from pathlib import Path

import pytest

from solver.engine.compile import cache_folder as cache
from solver.engine.compile import jit


def double(number):
    return 2 * number


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(jit, "cache_folder", lambda: tmp_path)
    assert jit.kernel(double)(2) == 4
    return tmp_path


def loaded_from_cache():
    kernel = jit.kernel(double)
    assert kernel(21) == 42
    return bool(kernel.stats.cache_hits)


def one_bit_off(content):
    return content[:2000] + bytes([content[2000] ^ 1]) + content[2001:]


@pytest.mark.parametrize(
    ("suffix", "damage"),
    [("nbc", one_bit_off)]
    + [
        (suffix, damage) for suffix in ("nbi", "nbc") for damage in (lambda _: b"", lambda c: c[:40], lambda c: c[::-1])
    ],
)
def test_a_damaged_file_is_compiled_again_and_replaced(folder, suffix, damage):
    assert loaded_from_cache()
    (path,) = folder.glob(f"*/*.{suffix}")
    path.write_bytes(damage(path.read_bytes()))
    assert [loaded_from_cache(), loaded_from_cache()] == [False, True]


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_file_that_can_be_neither_read_nor_written_is_done_without(folder, suffix):
    (path,) = folder.glob(f"*/*.{suffix}")
    path.unlink()
    path.mkdir()
    assert [loaded_from_cache(), loaded_from_cache()] == [False, False]


def test_without_a_folder_nothing_is_cached(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file"))
    monkeypatch.setattr(jit, "cache_folder", cache.cache_folder.__wrapped__)
    assert jit.cache_folder() is None
    assert [loaded_from_cache(), loaded_from_cache()] == [False, False]


@pytest.mark.parametrize("changed", ["kernels/labels.py", "pricing/kernels/walk.py", "compile/jit.py"])
def test_another_copy_or_a_changed_kernel_has_another_folder(tmp_path, changed):
    engine = Path(cache.__file__).parents[1]
    copy = shutil.copytree(engine, tmp_path / "engine", ignore=shutil.ignore_patterns("__pycache__"))
    fingerprints = [cache._fingerprint(engine), cache._fingerprint(engine), cache._fingerprint(copy)]
    (copy / changed).write_text("")
    assert len({*fingerprints, cache._fingerprint(copy)}) == 3


def test_without_numbas_private_names_nothing_is_cached(folder, monkeypatch):
    monkeypatch.delitem(sys.modules, "solver.engine.compile.kernel_cache")
    monkeypatch.delattr("numba.core.caching.IndexDataCacheFile")
    assert [loaded_from_cache(), loaded_from_cache()] == [False, False]


def test_without_numbas_private_way_of_loading_the_kernel_is_compiled(folder, monkeypatch):
    monkeypatch.delattr("numba.core.caching.Cache._load_overload")
    assert [loaded_from_cache(), loaded_from_cache()] == [False, False]


def test_only_kernels_that_have_lain_unused_for_a_month_are_deleted(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    own = cache.cache_folder.__wrapped__()
    days = {own.name: 90, f"kernels-{'a' * 16}": 31, f"kernels-{'b' * 16}": 29, "kernels-of-another-program": 90}
    for name, age in days.items():
        (tmp_path / name / "inner").mkdir(parents=True)
        os.utime(tmp_path / name, (time.time() - age * 24 * 3600,) * 2)
    assert cache.cache_folder.__wrapped__() == own and (own / "inner").exists()
    assert {path.name for path in tmp_path.iterdir()} == set(days) - {f"kernels-{'a' * 16}"}
