"""What the search for a delay or a dimension finds."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import isnan


@dataclass(frozen=True)
class Curve:
    """A statistic, named by `label`, and its `values` `at` each delay or dimension tried."""

    label: str
    at: tuple[int, ...]
    values: tuple[float, ...]

    @classmethod
    def through(cls, label: str, at: Iterable[int], values: Iterable[float]) -> "Curve":
        """The curve through those values that are defined."""
        points = {int(x): float(y) for x, y in zip(at, values, strict=True) if not isnan(y)}
        return cls(label, tuple(points), tuple(points.values()))


@dataclass(frozen=True)
class Finding:
    """A value, the reason in a few words, and why to doubt it, if it is not clear."""

    value: int
    reason: str
    curve: Curve | None = None
    doubt: str | None = None
