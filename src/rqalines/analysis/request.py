"""What to read from a file, and how to analyse it. Cheap to import."""

from dataclasses import replace
from typing import Any, Self

from rqalines.analysis.settings import CORRECTION_OPTIONS, Method, Settings
from rqalines.options import several, switch, whole

DEFAULT_RATE = 0.1


class Request(Method):
    """The flags of ``rqalines analyze`` and the keys of a `series` entry, checked before any work.

    `tangential` and `border` describe the corrected analysis; the conventional one has neither.
    """

    columns: tuple[str | int, ...] = several(
        "The column, by name or from 1. Repeat for more channels.",
        flag="--column",
        metavar="NAME|N",
    )
    missing: tuple[float | str, ...] = several(
        "A number or word for a missing value. May be repeated.", metavar="CODE"
    )
    grid: bool = switch(False, "Read a year-by-month grid row by row.")

    dim: int | None = whole(None, 1, "The embedding dimension.", unset="from the data")
    delay: int | None = whole(None, 1, "The embedding delay, in samples.", unset="from the data")
    tangential: str = "diagonal"
    border: str = "kelo"

    window: int | None = whole(None, 2, "Analyse sliding windows of this many samples.")
    step: int | None = whole(None, 1, "Samples from one window to the next.", unset="the window")
    shared_threshold: bool = switch(False, "Turn the rate into one threshold for all windows.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.window is None and (self.step is not None or self.shared_threshold):
            raise ValueError("a step or a shared threshold needs a window")
        if idle := self.idle_options():
            raise ValueError(idle[0])
        if self.shared_threshold and self.neighbours is not None:
            raise ValueError("a shared threshold needs a rate, not neighbours")

    def check_neighbourhood(self) -> None:
        """None is allowed here, and means the default rate."""
        if self.neighbourhoods:
            super().check_neighbourhood()

    def with_defaults(self) -> Self:
        """With the rate and the step filled in where they were left open."""
        rate = self.rate if self.neighbourhoods else DEFAULT_RATE
        return replace(self, rate=rate, step=self.step or self.window)

    def options(self, *, corrected: bool = True) -> dict[str, Any]:
        """The keyword arguments of `rqa`."""
        left_out = () if corrected else ("tangential", "border", *CORRECTION_OPTIONS)
        return self.values([name for name in Settings.OPTIONS if name not in left_out])
