"""The comparison as a summary for the docs, a table of every measurement, and a plot."""

from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

from benchmarks import agreement, publishing
from benchmarks.publishing import markdown_table, significant
from benchmarks.workloads import WORKLOADS

# Okabe and Ito's colours, which the colour-blind can tell apart.
STYLES = {
    "rqalines": {"color": "#0072B2", "marker": "o"},
    "AccRQA": {"color": "#D55E00", "marker": "s"},
    "PyRQA": {"color": "#009E73", "marker": "^"},
    "pyunicorn": {"color": "#CC79A7", "marker": "D"},
}
OTHER_RUN = "†"
# The summary has shorter series only of the first workload.
LONG = 20_000
# On an idle machine every tool keeps at least this much of a core busy.
BUSY_BELOW = 0.85


def write(table: pd.DataFrame, folder: Path) -> None:
    sized = table[[WORKLOADS[name].states is None for name in table.workload]]
    if len(sized):
        draw(sized).savefig(folder / "comparison.png", dpi=130)
    parts = ["# Every measurement of the comparison", "![Time and peak memory](comparison.png)"]
    text = "\n\n".join([*parts, details(table), notes(table)])
    (folder / "comparison.md").write_text(f"{text}\n", encoding="utf-8")
    publishing.show("comparison", f"{summary(table)}\n\n{notes(table)}", folder)


def mark(row: pd.Series) -> str:
    return "" if row.same_run else f" {OTHER_RUN}"


def summary(table: pd.DataFrame) -> str:
    """A line for each case on one thread: our time, the fastest peer's, and their ratio."""
    lines = []
    fewest = table[table.threads == table.threads.min()]
    for (name, states), case in fewest.groupby(["workload", "states"], sort=False):
        workload, peers = WORKLOADS[name], case[case.tool != "rqalines"]
        if peers.empty or not (workload.states or states >= LONG or name == "roessler"):
            continue
        peer = peers.loc[peers.seconds.idxmin()]
        lead = f"**{peer.relative_time:.1f}**{mark(peer)}"
        lines.append(
            [
                workload.title + ("" if workload.states else f", {states:,} states"),
                significant(1000 * peer.seconds / peer.relative_time),
                f"{peer.tool}, {significant(1000 * peer.seconds)}",
                "the answers differ" if peers.deviation.max() > agreement.TOLERANCE else lead,
            ]
        )
    return markdown_table(["Series", "rqalines, ms", "Fastest peer, ms", "Ratio"], lines)


def details(table: pd.DataFrame) -> str:
    columns = {
        "Workload": lambda row: row.workload,
        "Tool": lambda row: row.tool + mark(row),
        "Threads": lambda row: str(row.threads),
        "N": lambda row: f"{row.states:,}",
        "Seconds": lambda row: significant(row.seconds),
        "Repeats": lambda row: str(row.repeats),
        "Time ÷ ours": lambda row: significant(row.relative_time),
        "Cores used": lambda row: f"{row.cores_used:.2f}",
        "MB after warm-up": lambda row: f"{row.warm_mb:,.0f}",
        "Peak MB": lambda row: f"{row.peak_mb:,.0f}",
        "Difference from us": lambda row: "–" if row.tool == "rqalines" else f"{row.deviation:.0e}",
    }
    lines = [[cell(row) for cell in columns.values()] for _, row in table.iterrows()]
    return markdown_table(list(columns), lines, labels=2)


def notes(table: pd.DataFrame) -> str:
    versions = ", ".join((table.tool + " " + table.version).unique())
    sentences = [publishing.conditions(table), f"Versions: {versions}."]
    if table.tool.nunique() > 1:
        sentences.append(
            "The largest relative difference between a peer's measure and ours is "
            f"{table.deviation.max():.1e}."
        )
    if (table.cores_used < BUSY_BELOW).any():
        sentences.append("**The machine was busy: some measurements got less than one core.**")
    if not table.same_run.all():
        sentences.append(f"{OTHER_RUN} The peer was measured in an earlier run than rqalines.")
    return "\n".join(sentences)


def draw(table: pd.DataFrame) -> Figure:
    workloads = table.groupby("workload", sort=False)
    figure = Figure(figsize=(max(3.7 * len(workloads), 7.4), 6.8), layout="constrained")
    grid = figure.subplots(2, len(workloads), sharex=True, sharey="row", squeeze=False)
    handles = {}
    for (name, workload), (time, memory) in zip(workloads, grid.T, strict=True):
        for (tool, threads), curve in workload.groupby(["tool", "threads"], sort=False):
            fewest = threads == table.threads.min()
            style = STYLES[tool] | {"markersize": 4.5, "linestyle": "-" if fewest else "--"}
            style["markerfacecolor"] = style["color"] if fewest else "white"
            label = f"{tool}, {threads} thread{'s' if threads > 1 else ''}"
            label += "" if table.same_run[table.tool == tool].all() else " (earlier run)"
            (handles[label],) = time.loglog(curve.states, curve.seconds, **style)
            memory.loglog(curve.states, curve.peak_mb, **style)
        time.set_title(WORKLOADS[name].title)
        memory.set_xlabel("States N")

    sizes = sorted(table.states.unique())
    for ax in grid.flat:
        ax.set_xticks(sizes, [f"{size / 1000:g}k" for size in sizes])
        ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        ax.xaxis.set_minor_formatter(NullFormatter())
        ax.yaxis.set_minor_formatter(NullFormatter())
        ax.grid(color="0.9")
    grid[0, 0].set_ylabel("Time (s)")
    grid[1, 0].set_ylabel("Peak memory of the process (MB)")
    grid[1, 0].set_yticks([50, 100, 200, 500, 1000, 2000])
    labels = sorted(handles, key=lambda label: list(STYLES).index(label.split(",")[0]))
    figure.legend(
        [handles[label] for label in labels],
        labels,
        loc="outside lower center",
        ncols=table.tool.nunique(),
        frameon=False,
        fontsize="small",
    )
    figure.suptitle(table.hardware.iloc[0], fontsize="small")
    return figure
