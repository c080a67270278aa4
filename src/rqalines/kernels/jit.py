"""Compile kernels with numba, and cache them safely.

numba's own cache serves stale code when a callee in another file changes, and processes that
compile at the same time can mix up its entries. Here every entry has a file of its own, named
after the source of this package, of the kernel's module, and of those whose kernels that imports
by name.
"""

import contextlib
import functools
import hashlib
import inspect
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import IndexDataCacheFile, NullCache
from numba.core.compiler import CompileResult
from numba.core.dispatcher import Dispatcher
from numba.misc.appdirs import user_cache_dir

_Function = TypeVar("_Function", bound=Callable[..., Any])

# No fastmath, which changes the last bit. No runtime either: kernels cannot allocate, and in
# return pay for no reference counts.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

_compile_callbacks: list[Callable[[], object]] = []


def on_compile(callback: Callable[[], object]) -> None:
    """Call `callback` whenever a kernel is not in the cache, before it is compiled."""
    _compile_callbacks.append(callback)


def kernel(function: _Function) -> _Function:
    """Compile `function` on first use, to run without the GIL, and cache it on disk."""
    dispatcher = numba.njit(nogil=True, **_OPTIONS)(function)
    dispatcher._cache = _SourceKeyedCache(function)
    return cast(_Function, _blind_to_constants(dispatcher))


def inline(function: _Function) -> _Function:
    """Compile `function` into the kernels that call it. Python cannot call it."""
    compile_inline = numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)
    return cast(_Function, _blind_to_constants(compile_inline(function)))


def subroutine(function: _Function) -> _Function:
    """As `inline`, for a function that is too long to be copied to each of its calls."""
    compile_once = numba.njit(no_cpython_wrapper=True, **_OPTIONS)
    return cast(_Function, _blind_to_constants(compile_once(function)))


def inline_view(function: _Function) -> _Function:
    """As `inline`, for a function that returns a slice, which numba must inline before typing."""
    return cast(_Function, numba.njit(inline="always", **_OPTIONS)(function))


def _blind_to_constants(dispatcher: Any) -> Any:
    """numba would compile a callee anew for each constant argument, which only LLVM needs."""
    template = dispatcher.get_call_template
    dispatcher.get_call_template = lambda args, keywords: template(
        tuple(map(numba.types.unliteral, args)), keywords
    )
    return dispatcher


@functools.cache
def _source_digest(module: str) -> str:
    """Of a module whose imports are done, and of all the compiled code that it can call."""
    imported = vars(sys.modules[module]).values()
    callees = {each.__module__ for each in imported if isinstance(each, Dispatcher)} - {module}
    files = [
        Path(inspect.getfile(sys.modules[module])),
        *sorted(Path(__file__).parent.glob("*.py")),
    ]
    sources = [file.read_bytes() for file in files]
    sources += [_source_digest(callee).encode() for callee in sorted(callees)]
    return hashlib.sha256(b"\0".join(sources)).hexdigest()


def _cache_folders() -> list[Path]:
    """Where to keep compiled code, best first. An installation may be read-only, as may a home."""
    if numba.config.CACHE_DIR:
        return [Path(numba.config.CACHE_DIR) / "rqalines"]
    return [Path(user_cache_dir("rqalines", False)), Path(__file__).parent / "__pycache__"]


class _SourceKeyedCache(NullCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        self._name = f"{function.__module__}.{function.__name__}"
        self._source = _source_digest(function.__module__)

    def _entries(self, signature: Any, codegen: Any) -> list[tuple[Path, Any, str]]:
        versions = sys.implementation.cache_tag, numba.__version__, numba.config.BOUNDSCHECK
        identity = self._source, versions, str(signature), codegen.magic_tuple()
        key = f"{self._name}.{hashlib.sha256(repr(identity).encode()).hexdigest()[:20]}"
        return [(path, IndexDataCacheFile(str(path), key, key), key) for path in _cache_folders()]

    def load_overload(self, signature: Any, context: Any) -> Any:
        for _, entry, key in self._entries(signature, context.codegen()):
            # A damaged entry, whatever the damage, is compiled again.
            with contextlib.suppress(Exception):
                if (stored := entry.load(key)) is not None:
                    return CompileResult._rebuild(context, *stored)
        for callback in _compile_callbacks:
            callback()
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:
            return
        for folder, entry, key in self._entries(signature, compiled.codegen):
            # A full or read-only disk costs the cache, not the result.
            with contextlib.suppress(OSError):
                folder.mkdir(parents=True, exist_ok=True)
                entry.flush()
                entry.save(key, compiled._reduce())
                return
