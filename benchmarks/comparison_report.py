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
# On an idle machine every tool keeps at least this much of a core busy.
BUSY_BELOW = 0.85


def write(table: pd.DataFrame, folder: Path) -> None:
    draw(table).savefig(folder / "comparison.png", dpi=130)
    text = f"# Every measurement of the comparison\n\n{details(table)}\n\n{notes(table)}\n"
    (folder / "comparison.md").write_text(text, encoding="utf-8")
    picture = "![Time and peak memory against N](../benchmarks/results/comparison.png)"
    more = "[Every measurement](../benchmarks/results/comparison.md) is listed with its repeats."
    parts = [picture, summary(table), notes(table), more]
    publishing.show("comparison", "\n\n".join(parts), folder)


def mark(row: pd.Series) -> str:
    return "" if row.same_run else f" {OTHER_RUN}"


def summary(table: pd.DataFrame) -> str:
    """For each workload, a line for each case: every tool's cost, and our lead."""
    tools = list(table.tool.unique())
    header = ["Threads", "N", *tools, "Fastest peer's time ÷ ours"]
    parts = []
    for name, workload in table.groupby("workload", sort=False):
        lines = []
        for (threads, states), case in workload.groupby(["threads", "states"]):
            costs = {
                row.tool: f"{significant(row.seconds)} s, {row.peak_mb:,.0f} MB{mark(row)}"
                for _, row in case.iterrows()
            }
            cells = [costs.get(tool, "–") for tool in tools]
            lines.append([str(threads), f"{states:,}", *cells, lead(case)])
        parts += [f"### {WORKLOADS[name].title}", markdown_table(header, lines, labels=0)]
    return "\n\n".join(parts)


def lead(case: pd.DataFrame) -> str:
    peers = case[case.tool != "rqalines"]
    if peers.empty:
        return "–"
    if peers.deviation.max() > agreement.TOLERANCE:
        return "the answers differ"
    fastest = peers.loc[peers.seconds.idxmin()]
    return f"**{fastest.relative_time:.1f}**{mark(fastest)}"


def details(table: pd.DataFrame) -> str:
    columns = {
        "Workload": lambda row: row.workload,
        "Tool": lambda row: row.tool + mark(row),
        "Threads": lambda row: str(row.threads),
        "N": lambda row: f"{row.states:,}",
        "Seconds": lambda row: significant(row.seconds),
        "Repeats": lambda row: str(row.repeats),
        "10⁹ cells/s": lambda row: significant(row.states**2 / row.seconds / 1e9),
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
