"""numba's cache of a compiled function, made to survive damage: whatever is wrong with it, the kernel is compiled."""

import hashlib
import logging
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile

log = logging.getLogger(__name__)


class _CheckedFiles(IndexDataCacheFile):  # type: ignore[misc]
    """Machine code carries a checksum, since a changed byte could crash the process or falsify a proof."""

    def save(self, key: object, data: object) -> None:
        packed = self._dump(data)
        super().save(key, (hashlib.sha256(packed).digest(), packed))

    def load(self, key: object) -> object:
        if (entry := super().load(key)) is None:
            return None
        digest, packed = entry
        if hashlib.sha256(packed).digest() != digest:
            raise ValueError("wrong checksum")
        return pickle.loads(packed)


class KernelCache(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            super().__init__(function)
        finally:
            numba.config.CACHE_DIR = before
        self._cache_file = _CheckedFiles(
            self.cache_path, self._impl.filename_base, self._impl.locator.get_source_stamp()
        )

    def load_overload(self, signature: object, context: object) -> object:
        """Without first loading numba's compiler and its allocator, which takes 0.2 s. No kernel allocates."""
        try:
            return self._load_overload(signature, context)
        except Exception as error:  # Unpickling damaged bytes can raise anything.
            log.info("the cache of %s is damaged (%r), so it is compiled again", self._name, error)
            self._try(self.flush)
            return None

    def save_overload(self, signature: object, compiled: object) -> None:
        self._try(super().save_overload, signature, compiled)

    def _try(self, write: Callable[..., None], *arguments: object) -> None:
        try:
            write(*arguments)
        except Exception as error:
            log.info("the cache of %s cannot be written (%r)", self._name, error)
