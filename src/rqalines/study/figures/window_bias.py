"""Figure 24: the error of L and of the entropy in short windows, under each border scheme."""

from itertools import product
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator, PercentFormatter

from rqalines.study.beyond.targets import ENTR_ERROR, L_ERROR, WINDOW
from rqalines.study.figures import marks, style

_LOOKS = style.BORDER_LOOKS | {"survival": style.Look("survival", style.BLUE, "o")}
_EXAMPLES = (
    ("Hénon", "none"),
    ("noisy 4-cycle", "none"),
    ("Rössler 5.7", "diagonal"),
    ("Lorenz 45.92", "diagonal"),
)
# For each error: its label, the size that is aimed at, and the range that is shown.
_ERRORS = {
    "l_error": ("error of $L$", L_ERROR, (-0.8, 0.4)),
    "entr_error": ("error of $S$ (nats)", ENTR_ERROR, (-3.0, 1.0)),
}


def draw(window_bias: pd.DataFrame) -> Figure:
    """Draw four examples against the window's length, and below them every case at one length."""
    figure = style.new_figure(7.4)
    top, bottom = figure.subfigures(2, height_ratios=[1, 1.25], squeeze=False).flat
    grid = top.subplots(2, len(_EXAMPLES), sharex=True, sharey="row")
    lengths = sorted(set(window_bias["states"]))
    for axes, error in zip(grid, _ERRORS, strict=True):
        for ax, (process, tangential) in zip(axes, _EXAMPLES, strict=True):
            for border in _LOOKS:
                rows = marks.select(
                    window_bias, process=process, tangential=tangential, border=border
                )
                ax.plot(rows["states"], rows[error], **_manner(border))
            ax.set_xscale("log")
            ax.set_xticks(lengths, map(str, lengths))
            ax.xaxis.set_minor_locator(NullLocator())
            _scale(ax, error, "y")
        axes[0].set_ylabel(_ERRORS[error][0])
    for ax in grid[-1]:
        ax.set_xlabel("states in a window")

    panels = bottom.subplots(1, 2, sharey=True)
    _draw_every_case(panels, marks.select(window_bias, states=WINDOW))
    held = dict(zip(window_bias["process"], window_bias["held_out"], strict=True))
    titles = [f"{name}{' †' * held[name]}\n{style.PLOT_NAMES[plot]}" for name, plot in _EXAMPLES]
    titles += [""] * len(_EXAMPLES) + [f"windows of {WINDOW} states"] * 2
    style.set_titles([*grid.flat, *panels], titles)
    style.add_legend(figure, [[marks.key(look, joined=True)] for look in _LOOKS.values()])
    return figure


def _draw_every_case(panels: list[Axes], table: pd.DataFrame) -> None:
    for (ax, error), border in product(zip(panels, _ERRORS, strict=True), _LOOKS):
        rows, shown = marks.select(table, border=border), _ERRORS[error][2]
        # What lies beyond the axis is drawn on its edge.
        values = rows[error].clip(*shown)
        ax.plot(values, range(len(rows)), linestyle="", clip_on=False, **_manner(border))
    for ax, error in zip(panels, _ERRORS, strict=True):
        _scale(ax, error, "x")
        ax.set_xlabel(_ERRORS[error][0])
        ax.grid(axis="y", color=style.SHADE, linewidth=0.5)
    cases = zip(rows["process"], rows["held_out"], rows["tangential"], strict=True)
    labels = [f"{name}{' †' * held}, {style.PLOT_NAMES[plot]}" for name, held, plot in cases]
    panels[0].set_yticks(range(len(labels)), labels)
    panels[0].set_ylim(len(labels) - 0.5, -0.5)


def _manner(border: str) -> dict[str, Any]:
    look, ours = _LOOKS[border], border == "survival"
    sizes = {"linewidth": 1.6, "markersize": 4, "zorder": 3} if ours else {"markersize": 2.8}
    return {"color": look.colour, "marker": look.marker, "linewidth": 0.7} | sizes


def _scale(ax: Axes, error: str, axis: str) -> None:
    _, aim, shown = _ERRORS[error]
    (ax.axhspan if axis == "y" else ax.axvspan)(-aim, aim, color=style.LIGHT_GREY, alpha=0.5, lw=0)
    ax.set(**{f"{axis}lim": shown})
    if error == "l_error":
        (ax.yaxis if axis == "y" else ax.xaxis).set_major_formatter(PercentFormatter(1, 0))
