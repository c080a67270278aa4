"""How often a 95% interval holds the ensemble's mean, and how wide it is."""

from collections.abc import Iterator
from statistics import NormalDist

import pandas as pd

from rqalines.inference.jackknife import intervals
from rqalines.study.beyond.processes import PROCESSES, named, stream
from rqalines.study.beyond.targets import LEVEL
from rqalines.study.summaries.table import Row

_MEASURES = ("det", "l_mean", "entr", "lam", "tt", "k2", "v_entr", "rt_entr")
_CASES = {
    "logistic 3.8": ("none", "kelo"),
    "logistic 3.9": ("none", "kelo"),
    "Hénon": ("none", "conventional"),
    "Rössler 10": ("diagonal", "kelo"),
    "Rössler 5.7": ("diagonal", "kelo"),
    "Lorenz 45.92": ("diagonal", "survival"),
    "noisy 3-cycle": ("none", "survival"),
    "AR(2)": ("diagonal", "kelo"),
    "exp of AR(1)": ("none", "conventional"),
    "uniform noise": ("none", "conventional"),
}


def simulate(seed: int, runs: range) -> Iterator[Row]:
    for name, (tangential, border) in _CASES.items():
        process, method = PROCESSES[name], {"tangential": tangential, "border": border}
        samples = 2000 if process.is_flow else 1000
        for run in runs:
            series = process.series(samples, stream(seed, name, "coverage", run))
            table = intervals(series, level=LEVEL, **process.options(**method))
            for measure, value, low, high in table.loc[list(_MEASURES)].itertuples():
                case = named(name) | method | {"samples": samples, "measure": measure}
                yield case | {"value": value, "low": low, "high": high}


def summarise(rows: pd.DataFrame) -> pd.DataFrame:
    """Of the intervals `given`: their coverage, and their median width over that which is needed.

    An interval needs the width of the central 95% of a normal law with the ensemble's spread.
    """
    keys = [name for name in rows.columns if name not in ("value", "low", "high")]
    values = rows.groupby(keys, sort=False)["value"]
    mean, spread = values.transform("mean"), values.transform("std")
    needed = 2 * NormalDist().inv_cdf((1 + LEVEL) / 2) * spread.where(spread > 0)
    holds = ((rows["low"] <= mean) & (mean <= rows["high"])).astype(float)
    rows = rows.assign(
        holds=holds.where(rows["low"].notna()), width=(rows["high"] - rows["low"]) / needed
    )
    return rows.groupby(keys, sort=False, as_index=False).agg(
        runs=("holds", "size"),
        given=("holds", "count"),
        coverage=("holds", "mean"),
        width=("width", "median"),
    )
