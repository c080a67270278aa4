"""The arrays that pass between Python and the kernels."""

import ctypes
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
Words = NDArray[np.uint64]
Positions = NDArray[np.int32]
Bytes = NDArray[np.uint8]
Singles = NDArray[np.float32]

Scalar = TypeVar("Scalar", bound=np.generic)


def aligned(size: int, dtype: type[Scalar]) -> NDArray[Scalar]:
    """An empty array that begins with a cache line, so that no vector straddles two."""
    memory = np.empty(size + 64, dtype)
    first = -ctypes.addressof(ctypes.c_char.from_buffer(memory.data)) % 64 // memory.itemsize
    return memory[first : first + size]
