"""Check that a peer's answers are ours, allowing for its conventions."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from benchmarks.tools import MEASURES

# AccRQA and PyRQA compute in float32, so a few cells at the threshold fall on the other side.
# That also covers AccRQA's ≤, since hardly a distance of these series equals the threshold.
TOLERANCE = 1e-4

# AccRQA counts the main diagonal as a line, though not for its Lmax.
OUR_NAME = {"AccRQA": {name: f"{name}_with_main" for name in ("det", "l_mean", "entr")}}


def deviation(peer: Mapping[str, Any], ours: Mapping[str, Any]) -> float:
    """The largest relative difference among the measures; infinite if one is undefined."""
    renamed = OUR_NAME.get(peer["tool"], {})
    expected = np.array([ours[renamed.get(name, name)] for name in MEASURES])
    found = np.array([peer[name] for name in MEASURES])
    return float(np.nan_to_num(np.abs(found / expected - 1), nan=np.inf, posinf=np.inf).max())
