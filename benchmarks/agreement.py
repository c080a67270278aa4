"""Check that a peer's answers are ours, allowing for its conventions."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from benchmarks.tools import MEASURES

# AccRQA and PyRQA compute in float32, so a few cells at the threshold fall on the other side.
# That also covers AccRQA's ≤, since hardly a distance of these series equals the threshold.
TOLERANCE = 1e-4


def with_main_diagonal(ours: Mapping[str, Any]) -> dict[str, float]:
    """DET, L and ENTR with one more line, which is longer than any other, as AccRQA counts."""
    lines, size = ours["lines"], ours["size"]
    cells = lines * ours["l_mean"]
    return {
        "det": (cells + size) / (cells / ours["det"] + size),
        "l_mean": (cells + size) / (lines + 1),
        "entr": np.log(lines + 1) - lines * (np.log(lines) - ours["entr"]) / (lines + 1),
    }


def deviation(peer: Mapping[str, Any], ours: Mapping[str, Any]) -> float:
    """The largest relative difference among the measures; infinite if one is undefined."""
    adapted = dict(ours) | (with_main_diagonal(ours) if peer["tool"] == "AccRQA" else {})
    expected = np.array([adapted[name] for name in MEASURES])
    found = np.array([peer[name] for name in MEASURES])
    return float(np.nan_to_num(np.abs(found / expected - 1), nan=np.inf, posinf=np.inf).max())
