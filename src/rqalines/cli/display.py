"""A comparison as text for the terminal."""

from collections.abc import Sequence

from rqalines.analysis import summary
from rqalines.analysis.comparison import ANALYSES, Comparison
from rqalines.analysis.result import LABELS
from rqalines.text import number

_WINDOW_MEASURES = ("det", "l_mean", "entr")


def describe(comparison: Comparison) -> str:
    """What was read, and with which parameters it was analysed."""
    request = comparison.request
    facts = {
        "read": summary.what_was_read(comparison),
        "embedding": summary.embedding(comparison),
        "threshold": summary.neighbourhood(comparison),
        "corrected": summary.correction(comparison),
    }
    if request.window is not None:
        count = len(comparison.measures["corrected"])
        facts["windows"] = f"{count:,} of {request.window:,} samples, step {request.step:,}"
    lines = [f"  {name:<11}{fact}" for name, fact in facts.items()]
    return "\n".join([summary.file_name(comparison.file), *lines])


def tabulate(comparison: Comparison) -> str:
    """The measures side by side; for windows, the main ones, with a row for each window."""
    conventional, corrected = (comparison.measures[name] for name in ANALYSES)
    if comparison.request.window is None:
        labels = LABELS | {"lines": "lines"}
        return _aligned(
            [
                ["", *ANALYSES],
                *(
                    [label, number(conventional[key].item()), number(corrected[key].item())]
                    for key, label in labels.items()
                ),
            ],
            named_rows=True,
        )

    columns = [["", key, *map(str, conventional[key])] for key in ("start", "stop")]
    columns.append(["", LABELS["rr"], *map(number, conventional["rr"])])
    for key in _WINDOW_MEASURES:
        for heading, table in (("conv.", conventional), ("corr.", corrected)):
            columns.append([heading, LABELS[key], *map(number, table[key])])
    return _aligned(list(zip(*columns, strict=True)), named_rows=False)


def _aligned(rows: Sequence[Sequence[str]], *, named_rows: bool) -> str:
    # By hand, since a table of Rich's is cut to the terminal's width, digits and all.
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "".join(
            f"  {cell:{'<' if named_rows and place == 0 else '>'}{width}}"
            for place, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        for row in rows
    )
