"""Decide most comparisons of a distance with a radius without computing it in float64.

Under every norm, two states within a radius are within it in each coordinate. So three coordinates
are coarsened to a byte each, and a few instructions rule out 64 pairs at once. The pairs that pass
are estimated in float32, with a bound on the error. Only where that bound leaves a doubt are they
measured in float64. Neither step can change the outcome.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from rqalines.kernels.arrays import Bytes, Floats, Singles
from rqalines.kernels.distances import EUCLIDEAN, room_for
from rqalines.kernels.jit import inline, kernel
from rqalines.kernels.lanes import WIDTH

_AXES = 3
# States within the radius differ by at most this many steps. A byte wraps around after 32 radii,
# which only lets a few more pairs pass.
_REACH = 8
# A step is a little too long, and their number is capped, so that rounding cannot exceed the reach.
_STEPS_PER_RADIUS = _REACH - 0.01
_MOST_STEPS = 2.0**30
# Smaller differences may vanish when they are squared, and no distance is as large.
_LEAST_RADIUS, _GREATEST_RADIUS = 1e-150, 1e170
_ROUNDING = 2.0**-24  # of float32, relative
# Clipping to this many radii makes the error bound exceed the radius: no pair is then surely near.
_MOST_RADII = 1 / _ROUNDING
_SCALE, _EXTENT = range(2)

_BYTES = ir.VectorType(ir.IntType(8), WIDTH)


class Graded(NamedTuple):
    """Laid-out states at three precisions. The `rough` ones are in radii from a common origin."""

    exact: Floats
    rough: Singles
    coarse: Bytes
    frame: Floats  # one over the radius, and the largest rough value

    @classmethod
    def blank(cls, exact: Floats) -> "Graded":
        dim, width = exact.shape
        rough = room_for(width - 3 * WIDTH, dim, np.float32)
        return cls(exact, rough, np.empty((_AXES, width), np.uint8), np.empty(2))


def graded(sides: list[Floats], radius: float) -> list[Graded]:
    """The laid-out states of one or both sides of a plot, ready for comparisons up to `radius`."""
    blanks = [Graded.blank(side) for side in sides]
    for blank in blanks:
        grade(blank, sides[0], radius)
    return blanks


@kernel
def grade(states: Graded, reference: Floats, radius: float) -> None:
    """Fill in `states` from their exact values. The origin is the first state of `reference`."""
    scale, extent = 1 / min(max(radius, _LEAST_RADIUS), _GREATEST_RADIUS), 1.0
    origin = 0
    while origin < reference.shape[1] - 1 and math.isnan(reference[0, origin]):
        origin += 1
    for axis in range(len(states.exact)):
        exact, rough, zero = states.exact[axis], states.rough[axis], reference[axis, origin]
        for index in range(len(exact)):
            value = (exact[index] - zero) * scale
            size = abs(value)
            rough[index] = math.copysign(_MOST_RADII, value) if size > _MOST_RADII else value
            extent = size if size > extent else extent
    for axis in range(_AXES):
        exact = states.exact[axis * (len(states.exact) - 1) // (_AXES - 1)]
        coarse = states.coarse[axis]
        for index in range(len(exact)):
            steps = exact[index] * (scale * _STEPS_PER_RADIUS)
            steps = steps if steps < _MOST_STEPS else _MOST_STEPS  # and NaN becomes a number
            coarse[index] = np.int32(np.floor(steps if steps > -_MOST_STEPS else -_MOST_STEPS))
    states.frame[_SCALE], states.frame[_EXTENT] = scale, min(extent, _MOST_RADII)


@inline
def doubtful_range(
    rows: Graded, columns: Graded, limit: float, norm: int
) -> tuple[np.float32, np.float32]:
    """A distance is below `limit` if its estimate is below the first, and above it unless that
    is below the second. Like `limit`, the estimate is squared for the Euclidean norm."""
    dim = len(rows.exact)
    radii = (math.sqrt(limit) if norm == EUCLIDEAN else limit) * rows.frame[_SCALE]
    # Each coordinate is rounded once, and then each operation of the sum. This is twice that.
    extents = rows.frame[_EXTENT] + columns.frame[_EXTENT]
    error = 2 * _ROUNDING * (dim * extents + (dim + 4) * min(radii, _MOST_RADII))
    low, high = max(radii - error, 0.0), radii + error
    if norm == EUCLIDEAN:
        low, high = low * low, high * high
    return np.float32(low), np.float32(high)


@intrinsic  # type: ignore[untyped-decorator]
def may_be_near(_: Any, rows: Any, row: Any, columns: Any, column: Any) -> Any:
    """Whether any of the 64 pairs of coarse states from (`row`, `column`) down the diagonal is."""

    def generate(context: Any, builder: Any, _: Any, args: Any) -> Any:
        def bytes_at(array: Any, index: Any, axis: int) -> Any:
            parts = context.make_array(rows)(context, builder, array)
            start = builder.mul(builder.extract_value(parts.shape, 1), index.type(axis))
            place = builder.gep(parts.data, [builder.add(start, index)])
            return builder.load(builder.bitcast(place, _BYTES.as_pointer()), align=1)

        widest = _BYTES(None)
        for axis in range(_AXES):
            # Adding the reach turns the test of an interval into one unsigned comparison.
            shifted = builder.add(bytes_at(args[0], args[1], axis), _BYTES([_REACH] * WIDTH))
            apart = builder.sub(shifted, bytes_at(args[2], args[3], axis))
            widest = builder.select(builder.icmp_unsigned(">", apart, widest), apart, widest)
        near = builder.icmp_unsigned("<=", widest, _BYTES([2 * _REACH] * WIDTH))
        word = builder.bitcast(near, ir.IntType(WIDTH))
        return builder.icmp_unsigned("!=", word, word.type(0))

    return types.boolean(rows, types.int64, rows, types.int64), generate
