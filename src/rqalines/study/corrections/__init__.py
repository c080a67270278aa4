"""The library's corrections for tangential motion, under one signature.

Each module is named after its method, and has ``apply(sweep, states, settings)``. That takes one
realization's plots and states, with the method's section of the config in ``settings["options"]``,
and returns the corrected plots.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

States = NDArray[np.float64]
Settings = Mapping[str, Any]
