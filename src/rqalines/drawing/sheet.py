"""One page for a comparison: the series, both recurrence plots and both histograms."""

import io
import textwrap
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from rqalines.analysis import summary
from rqalines.analysis.comparison import ANALYSES, Comparison, analysis_of
from rqalines.checks import collected_warnings
from rqalines.drawing.detail import draw_details
from rqalines.drawing.histograms import draw_histogram
from rqalines.drawing.plots import MISSING_COLOUR, draw_plot
from rqalines.kernels.threads import Workers
from rqalines.reading.steps import unevenness
from rqalines.text import number, printable

# Of a longer series the plots show the beginning: a pixel would hold too many cells to tell much.
MAX_DRAWN_STATES = 20_000
# A line that crosses its panel more often than this fills it, so the samples are drawn as dots.
_MAX_STROKES = 1500

_COLOURS = {"conventional": "#555555", "corrected": "#0072b2"}
_WINDOW_MEASURES = {"entr": "ENTR (nats)", "l_mean": "L (samples)"}
_STYLE = {
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.titlelocation": "left",
    "date.converter": "concise",
    "figure.constrained_layout.h_pad": 0.07,
    "figure.constrained_layout.w_pad": 0.07,
    "legend.frameon": False,
    "savefig.dpi": 170,
    "svg.hashsalt": "rqalines",
}
_NOTE: dict[str, Any] = {"x": 0.015, "ha": "left", "fontsize": 9, "parse_math": False}
_UNDATED: dict[str, dict[str, Any]] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}


def sheet_bytes(comparison: Comparison, picture_format: str) -> bytes:
    """The sheet as a "png", "pdf" or "svg" file, with the same bytes for the same comparison."""
    stream = io.BytesIO()
    # The user's own style is set aside: with text.usetex, a column's name would be run as TeX.
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        draw_sheet(comparison).savefig(
            stream, format=picture_format, metadata=_UNDATED.get(picture_format)
        )
    return stream.getvalue()


def draw_sheet(comparison: Comparison) -> Figure:
    traces = [] if comparison.request.window is None else list(_WINDOW_MEASURES)
    heights = [1.35, *[1.1] * len(traces), 4.0, 1.9]
    figure = Figure(
        figsize=(9.0, sum(heights) + 3.0 + 0.3 * len(comparison.warnings)), layout="constrained"
    )
    rows: list[Any] = [[name, name] for name in ("series", *traces)]
    rows += [[f"{name} {panel}" for name in ANALYSES] for panel in ("plot", "histogram")]
    axes = figure.subplot_mosaic(rows, height_ratios=heights)
    surplus = max(comparison.results["conventional"].states - MAX_DRAWN_STATES, 0)
    drawn = slice(comparison.stretch.start, comparison.stretch.stop - surplus)

    figure.suptitle(_heading(comparison), **_NOTE)
    if comparison.warnings:
        cautions = (f"Warning: {printable(warning)}." for warning in comparison.warnings)
        figure.supxlabel(_wrapped(*cautions), color="#a33b00", **_NOTE)
    _draw_series(axes["series"], comparison, drawn)
    for measure in traces:
        axes[measure].sharex(axes["series"])
        _draw_windows(axes[measure], comparison, measure)
    for name in ("series", *traces)[:-1]:
        axes[name].tick_params(labelbottom=False)
    _label_time(axes[("series", *traces)[-1]], comparison)
    _draw_plots([axes[f"{name} plot"] for name in ANALYSES], comparison, drawn)
    _draw_histograms([axes[f"{name} histogram"] for name in ANALYSES], comparison)
    return figure


def _heading(comparison: Comparison) -> str:
    return _wrapped(
        summary.file_name(Path(comparison.file).name),
        summary.what_was_read(comparison),
        summary.embedding(comparison),
        f"threshold {summary.neighbourhood(comparison)}",
    )


def _wrapped(*lines: str) -> str:
    return "\n".join(textwrap.fill(line, 130, max_lines=2) for line in lines)


def _shortened(name: object, width: int = 26) -> str:
    text = printable(str(name))
    return text if len(text) <= width else f"{text[: width - 1]}…"


def _is_numbered(index: pd.Index) -> bool:
    return index.name is None and index.equals(pd.RangeIndex(len(index)))


def _is_even_time(index: pd.Index) -> bool:
    """Only then does an axis of time match the plots, whose axes count states."""
    measurable = isinstance(index, pd.DatetimeIndex) or index.dtype.kind in "iuf"
    return measurable and not (_is_numbered(index) or index.hasnans or unevenness(index))


def _times(comparison: Comparison) -> NDArray[Any]:
    index = comparison.series.index
    if not _is_even_time(index):
        return np.arange(len(index))
    return (index.tz_localize(None) if isinstance(index, pd.DatetimeIndex) else index).to_numpy()


def _label_time(ax: Axes, comparison: Comparison) -> None:
    index = comparison.series.index
    name = _shortened(index.name or "time")
    if _is_even_time(index):
        ax.set_xlabel(name, parse_math=False)
        return
    ticks = MaxNLocator(7, integer=True, steps=[1, 2, 5, 10]).tick_values(0, len(index))
    samples = [int(tick) for tick in ticks if 0 <= tick < len(index)]
    if _is_numbered(index):
        labels, title = [f"{sample:,}" for sample in samples], "sample"
    else:
        labels = [f"{sample:,}\n{_time_text(index[sample])}" for sample in samples]
        title = f"sample, and below it {name}"
    ax.set_xticks(samples, labels, parse_math=False)
    ax.set_xlabel(title, parse_math=False)


