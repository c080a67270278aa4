"""What to read from a file, and how to analyse it. Cheap to import."""

import re
from dataclasses import replace
from typing import Any, Self

from rqalines.analysis.settings import CORRECTION_OPTIONS, Method, Settings
from rqalines.options import several, switch, text, whole, word
from rqalines.tangential.registry import PLAIN, TANGENTIALS

DEFAULT_RATE = 0.1
ANALYSES = ("conventional", "corrected")


class Request(Method):
    """The flags of ``rqalines analyze`` and the keys of a `series` entry, checked before any work.

    `tangential` and `border` describe the corrected analysis; the conventional one has neither.
    """

    columns: tuple[str | int, ...] = several(
        "The column, by name or from 1. Repeat for more channels, or for a second series.",
        flag="--column",
        metavar="NAME|N",
    )
    missing: tuple[float | str, ...] = several(
        "A number or word for a missing value. May be repeated.", metavar="CODE"
    )
    grid: bool = switch(False, "Read a year-by-month grid row by row.")
    lines: str | None = text(
        "Read only these lines, counted from 1, as in 83: or 83:200.", metavar="A:B"
    )
    skip_text: bool = switch(False, "Pass over lines of text between the samples.")
    tokens: str | None = word(None, ("words", "letters"), "Read a text as a series of labels.")

    dim: int | None = whole(None, 1, "The embedding dimension.", unset="from the data")
    delay: int | None = whole(None, 1, "The embedding delay, in samples.", unset="from the data")
    tangential: str = word(
        None, TANGENTIALS, Method.OPTIONS["tangential"].help, unset="diagonal; none for labels"
    )
    border: str = "kelo"

    window: int | None = whole(None, 2, "Analyse sliding windows of this many samples.")
    step: int | None = whole(None, 1, "Samples from one window to the next.", unset="the window")
    shared_threshold: bool = switch(False, "Turn the rate into one threshold for all windows.")

    cross: bool = switch(False, "Compare two columns, or two files, and find which leads.")
    joint: bool = switch(False, "Find the times at which two columns, or two files, both recur.")
    second_file: str | None = text("The file of the second series.", metavar="FILE")
    max_lag: int | None = whole(
        None, 1, "The reach of a cross plot's lag profile, in samples.", unset="from the data"
    )

    intervals: bool = switch(False, "Give 95% confidence intervals.")
    surrogates: int | None = whole(None, 1, "Test the measures against this many surrogates.")
    surrogate_kind: str | None = word(
        None, ("shuffle", "fourier", "iaaft"), "Their kind.", unset="iaaft; shuffle for labels"
    )
    change_test: bool = switch(False, "Test whether any window differs from the rest.")
    coupling_test: bool = switch(False, "Test whether two series recur together beyond chance.")
    seed: int = whole(0, 0, "The seed of the surrogates and of the change test.")

    def __post_init__(self) -> None:
        if self.tokens is not None:
            object.__setattr__(self, "categorical", True)
        if not self.tangential:
            # The blocks in a plot of labels are the times for which a label holds, and no artefact.
            object.__setattr__(self, "tangential", PLAIN if self.categorical else "diagonal")
        super().__post_init__()
        _line_range(self.lines)
        if self.window is None and (self.step is not None or self.shared_threshold):
            raise ValueError("a step or a shared threshold needs a window")
        if idle := self.idle_options():
            raise ValueError(idle[0])
        if self.shared_threshold and (self.neighbours is not None or self.categorical):
            raise ValueError("a shared threshold needs a rate, not neighbours or labels")
        self._check_pairing()
        self._check_inference()

    def _check_pairing(self) -> None:
        if self.cross:
            self.refuse("cross", "joint")
        self._needs("cross or joint", self.kind != "auto", "second_file")
        self._needs("cross", self.cross, "max_lag", "coupling_test")
        self._needs("joint", self.joint, "second_threshold", "second_rate")
        if self.neighbours is not None:
            self.refuse("neighbours", "max_lag", "coupling_test")
        if self.kind != "auto" and len(self.columns) > 2:
            raise ValueError(f"{self.kind} takes two columns; got {len(self.columns)}")

    def _check_inference(self) -> None:
        self._needs("a window", self.window is not None, "change_test")
        self._needs("surrogates", self.surrogates is not None, "surrogate_kind")
        self._needs("surrogates or change_test", bool(self.surrogates or self.change_test), "seed")
        if self.categorical and self.kind_of_surrogates != "shuffle":
            raise ValueError(f"labels have no spectrum for {self.surrogate_kind} surrogates")

    def _needs(self, what: str, present: bool, *names: str) -> None:
        for name in () if present else names:
            if getattr(self, name) != self.OPTIONS[name].default:
                raise ValueError(f"{name} needs {what}")

    def check_neighbourhood(self) -> None:
        """None is allowed here, and means the default rate."""
        if self.neighbourhoods:
            super().check_neighbourhood()

    def check_pair(self) -> None:
        """Refuse a cross or joint analysis with one series, once the files are known."""
        if self.kind != "auto" and self.second_file is None:
            self.refuse(f"{self.kind} of a single file", "grid", "tokens")
            if len(self.columns) == 1:
                raise ValueError(f"{self.kind} needs a second column, or a second file")

    def check_lengths(self, samples: int | None = None) -> None:
        """Refuse a window or a lag with which the analysis must fail, whatever the values."""
        length = self.window or samples
        if length and self.max_lag and self.max_lag + self.lost >= length:
            raise ValueError(
                f"a lag of {self.max_lag} needs more than {self.max_lag + self.lost} samples; "
                f"{'a window' if self.window else 'the series'} has {length}"
            )
        if self.window is None:
            return
        if samples is not None and self.window > samples:
            raise ValueError(
                f"a window of {self.window} samples is longer than the series' {samples}"
            )
        states = self.window - self.lost
        if states < 2:
            raise ValueError(
                f"one state spans {self.lost + 1} samples, "
                f"so a window of {self.window} is too short"
            )
        if self.cross:
            return
        holds = f"a window of {self.window} samples holds at most {states} states"
        if (self.neighbours or 0) >= states:
            raise ValueError(f"{holds}, too few for {self.neighbours} neighbours")
        rate = self.rate if self.neighbourhoods else DEFAULT_RATE
        if rate is None or self.shared_threshold or self.theiler_scope == "all":
            return
        if (rate := min(rate, self.second_rate or rate)) * states**2 <= states - 0.5:
            raise ValueError(
                f"{holds}, whose main diagonal alone exceeds the rate {rate:g}; "
                f"that takes {int(1 / rate) + 1} states or more"
            )

    @property
    def kind(self) -> str:
        return "cross" if self.cross else "joint" if self.joint else "auto"

    @property
    def kind_of_surrogates(self) -> str:
        return self.surrogate_kind or ("shuffle" if self.categorical else "iaaft")

    @property
    def infers(self) -> bool:
        """Whether intervals or a test are asked for."""
        return bool(self.intervals or self.surrogates or self.change_test or self.coupling_test)

    @property
    def lost(self) -> int:
        """By how many the states are fewer than the samples; at least, while that is open."""
        # Not `state_reach`, whose module would make `--help` wait for NumPy.
        return ((self.dim or 1) - 1) * (self.delay or 1)

    def reading(self) -> dict[str, Any]:
        """The keyword arguments of `read_series`, but for the column."""
        names = ("grid", "skip_text", "categorical", "tokens")
        return {"missing": list(self.missing), "lines": _line_range(self.lines)} | self.values(
            names
        )

    def embedded(self, dim: int, delay: int) -> Self:
        """With the embedding and the step filled in."""
        return replace(self, dim=dim, delay=delay, step=self.step or self.window)

    def settings(self, analysis: str) -> Settings:
        """Those of one of `ANALYSES`, once nothing is left open."""
        left_out = () if analysis == "corrected" else ("tangential", "border", *CORRECTION_OPTIONS)
        return Settings(**self.values([name for name in Settings.OPTIONS if name not in left_out]))


def _line_range(lines: str | None) -> tuple[int | None, int | None] | None:
    if lines is None:
        return None
    if match := re.fullmatch(r"([1-9]\d*)?:([1-9]\d*)?", lines):
        first, last = (int(end) if end else None for end in match.groups())
        if last is None or (first or 1) <= last:
            return first, last
    raise ValueError(
        f"lines must be FIRST:LAST, counted from 1, as in 83: or 83:200; got {lines!r}"
    )
