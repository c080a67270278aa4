"""A system that is not in the paper: its entropy against the threshold, in all its cases."""

import pandas as pd
from matplotlib.figure import Figure

from rqalines.study.figures import marks, style


def draw(
    entropy: pd.DataFrame, reference: pd.DataFrame, by: str, min_length: int, added: dict[str, str]
) -> Figure:
    """Draw a row for each regime and noise, and a column for each kind of plot."""
    rows = marks.select(entropy, min_length=min_length)
    cases = list(dict.fromkeys(zip(rows["regime"], rows["noise"], strict=True)))
    plots = list(dict.fromkeys(rows["tangential"]))
    right = 1.1 * rows["threshold"].max()

    figure = style.new_figure(0.9 + 1.5 * len(cases), max(style.PAGE_WIDTH, 1.4 * len(plots)))
    grid = figure.subplots(len(cases), len(plots), squeeze=False, sharex=True)
    for axes, (regime, noise) in zip(grid, cases, strict=True):
        for ax, plot in zip(axes, plots, strict=True):
            curves = marks.select(rows, regime=regime, noise=noise, tangential=plot)
            marks.draw_border_curves(ax, curves, "threshold")
            marks.draw_reference(ax, [0, right], marks.select(reference, regime=regime))
            ax.set_xlim(0, right)
        label = f"{regime}, {style.NOISE_NAMES[noise]}\n{style.ENTROPY_LABEL}"
        marks.scale_values(axes, label)
    for top, bottom, plot in zip(grid[0], grid[-1], plots, strict=True):
        top.set_title((style.PLOT_NAMES | added)[plot])
        bottom.set_xlabel(style.THRESHOLD_LABELS[by].replace(" (", "\n("))

    units = dict.fromkeys(units for units, _, _ in marks.distinct_references(reference))
    marks.add_keys(figure, marks.border_keys(), marks.reference_keys(list(units)), rows=rows)
    return figure
