"""The options of an analysis, checked once and carried as one value. Cheap to import."""

from dataclasses import dataclass, fields
from typing import Any, Self, TypedDict

from rqalines.options import (
    BORDERS,
    NORMS,
    RULES,
    TANGENTIALS,
    check_between,
    check_choice,
    check_flag,
    check_integer,
    warn,
)

# The options that a single correction uses.
CORRECTION_OF = {
    "rule": "diagonal",
    "angle": "perpendicular",
    "horizon": "isodirectional",
    "direction_threshold": "isodirectional",
    "min_gap": "true_recurrence",
    "spacing": "local_minima",
}


@dataclass(frozen=True)
class Criterion:
    """What makes two states recur: a norm, and one of threshold, rate and neighbours."""

    threshold: float | None = None
    rate: float | None = None
    neighbours: int | None = None
    norm: str = "euclidean"

    def __post_init__(self) -> None:
        check_choice("norm", self.norm, NORMS)
        if sum(value is not None for value in (self.threshold, self.rate, self.neighbours)) != 1:
            raise ValueError("give exactly one of threshold, rate and neighbours")
        self._check_if_given("threshold", check_between, 0)
        self._check_if_given("rate", check_between, 0, 1)
        self._check_if_given("neighbours", check_integer, 1)

    def _check(self, name: str, check: Any, *limits: object) -> None:
        """Check a field, and store it as a plain Python value."""
        object.__setattr__(self, name, check(name, getattr(self, name), *limits))

    def _check_if_given(self, name: str, check: Any, *limits: object) -> None:
        if getattr(self, name) is not None:
            self._check(name, check, *limits)


@dataclass(frozen=True)
class Settings(Criterion):
    """Every option that `rqa` documents. In a result, those left to the library are filled in."""

    dim: int = 1
    delay: int = 1
    zscore: bool = False
    tangential: str = "none"
    border: str = "conventional"
    semi: bool = True
    theiler: int | None = None
    min_length: int = 2
    min_vertical: int = 2
    rule: str = "cluster"
    angle: float = 15.0
    horizon: int | None = None
    direction_threshold: float | None = None
    min_gap: int | None = None
    spacing: int | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("dim", "delay", "min_length", "min_vertical"):
            self._check(name, check_integer, 1)
        for name in ("zscore", "semi"):
            self._check(name, check_flag)
        for name, choices in (("tangential", TANGENTIALS), ("border", BORDERS), ("rule", RULES)):
            self._check(name, check_choice, choices)
        for name, minimum in (("theiler", 0), ("horizon", 1), ("min_gap", 0), ("spacing", 1)):
            self._check_if_given(name, check_integer, minimum)
        self._check("angle", check_between, 0, 90)
        self._check_if_given("direction_threshold", check_between, 0)

    @classmethod
    def from_options(cls, **options: Any) -> Self:
        names = [field.name for field in fields(cls)]
        for name in options:
            check_choice("an option", name, names)
        settings = cls(**options)
        for reason in settings.idle_options():
            warn(f"{reason}, and has no effect")
        return settings

    def idle_options(self) -> list[str]:
        """Explain each option that does nothing, and would pass for one that changed nothing."""
        return [
            f"{name} needs tangential {correction}, not {self.tangential}"
            for name, correction in CORRECTION_OF.items()
            if getattr(self, name) != getattr(Settings, name) and self.tangential != correction
        ]


class Options(TypedDict, total=False):
    """The keywords of `rqa`, for the functions that take them too."""

    threshold: float | None
    rate: float | None
    neighbours: int | None
    norm: str
    zscore: bool
    tangential: str
    border: str
    semi: bool
    theiler: int | None
    min_length: int
    min_vertical: int
    rule: str
    angle: float
    horizon: int | None
    direction_threshold: float | None
    min_gap: int | None
    spacing: int | None
