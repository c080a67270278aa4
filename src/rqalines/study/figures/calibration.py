"""Figure 26: the coverage and the width of the intervals, and the tests' rates of rejection."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from rqalines.study.beyond import targets
from rqalines.study.figures import marks, style

_LOOKS = {
    "det": style.Look("DET", style.BLUE, "o"),
    "l_mean": style.Look("$L$", "#56b4e9", "s"),
    "entr": style.Look("$S$", style.GREEN, "D"),
    "lam": style.Look("LAM", style.ORANGE, "^"),
    "tt": style.Look("TT", style.RED, "v"),
    "k2": style.Look("$K_2$", "#aa4499", "P"),
    "rr": style.Look("mean of the lags", "#555555", "o"),
    "peak": style.Look("peak", "black", "x"),
}


def draw(coverage: pd.DataFrame, error_rates: pd.DataFrame) -> Figure:
    """Draw the intervals above, and the tests below, with a line for each process."""
    figure = style.new_figure(6.2)
    top, bottom = figure.subfigures(2, squeeze=False).flat
    (holds, widths), (alarms, power) = top.subplots(1, 2, sharey=True), bottom.subplots(1, 2)
    coverage = coverage.assign(label=_names(coverage))
    _draw_dots(holds, coverage, "coverage", targets.LEVEL, (targets.COVERAGE, 1))
    _draw_dots(widths, coverage, "width", 1, (1, targets.WIDTH))
    labels = (
        error_rates["test"] + ": " + _names(error_rates) + "\n" + error_rates["effect"].fillna("")
    )
    tests = error_rates.assign(label=labels.str.strip())
    null, alternative = (marks.select(tests, truth=each) for each in ("null", "alternative"))
    _draw_dots(alarms, null, "rejected", 1 - targets.LEVEL, (0, targets.FALSE_ALARMS))
    _draw_dots(power, alternative, "rejected", 1 - targets.LEVEL, (0, 0))
    for ax in (holds, alarms, power):
        ax.xaxis.set_major_formatter(PercentFormatter(1, 0))
        ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    holds.set_xlabel("intervals that hold the mean")
    widths.set_xlabel("width ÷ the width needed")
    for ax in (alarms, power):
        ax.set_xlabel("runs rejected")
    style.set_titles([holds, widths, alarms, power], ["coverage", "width", "false alarms", "power"])
    style.add_legend(figure, [[marks.key(look)] for look in _LOOKS.values()])
    return figure


def _names(table: pd.DataFrame) -> "pd.Series[str]":
    return table["process"].mask(table["held_out"] == 1, table["process"] + " †")


def _draw_dots(
    ax: Axes, rows: pd.DataFrame, column: str, nominal: float, aim: tuple[float, float]
) -> None:
    places = {label: place for place, label in enumerate(dict.fromkeys(rows["label"]))}
    ax.axvspan(*aim, color=style.SHADE, linewidth=0)
    ax.axvline(nominal, color="black", linestyle="--", linewidth=0.8)
    for index, (measure, look) in enumerate(_LOOKS.items()):
        each = marks.select(rows, measure=measure)
        # Within its line each measure has a height of its own, or equal shares would hide.
        heights = each["label"].map(places).astype(float) + 0.11 * (index % 6 - 2.5)
        ax.plot(each[column], heights, look.marker, color=look.colour, markersize=3)
    for place in range(1, len(places)):
        ax.axhline(place - 0.5, color=style.LIGHT_GREY, linewidth=0.3)
    ax.set_yticks(range(len(places)), places)
    ax.set_ylim(len(places) - 0.5, -0.5)
