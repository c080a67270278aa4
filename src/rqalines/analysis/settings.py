"""The options of an analysis, declared once and carried as one value. Cheap to import."""

import inspect
import textwrap
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any, Self, TypedDict, TypeVar

from rqalines.checks import check_choice, warn
from rqalines.lines.borders import BORDERS
from rqalines.options import Option, positive, switch, whole, word
from rqalines.plots.criterion import Criterion
from rqalines.tangential.registry import CORRECTIONS, PLAIN, TANGENTIALS

_Function = TypeVar("_Function", bound=Callable[..., Any])
_Settings = TypeVar("_Settings", bound="Settings")

# A joint plot takes a pair of these, one for each series.
_PAIRED = ("threshold", "rate")

CORRECTION_OPTIONS = {
    name: replace(option, help=f"For {each.name}, {option.help[0].lower()}{option.help[1:]}")
    for each in CORRECTIONS.values()
    for name, option in each.options.items()
}


class Method(Criterion, more=CORRECTION_OPTIONS):
    """How states are analysed: the keywords of `rqa` and its relatives."""

    zscore: bool = switch(False, "Give each channel mean 0 and standard deviation 1 first.")
    tangential: str = word(PLAIN, TANGENTIALS, "The correction for tangential motion.")
    border: str = word("conventional", BORDERS, "How lines cut by the border count.")
    semi: bool = switch(
        True, "Whether one end at the border cuts a line, or only both.", flag="--semi/--full"
    )
    theiler: int | None = whole(
        None, 0, "Leave out the diagonals with |i - j| below this.", unset="1; 0 for a cross plot"
    )
    theiler_scope: str = word(
        "diagonal",
        ("diagonal", "all"),
        "The measures that leave those out; with all, RR and a rate count the other cells.",
    )
    min_length: int = whole(2, 1, "The shortest diagonal line.")
    min_vertical: int = whole(2, 1, "The shortest vertical line.")
    second_threshold: float | None = positive(
        None, "In a joint plot, the second series' threshold.", unset="the first's"
    )
    second_rate: float | None = positive(
        None, "In a joint plot, the second series' rate.", below=1, unset="the first's"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.categorical:
            self.refuse("categorical", "zscore")
        for name in _PAIRED:
            if getattr(self, name) is None and getattr(self, f"second_{name}") is not None:
                raise ValueError(f"second_{name} needs a {name} for the first series")

    @property
    def correction_options(self) -> dict[str, Any]:
        """The options of the chosen correction."""
        return {} if self.tangential == PLAIN else self.values(CORRECTIONS[self.tangential].options)

    def idle_options(self) -> list[str]:
        """Explain each option that does nothing, and would pass for one that changed nothing."""
        return [
            f"{name} needs tangential {correction.name}, not {self.tangential}"
            for correction in CORRECTIONS.values()
            for name, option in correction.options.items()
            if getattr(self, name) != option.default and name not in self.correction_options
        ]


class Settings(Method):
    """A method and its embedding. In a result, the options left to the library are filled in."""

    dim: int = whole(1, 1, "The embedding dimension.")
    delay: int = whole(1, 1, "The embedding delay, in samples.")

    @classmethod
    def from_options(cls, **options: Any) -> Self:
        for name in _PAIRED:
            if isinstance(pair := options.get(name), (tuple, list)) and len(pair) == 2:
                options[name], options[f"second_{name}"] = pair
        settings: Self
        try:
            settings, idle = _remembered(cls, **options)
        except TypeError:  # a value that has no hash, which the checks will name
            settings, idle = _checked(cls, **options)
        for reason in idle:
            warn(f"{reason}, and has no effect")
        return settings

    def of_each_series(self) -> tuple[Self, Self]:
        """The settings for each series' own plot, of which a joint plot is made."""
        first = replace(self, second_threshold=None, second_rate=None)
        threshold, rate = self.second_threshold or self.threshold, self.second_rate or self.rate
        return first, replace(first, threshold=threshold, rate=rate)


def _checked(kind: type[_Settings], /, **options: Any) -> tuple[_Settings, list[str]]:
    """The settings, and why some of them have no effect."""
    for name in sorted(options.keys() - kind.OPTIONS.keys()):
        check_choice("an option", name, kind.OPTIONS)
    settings = kind(**options)
    return settings, settings.idle_options()


# Checking the options takes a sixth of the analysis of a short series.
_remembered: Callable[..., Any] = lru_cache(typed=True)(_checked)


class Options(TypedDict, total=False):
    """`Method` for editors and type checkers, which run no code. A test holds the two equal."""

    threshold: float | tuple[float, float] | None
    rate: float | tuple[float, float] | None
    neighbours: int | None
    categorical: bool
    norm: str
    scale: str | None
    inclusive: bool
    zscore: bool
    tangential: str
    border: str
    semi: bool
    theiler: int | None
    theiler_scope: str
    min_length: int
    min_vertical: int
    second_threshold: float | None
    second_rate: float | None
    angle: float
    horizon: int | None
    direction_threshold: float | None
    min_gap: int | None
    spacing: int | None
    rule: str


def takes_options(function: _Function) -> _Function:
    """Show `help` and notebooks the keywords behind the function's ``**options``."""
    signature = inspect.signature(function)
    *named, _ = signature.parameters.values()
    options = {
        name: each for name, each in Method.OPTIONS.items() if name not in signature.parameters
    }
    named += [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=option.default)
        for name, option in options.items()
    ]
    vars(function)["__signature__"] = signature.replace(parameters=named)
    entries = "\n".join(_described(name, option) for name, option in options.items())
    function.__doc__ = f"{inspect.getdoc(function)}\n\nOther Parameters\n{'-' * 16}\n{entries}"
    return function


def _described(name: str, option: Option) -> str:
    text = option.sentence + (f" By default, {option.unset}." if option.unset else "")
    return f"{name} : {option.kind.__name__}\n{textwrap.indent(textwrap.fill(text, 92), '    ')}"
