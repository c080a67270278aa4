"""Distances between states, 64 pairs at a time.

The Euclidean distance is left squared. Sums run over the coordinates in order, as in
`scipy.spatial.distance.cdist`, so the two agree to the last bit.
"""

import math
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic, overload

from rqalines.kernels.arrays import Floats
from rqalines.kernels.jit import inline
from rqalines.kernels.lanes import (
    WIDTH,
    Lanes,
    absolute,
    address,
    lanes_type,
    larger,
    load,
    spread,
    square_root,
    store,
)

EUCLIDEAN, MAXIMUM, MANHATTAN = range(3)
NORM_CODES = {"euclidean": EUCLIDEAN, "maximum": MAXIMUM, "manhattan": MANHATTAN}

# One padded array for each coordinate. As a tuple, its length is known to the compiler.
Coordinates = Floats | tuple[Floats, ...]
_MOST_IN_REGISTERS = 3


def lay_out(states: Floats) -> Floats:
    """The states coordinate by coordinate, padded with NaN, and all NaN where one is missing."""
    count, dim = states.shape
    width = (count // WIDTH + 3) * WIDTH
    memory = np.full(dim * width + 8, np.nan)
    aligned = -memory.ctypes.data % 64 // 8
    coordinates = memory[aligned : aligned + dim * width].reshape(dim, width)
    coordinates[:, :count] = states.T
    if np.isnan(states).any():
        coordinates[:, :count][:, np.isnan(states).any(axis=1)] = np.nan
    return coordinates


def specialise(coordinates: Floats) -> Coordinates:
    """Let a kernel be compiled for this dimension, if its states fit in registers."""
    return tuple(coordinates) if len(coordinates) <= _MOST_IN_REGISTERS else coordinates


def true_distance(value: float, norm: str) -> float:
    """The distance for which `distances` gives `value`."""
    return math.sqrt(value) if norm == "euclidean" else value


def comparison_limit(threshold: float, norm: str) -> float:
    """What `distances` must stay below for the true distance to stay below `threshold`."""
    if norm != "euclidean":
        return threshold
    # The smallest double whose root reaches the threshold. The square may be off by a bit, and
    # that matters, since a threshold chosen by rate is often one of the distances.
    limit = threshold * threshold
    while math.sqrt(limit) < threshold:
        limit = math.nextafter(limit, math.inf)
    while limit > 0 and math.sqrt(math.nextafter(limit, 0)) >= threshold:
        limit = math.nextafter(limit, 0)
    return limit


@intrinsic  # type: ignore[untyped-decorator]
def _load_each(_: Any, arrays: Any, index: Any) -> Any:
    result = types.UniTuple(lanes_type, len(arrays))

    def generate(context: Any, builder: Any, _: Any, args: Any) -> Any:
        parts = [builder.extract_value(args[0], axis) for axis in range(len(arrays))]
        places = [address(context, builder, arrays.dtype, part, args[1]) for part in parts]
        return context.make_tuple(builder, result, [builder.load(at, align=8) for at in places])

    return result(arrays, types.int64), generate


def states_from(coordinates: Coordinates, index: int) -> Any:
    """The 64 states from `index` on: in registers if they fit, else as a reference."""


def _coordinate(states: Any, axis: int) -> Lanes:
    """One coordinate of what `states_from` returned."""
    raise NotImplementedError("only compiled code can call this")


@overload(states_from, inline="always")
def _compile_states_from(coordinates, index):  # type: ignore[no-untyped-def]
    if isinstance(coordinates, types.UniTuple):
        return lambda coordinates, index: _load_each(coordinates, index)
    return lambda coordinates, index: (coordinates, index)


@overload(_coordinate, jit_options={"forceinline": True, "_nrt": False})
def _compile_coordinate(states, axis):  # type: ignore[no-untyped-def]
    if isinstance(states, types.UniTuple):
        return lambda states, axis: states[axis]
    return lambda states, axis: load(states[0][axis], states[1])


@inline
def _include(total: Lanes, difference: Lanes, norm: int) -> Lanes:
    if norm == EUCLIDEAN:
        return total + difference * difference
    if norm == MAXIMUM:
        return larger(total, absolute(difference))  # type: ignore[no-any-return]
    return total + absolute(difference)


@inline
def distances(states: Any, others: Coordinates, index: int, norm: int) -> Lanes:
    """From each of 64 `states` to its partner among the `others` from `index` on."""
    # Adding to −0 changes nothing, so the compiler drops the first addition.
    total: Lanes = spread(-0.0)
    if norm == EUCLIDEAN:
        for axis in range(len(others)):
            difference = _coordinate(states, axis) - load(others[axis], index)
            total = _include(total, difference, EUCLIDEAN)
    else:
        for axis in range(len(others)):
            total = _include(total, _coordinate(states, axis) - load(others[axis], index), norm)
    return total


@inline
def distances_to(state: Floats, others: Floats, count: int, norm: int, out: Floats) -> None:
    """Write the true distances from one state to `count` others into the padded `out`."""
    for index in range(0, count, WIDTH):
        total = spread(-0.0)
        for axis in range(len(others)):
            total = _include(total, spread(state[axis]) - load(others[axis], index), norm)
        store(out, index, square_root(total) if norm == EUCLIDEAN else total)
