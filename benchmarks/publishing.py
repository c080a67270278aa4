"""Where the results go: files in a folder, and the marked sections of docs/performance.md."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import pandas as pd

from benchmarks.machine import ROOT

RESULTS = ROOT / "benchmarks" / "results"
PAGE = ROOT / "docs" / "performance.md"
FORMAT = 1


def write_table(table: pd.DataFrame, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    table.assign(format=FORMAT).to_csv(path, index=False, float_format="%.10g")


def earlier_rows(path: Path, hardware: str) -> pd.DataFrame:
    """The rows that an earlier run left, refused if they cannot stand beside new ones."""
    if not path.exists():
        return pd.DataFrame()
    table = pd.read_csv(path, dtype={"commit": str, "version": str})
    if set(table.pop("format")) != {FORMAT}:
        raise SystemExit(f"{path} has another format. Delete it, or choose another --output.")
    if set(table["hardware"]) != {hardware}:
        raise SystemExit(f"{path} is from other hardware. Delete it, or choose another --output.")
    return table


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[str]], labels: int = 1) -> str:
    """A table whose first `labels` columns are aligned left, and the others right."""
    rule = ["---"] * labels + ["---:"] * (len(header) - labels)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [header, rule, *rows])


def conditions(table: pd.DataFrame) -> str:
    """Say on what hardware, when and at which commits the rows were measured."""
    runs = table.drop_duplicates("run").sort_values("run")
    stamps = "; ".join(f"{row.run} at commit {row.commit}" for row in runs.itertuples())
    latest = runs.iloc[-1]
    return f"Hardware: {latest.hardware}. {latest.software}. Measured {stamps}."


def show(section: str, text: str, folder: Path) -> None:
    """Print `text`, and put it in its section of the page unless the results went elsewhere."""
    print(f"\n{text}")
    if folder.resolve() != RESULTS:
        return
    start, end = f"<!-- generated: {section} -->", f"<!-- end: {section} -->"
    page, found = re.subn(
        f"{start}.*?{end}",
        lambda _: f"{start}\n\n{text}\n\n{end}",
        PAGE.read_text(encoding="utf-8"),
        flags=re.DOTALL,
    )
    if found != 1:
        raise SystemExit(f"{PAGE} must have one section from {start} to {end}.")
    PAGE.write_text(page, encoding="utf-8")


def significant(value: float) -> str:
    """Three significant digits, without an exponent."""
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"
