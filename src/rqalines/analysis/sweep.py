"""One series at each of several thresholds."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Unpack

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from rqalines.analysis.batch import tabulate
from rqalines.analysis.chain import Analysis
from rqalines.analysis.settings import Options, Settings, takes_options
from rqalines.embedding.states import complete
from rqalines.kernels.threads import Progress, Workers
from rqalines.plots.construction import threshold_for
from rqalines.plots.rate import find_thresholds, warn_of_missed_rate


@takes_options
def threshold_sweep(
    series: ArrayLike,
    dim: int = 1,
    delay: int = 1,
    *,
    thresholds: Sequence[float] | None = None,
    rates: Sequence[float] | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
    **options: Unpack[Options],
) -> pd.DataFrame:
    """Run `rqa`, with its options, at each of several `thresholds` or `rates`.

    One pass over the distances finds the thresholds of all rates.

    Returns
    -------
    A row for each: the `rate` asked for, if any, and the measures with the `threshold`.

    References
    ----------
    Kraemer & Marwan (2019), Physics Letters A 383, 125977, whose entropies are swept in this way.

    Examples
    --------
    >>> series = np.random.default_rng(0).normal(size=500)
    >>> rl.threshold_sweep(series, rates=[0.05, 0.2])["rr"].round(2).tolist()
    [0.05, 0.2]
    """
    name, values = ("threshold", thresholds) if rates is None else ("rate", rates)
    single = any(options.get(key) is not None for key in ("threshold", "rate", "neighbours"))
    if single or values is None or (thresholds is not None and rates is not None):
        raise ValueError("give exactly one of thresholds and rates")
    if np.ndim(values) != 1 or len(values) == 0:
        raise ValueError(f"{name}s must be a list of numbers; got {values!r}")
    criteria: list[dict[str, Any]] = [{name: value} for value in values]
    settings = Settings.from_options(dim=dim, delay=delay, **{**options, **criteria[0]})
    whole, workers = Analysis.prepare("auto", [series], settings), Workers(threads)
    levels = [getattr(replace(settings, **criterion), name) for criterion in criteria]
    if rates is not None:
        levels = find_thresholds(
            whole.states[0], None, levels, settings.norm, workers, whole.emptied
        ).tolist()
    elif settings.scale is not None:
        unit = threshold_for(whole.states[0], None, whole.settings, workers) / levels[0]
        levels = [level * unit for level in levels]
    analyses = [whole.with_thresholds(level) for level in levels]
    table = tabulate(analyses, "thresholds", workers, progress)
    if rates is not None:
        table.insert(0, "rate", np.asarray(rates, float))
        cells = int(complete(whole.states[0]).sum()) ** 2
        for rate, reached in zip(table["rate"], table["rr"], strict=True):
            warn_of_missed_rate(rate, round(reached * cells), cells)
    return table
