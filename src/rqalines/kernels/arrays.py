"""Names for the array types that pass between Python and the kernels."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
Words = NDArray[np.uint64]
Positions = NDArray[np.int32]
Bytes = NDArray[np.uint8]
