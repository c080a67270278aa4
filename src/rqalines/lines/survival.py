"""Survival counting: a line that the border cuts is a censored length (Kaplan & Meier, 1958).

Each line is followed from each of its ends that is not cut. The hazard h(ℓ) is the share that stop
at ℓ among those that could have been seen to, and p(ℓ) = h(ℓ)·Π (1 − h(k)) over k < ℓ.

The entropy of few lines is far too low, so neighbouring lengths share one hazard, in the blocks
that maximise a penalised likelihood (Scargle et al., 2013). That smooths what is noise, and keeps
the sharp peaks that an oscillator's lines have at multiples of its period.
"""

import math

import numpy as np

from rqalines.kernels.arrays import Floats, Integers
from rqalines.kernels.jit import inline, kernel

WHOLE, CUT_ONCE, CUT_TWICE = range(3)

# A block must gain 4 in log-likelihood. A line counts four times: two triangles, and two ends.
_PENALTY = 4.0 * 4
# The most bounds that a block may span, the last one excepted. This keeps the time linear.
_REACH = 64
# The histogram leaves out this share of the lines, and is at most this many times the plot's size.
_NEGLIGIBLE, _LONGEST = 1e-12, 100


def hazards(counts: Integers, *, pooled: bool = True) -> Floats:
    """The hazard at each length, from lines by cut ends and length, of shape (..., 3, lengths).

    The hazard of the longest line holds for every greater length, and is repeated to the end.
    """
    stack = counts.reshape(-1, *counts.shape[-2:])
    width = stack.shape[-1]
    out, work = np.zeros((len(stack), width)), np.empty((3, width + 1))
    _fill_hazards(stack, pooled, out, work, np.empty((2, width + 1), np.int64))
    return out.reshape(*counts.shape[:-2], width)


def estimated_histogram(counts: Integers) -> Floats:
    """The lines that were seen, spread over the lengths that they would have with no border."""
    hazard, lines = hazards(counts), counts.sum()
    size = len(hazard)
    if 0 < hazard[-1] < 1:
        beyond = math.ceil(math.log(_NEGLIGIBLE) / math.log1p(-hazard[-1]))
        hazard = np.pad(hazard, (0, min(beyond, _LONGEST * size)), "edge")
    hazard[-1] = 1
    reaching = np.append(1, np.cumprod(1 - hazard[:-1]))
    # Negligible among the lines that count, which may be few among all.
    kept = reaching > _NEGLIGIBLE * reaching[:3][-1]
    histogram: Floats = lines * hazard * reaching * kept
    return histogram[: max(size, kept.sum())]


@kernel
def _fill_hazards(stack: Integers, pooled: bool, out: Floats, work: Floats, cuts: Integers) -> None:
    stops, risks, scores = work[0], work[1], work[2]
    for row in range(len(stack)):
        counts, hazard = stack[row], out[row]
        longest, longest_whole, lines = _extent(counts)
        if longest_whole < 2:
            # No line of any length was seen whole: they are all taken to be like the longest.
            if lines:
                hazard[1] = counts[WHOLE, 1] / lines
                hazard[longest:] = 1.0
            continue
        _sum_from_the_end(counts, longest, stops, risks)
        if not pooled:
            for length in range(1, longest + 1):
                hazard[length] = _hazard(stops, risks, length, length + 1)
            continue
        hazard[1] = _hazard(stops, risks, 1, 2)
        bounds, before = cuts[0], cuts[1]
        count = _list_bounds(counts[WHOLE], longest_whole, bounds)
        block = _best_blocks(stops, risks, bounds[:count], longest + 1, scores, before)
        hazard[bounds[block] :] = _hazard(stops, risks, bounds[block], longest + 1)
        while block:
            first, stop = bounds[before[block]], bounds[block]
            hazard[first:stop] = _hazard(stops, risks, first, stop)
            block = before[block]


@inline
def _extent(counts: Integers) -> tuple[int, int, int]:
    """The longest line, the longest whole line, and the number of lines."""
    longest = longest_whole = lines = 0
    for length in range(1, counts.shape[1]):
        seen = counts[WHOLE, length] + counts[CUT_ONCE, length] + counts[CUT_TWICE, length]
        lines += seen
        longest = length if seen else longest
        longest_whole = length if counts[WHOLE, length] else longest_whole
    return longest, longest_whole, lines


@inline
def _sum_from_the_end(counts: Integers, longest: int, stops: Floats, risks: Floats) -> None:
    """Over each length and all greater ones, the stops seen, and the chances to see one."""
    stops[longest + 1] = risks[longest + 1] = followed = 0.0
    for length in range(longest, 0, -1):
        followed += 2 * counts[WHOLE, length]
        stops[length] = stops[length + 1] + 2 * counts[WHOLE, length]
        risks[length] = risks[length + 1] + followed
        followed += counts[CUT_ONCE, length]


@inline
def _hazard(stops: Floats, risks: Floats, first: int, stop: int) -> float:
    return float((stops[first] - stops[stop]) / max(risks[first] - risks[stop], 1.0))


@inline
def _log_likelihood(stops: Floats, risks: Floats, first: int, stop: int) -> float:
    hazard = _hazard(stops, risks, first, stop)
    if not 0 < hazard < 1:
        return 0.0
    each = hazard * math.log(hazard) + (1 - hazard) * math.log1p(-hazard)
    return float(each * (risks[first] - risks[stop]))


@inline
def _list_bounds(whole: Integers, longest_whole: int, bounds: Integers) -> int:
    """Where a block may begin: at 2, and on either side of each length that a whole line has."""
    count = 0
    for length in range(2, longest_whole + 1):
        if length == 2 or whole[length] or whole[length - 1]:
            bounds[count] = length
            count += 1
    return count


@inline
def _best_blocks(
    stops: Floats, risks: Floats, bounds: Integers, end: int, scores: Floats, before: Integers
) -> int:
    """The bound at which the last block begins. `before` leads from each bound to the previous."""
    last, best = 0, -math.inf
    for stop in range(len(bounds)):
        scores[stop] = -math.inf if stop else 0.0
        for first in range(max(stop - _REACH, 0), stop):
            score = scores[first] + _log_likelihood(stops, risks, bounds[first], bounds[stop])
            if score - _PENALTY > scores[stop]:
                scores[stop], before[stop] = score - _PENALTY, first
        score = scores[stop] + _log_likelihood(stops, risks, bounds[stop], end)
        if score > best:
            last, best = stop, score
    return last
