"""The border schemes: what becomes of the lines that the plot's edge or a gap cuts short.

A scheme takes the counted lines, and returns a histogram whose index is the length. A function
marked `@scheme` is a value of the option `border`, under its own name. Cheap to import.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from rqalines.checks import check_choice

if TYPE_CHECKING:
    from rqalines.kernels.arrays import Floats, Integers
    from rqalines.lines.diagonals import LineCounts

    Scheme = Callable[[LineCounts], Integers | Floats]

_Scheme = TypeVar("_Scheme", bound="Scheme")

BORDERS: dict[str, Scheme] = {}


def scheme(function: _Scheme) -> _Scheme:
    BORDERS[function.__name__] = function
    return function


@scheme
def conventional(lines: LineCounts) -> Integers:
    """Count every line as it is."""
    return lines.every


@scheme
def dibo(lines: LineCounts) -> Integers:
    """Discard the border lines."""
    return lines.uncut


@scheme
def censi(lines: LineCounts) -> Integers:
    """Count each cut line as long as the main diagonal (Censi et al., 2004)."""
    counts = lines.uncut
    counts[..., -1] += lines.cut.sum(axis=-1)
    return counts


@scheme
def kelo(lines: LineCounts) -> Integers:
    """Of the cut lines, keep the longest in each triangle."""
    return lines.uncut + lines.longest_cut


@scheme
def window(lines: LineCounts) -> Integers:
    """Count within a diamond in which all diagonals are equally long."""
    return lines.in_diamond


@scheme
def survival(lines: LineCounts) -> Floats:
    """Take each cut line as a censored length, and estimate the histogram with no border."""
    from rqalines.lines.survival import estimated_histogram

    return estimated_histogram(lines.by_cut_ends)


def check_border(border: str, shape: tuple[int, int]) -> None:
    if check_choice("border", border, BORDERS) == "window" and shape[0] != shape[1]:
        raise ValueError(
            f"the window scheme's diamond is defined for square plots, not {shape[0]}×{shape[1]}"
        )
