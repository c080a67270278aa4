"""What to read from a file, and how to analyse it. Cheap to import."""

from dataclasses import asdict, dataclass, replace
from typing import Any, Self

from rqalines.options import check_integer
from rqalines.settings import CORRECTION_OF, Settings

DEFAULT_RATE = 0.1

_READING = ("columns", "missing", "grid")
_WINDOWS = ("window", "step", "shared_threshold")


@dataclass(frozen=True)
class Request:
    """The arguments of `read_series`, `rqa` and `windowed_rqa`, checked before any file is read.

    `dim` and `delay` are chosen from the data when None, and so is a rate when none of
    `threshold`, `rate` and `neighbours` is given. `tangential` and `border` describe the corrected
    analysis; the conventional one has neither.
    """

    columns: tuple[str | int, ...] = ()
    missing: tuple[float | str, ...] = ()
    grid: bool = False

    zscore: bool = False
    dim: int | None = None
    delay: int | None = None
    threshold: float | None = None
    rate: float | None = None
    neighbours: int | None = None
    norm: str = "euclidean"

    tangential: str = "diagonal"
    border: str = "kelo"
    semi: bool = True
    theiler: int = 1
    min_length: int = 2
    min_vertical: int = 2
    rule: str = "cluster"
    angle: float = 15.0
    horizon: int | None = None
    direction_threshold: float | None = None
    min_gap: int | None = None
    spacing: int | None = None

    window: int | None = None
    step: int | None = None
    shared_threshold: bool = False

    def __post_init__(self) -> None:
        if self.window is not None:
            check_integer("window", self.window, 2)
        elif self.step is not None or self.shared_threshold:
            raise ValueError("a step or a shared threshold needs a window")
        if self.step is not None:
            check_integer("step", self.step, 1)
        given = {name: value for name, value in self.options().items() if value is not None}
        if not self.has_neighbourhood:
            given["rate"] = DEFAULT_RATE
        if idle := Settings(**given).idle_options():
            raise ValueError(idle[0])
        if self.shared_threshold and self.neighbours is not None:
            raise ValueError("a shared threshold needs a rate, not neighbours")

    @property
    def has_neighbourhood(self) -> bool:
        return (self.threshold, self.rate, self.neighbours) != (None, None, None)

    def with_defaults(self) -> Self:
        """With the rate and the step filled in where they were left open."""
        rate = self.rate if self.has_neighbourhood else DEFAULT_RATE
        return replace(self, rate=rate, step=self.step or self.window)

    def options(self, *, corrected: bool = True) -> dict[str, Any]:
        """The keyword arguments of `rqa`."""
        left_out = {*_READING, *_WINDOWS}
        if not corrected:
            left_out |= {"tangential", "border", *CORRECTION_OF}
        return {name: value for name, value in asdict(self).items() if name not in left_out}
