"""The checks on scalar arguments, and the warnings. Cheap to import."""

import math
import warnings
from collections.abc import Collection, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from numbers import Integral, Real

# The most states of one plot, whose analysis would take a day or more.
MAX_STATES = 20_000_000
# The built-in types come first, since they are much quicker to test for.
_WHOLE, _REAL = (int, Integral), (float, Real)


class RQAWarning(UserWarning):
    """A result was computed, but is likely to mislead."""


_collector: ContextVar[list[str] | None] = ContextVar("collector", default=None)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Collect this thread's warnings in a list; `warnings.catch_warnings` would affect all."""
    messages: list[str] = []
    token = _collector.set(messages)
    try:
        yield messages
    finally:
        _collector.reset(token)


def warn(message: str) -> None:
    """Issue an `RQAWarning`, attributed to the first caller outside this package."""
    if (messages := _collector.get()) is not None:
        messages.append(message)
        return
    import inspect

    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("rqalines."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RQAWarning, stacklevel=level)


def check_choice(name: str, value: object, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}; got {value!r}")
    return value


def check_integer(name: str, value: object, minimum: int) -> int:
    if isinstance(value, bool) or not isinstance(value, _WHOLE) or int(value) < minimum:
        raise ValueError(f"{name} must be a whole number of at least {minimum}; got {value!r}")
    return int(value)


def check_between(name: str, value: object, low: float, high: float = math.inf) -> float:
    """Return `value` as a float strictly between `low` and `high`."""
    if isinstance(value, bool) or not isinstance(value, _REAL) or not _is_between(value, low, high):
        wanted = f"above {low:g}" if high == math.inf else f"between {low:g} and {high:g}"
        raise ValueError(f"{name} must be a finite number {wanted}; got {value!r}")
    return float(value)


def _is_between(value: float | Real, low: float, high: float) -> bool:
    try:
        return low < float(value) < high
    except OverflowError:  # a whole number too large for a float
        return False


def check_flag(name: str, value: object) -> bool:
    if not isinstance(value, Hashable) or value not in (True, False):
        raise ValueError(f"{name} must be True or False; got {value!r}")
    return bool(value)