def _time_text(time: object) -> str:
    if isinstance(time, float):
        return "" if np.isnan(time) else f"{time:.7g}"
    return _shortened(str(time).removesuffix(" 00:00:00"), 19)


def _draw_series(ax: Axes, comparison: Comparison, drawn: slice) -> None:
    times, values = _times(comparison), comparison.series.to_numpy(dtype=float)
    names = [_shortened(name) for name in comparison.columns]
    lines = ax.plot(times, values, linewidth=0.6, color="black" if len(names) == 1 else None)
    for line, channel in zip(lines, values.T, strict=True):
        # A sample with no neighbour makes no line.
        absent = np.pad(np.isnan(channel), 1, constant_values=True)
        if np.nansum(np.abs(np.diff(channel))) > _MAX_STROKES * np.ptp(channel[~absent[1:-1]]):
            line.set(linestyle="", marker=".", markersize=1.5, markeredgewidth=0, rasterized=True)
        elif (alone := absent[:-2] & absent[2:] & ~absent[1:-1]).any():
            line.set(marker=".", markersize=1.5, markevery=alone)
    if len(names) == 1:
        ax.set_ylabel(names[0], parse_math=False)
    else:
        # Labels are set afterwards, as a legend would drop those that begin with an underscore.
        keys = [Line2D([], [], color=line.get_color()) for line in lines[:4]]
        legend = ax.legend(
            keys, ["-"] * len(keys), loc="lower right", bbox_to_anchor=(1, 1), ncols=4
        )
        for text, name in zip(legend.get_texts(), names, strict=False):
            text.set(text=name, parse_math=False)

    notes = []
    if comparison.missing:
        gaps = np.flatnonzero(np.isnan(values).any(axis=1))
        # Marks closer than this would cover each other.
        gaps = times[gaps[np.unique(gaps * 3000 // len(times), return_index=True)[1]]]
        ax.vlines(gaps, 0, 1, transform=ax.get_xaxis_transform(), color=MISSING_COLOUR, zorder=1)
        notes.append("orange bands: missing")
    if drawn.stop - drawn.start < len(times):
        ax.axvspan(times[drawn.start], times[drawn.stop - 1], color="#d5e6f2", zorder=0)
        notes.append(
            f"blue band: the part in the plots below, samples {drawn.start:,} to {drawn.stop - 1:,}"
        )
    ax.set_title("; ".join(notes), fontsize=8, color=_COLOURS["conventional"])
    ax.margins(x=0)


def _draw_windows(ax: Axes, comparison: Comparison, measure: str) -> None:
    for name in ANALYSES:
        table = comparison.measures[name]
        centres = _times(comparison)[(table["start"] + table["stop"] - 1) // 2]
        undefined = int(table[measure].isna().sum())
        label = f"{name} (undefined in {undefined} of {len(table)})" if undefined else name
        ax.plot(centres, table[measure], ".-", ms=3, lw=1, color=_COLOURS[name], label=label)
    ax.set_ylabel(_WINDOW_MEASURES[measure])
    if measure == next(iter(_WINDOW_MEASURES)):
        ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderaxespad=0)
        ax.set_title(f"windows of {comparison.request.window:,} samples", fontsize=8)
    ax.margins(x=0)


def _draw_plots(axes: list[Axes], comparison: Comparison, drawn: slice) -> None:
    settings = comparison.results["corrected"].settings
    with collected_warnings():  # the comparison holds them already
        plots = analysis_of(comparison.series, drawn, settings).plots(Workers(1))
    titles = ("conventional: plain plot", f"corrected: {summary.correction(comparison)}")
    for ax, plot, title in zip(axes, plots, titles, strict=True):
        draw_plot(plot, ax).set_title(textwrap.fill(title, 58))
        # Each plot is darkened by its own factor, so the tones cannot be compared.
        ax.set_xlabel(f"{ax.get_xlabel()}    ({100 * plot.rate:.3g}% of the cells recur)")
    draw_details(axes, plots)


def _draw_histograms(axes: list[Axes], comparison: Comparison) -> None:
    axes[1].sharex(axes[0])
    axes[1].sharey(axes[0])
    for ax, name in zip(axes, ANALYSES, strict=True):
        result = comparison.results[name]
        draw_histogram(result.diagonal_counts, ax, colour=_COLOURS[name])
        ax.set_title(
            f"ENTR {number(result.entr)}, L {number(result.l_mean)}, "
            f"Lmax {number(result.l_max)}, DET {number(result.det)}"
        )
        if not result.diagonal_counts.any():
            ax.text(0.5, 0.5, "no lines", ha="center", va="center", transform=ax.transAxes)
    if (shortest := comparison.request.min_length) > 1:
        left, right = axes[0].get_xlim()
        for ax in axes:
            ax.axvspan(left, min(shortest - 0.5, right), color="#eeeeee", linewidth=0, zorder=0)
            ax.set(xlim=(left, right), xlabel="line length    (shaded: too short to count)")
