"""How kernels are compiled."""

import logging
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from solver.engine.compile.cache_folder import cache_folder

log = logging.getLogger(__name__)

Ints = NDArray[np.int32]
Floats = NDArray[np.float64]
Singles = NDArray[np.float32]
Shorts = NDArray[np.int16]
Flags = NDArray[np.bool_]
Records = NDArray[Any]
wide = cast(Callable[[Any], int], np.int64)
"""Widens a number read from an array, for a named tuple whose fields must all have one type."""
Function = TypeVar("Function", bound=Callable[..., Any])

# Without reference counting (`_nrt`), passing tuples of arrays from one helper to the next costs nothing.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
INLINED = {"forceinline": True, "no_cpython_wrapper": True, **_OPTIONS}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It releases the interpreter lock."""
    dispatcher = numba.njit(function, nogil=True, **_OPTIONS)
    if (folder := cache_folder()) and not numba.config.DISABLE_JIT:
        try:
            from solver.engine.compile.kernel_cache import KernelCache

            dispatcher._cache = KernelCache(function, folder)
        except Exception as error:  # numba found nowhere to write, or lacks the private names that the cache uses.
            log.info("%s is compiled without a cache (%r)", function.__name__, error)
    return cast(Function, dispatcher)


def helper(function: Function) -> Function:
    """Compile a function into the kernels that call it: once, not for each constant and width among its arguments."""
    dispatcher = numba.njit(function, **INLINED)
    for_types = dispatcher.get_call_template
    dispatcher.get_call_template = lambda arguments, named: for_types(tuple(map(_widened, arguments)), named)
    return cast(Function, dispatcher)


def _widened(kind: Any) -> Any:
    kind = numba.types.unliteral(kind)
    return {numba.int32: numba.int64, numba.float32: numba.float64}.get(kind, kind)
