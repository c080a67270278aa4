"""Rule out far-apart states cheaply, before any distance is computed.

Under every norm, two states within a radius are within it in each coordinate. So three coordinates
are coarsened to a byte each, and 64 pairs are tested at once, in a few instructions. The sieve
never holds back a pair within the radius. Whatever passes is still measured in float64.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from rqalines.kernels.arrays import Bytes, Floats
from rqalines.kernels.lanes import WIDTH

Sieve = tuple[Bytes, Bytes]  # the coarse rows and columns

_AXES = 3
# States within the radius differ by at most this many steps. A byte wraps around after 32 radii,
# which only lets a few more pairs pass.
_REACH = 8
# A step is a little too long, and their number is capped, so that rounding cannot exceed the reach.
_STEPS_PER_RADIUS = _REACH - 0.01
_MOST_STEPS = 2.0**30
# Smaller differences may vanish when they are squared.
_LEAST_RADIUS = 1e-150

_BYTES = ir.VectorType(ir.IntType(8), WIDTH)


def coarsen(coordinates: Floats, radius: float) -> Bytes:
    """The bytes for states that have been laid out coordinate by coordinate."""
    chosen = coordinates[np.arange(_AXES) * (len(coordinates) - 1) // (_AXES - 1)]
    chosen *= _STEPS_PER_RADIUS / max(radius, _LEAST_RADIUS)
    # Unlike clip, these two turn NaN into a number.
    steps = np.fmin(np.fmax(chosen, -_MOST_STEPS, out=chosen), _MOST_STEPS, out=chosen)
    return np.floor(steps, out=steps).astype(np.int32).astype(np.uint8)


@intrinsic  # type: ignore[untyped-decorator]
def may_be_near(_: Any, sieve: Any, row: Any, column: Any) -> Any:
    """Whether any of the 64 pairs from (`row`, `column`) down the diagonal passes the sieve."""

    def generate(context: Any, builder: Any, _: Any, args: Any) -> Any:
        def load(side: int, axis: int) -> Any:
            array, index = builder.extract_value(args[0], side), args[1 + side]
            parts = context.make_array(sieve.dtype)(context, builder, array)
            start = builder.mul(builder.extract_value(parts.shape, 1), index.type(axis))
            place = builder.gep(parts.data, [builder.add(start, index)])
            return builder.load(builder.bitcast(place, _BYTES.as_pointer()), align=1)

        widest = _BYTES(None)
        for axis in range(_AXES):
            # Adding the reach turns the test of an interval into one unsigned comparison.
            shifted = builder.add(load(0, axis), _BYTES([_REACH] * WIDTH))
            apart = builder.sub(shifted, load(1, axis))
            widest = builder.select(builder.icmp_unsigned(">", apart, widest), apart, widest)
        near = builder.icmp_unsigned("<=", widest, _BYTES([2 * _REACH] * WIDTH))
        word = builder.bitcast(near, ir.IntType(WIDTH))
        return builder.icmp_unsigned("!=", word, word.type(0))

    return types.boolean(sieve, types.int64, types.int64), generate
