"""Figures 11, 16 and 17: the finely sampled flow's entropy against the minimum line length."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rqalines.study.figures import marks, style

_REGIMES = ("chaotic", "regular")


def draw(
    entropy: pd.DataFrame,
    reference: pd.DataFrame,
    system: str,
    tangentials: list[str],
    noises: list[str],
    added: dict[str, str],
) -> Figure:
    """Draw a row for each kind of plot and noise, and a column for each regime."""
    labels = {name: style.PLOT_NAMES[name] for name in tangentials} | added
    cases = [(tangential, noise) for tangential in labels for noise in noises]
    figure = style.new_figure(0.7 + 2.05 * len(cases))
    grid = figure.subplots(len(cases), len(_REGIMES), squeeze=False, sharex=True)
    titles, shown = [], []
    for axes, (tangential, noise) in zip(grid, cases, strict=True):
        for ax, regime in zip(axes, _REGIMES, strict=True):
            case = {"system": system, "regime": regime}
            rows = marks.select(entropy, **case, tangential=tangential, noise=noise, main=True)
            _draw_panel(ax, rows, marks.select(reference, **case))
            titles.append(f"{labels[tangential]}, {regime}, {style.NOISE_NAMES[noise]}")
            shown.append(rows)
    first_column = range(0, grid.size, len(_REGIMES))
    marks.scale_values(list(grid.flat), "normalised entropy", least=0.5, labelled=first_column)
    for ax in grid[-1]:
        ax.set_xlabel(r"minimum line length $\ell_\mathrm{min}$ (samples)")
    style.set_titles(grid.flat, titles)
    marks.add_keys(figure, marks.border_keys(), marks.reference_keys(), rows=pd.concat(shown))
    return figure


def _draw_panel(ax: Axes, rows: pd.DataFrame, reference: pd.DataFrame) -> None:
    # The divisor is the same for all realizations, so it can be applied to their summary.
    lengths = (rows["states"] - rows["min_length"] + 1).to_numpy(dtype=float)
    scale = 1 / np.log(np.maximum(lengths, 2))
    scaled = rows.assign(median=rows["median"] * scale, std=rows["std"] * scale, scale=scale)
    steps = scaled.drop_duplicates("min_length").sort_values("min_length")
    marks.draw_reference(ax, steps["min_length"], reference, steps["scale"])
    marks.draw_border_curves(ax, scaled, "min_length", dense=True)
