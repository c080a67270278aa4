"""A comparison in words, the same on the terminal and on the sheet."""

from rqalines.analysis.comparison import Comparison
from rqalines.embedding.states import embed
from rqalines.tangential.registry import CORRECTIONS
from rqalines.text import counted, number, printable


def file_name(file: str) -> str:
    return "standard input" if file == "-" else printable(file)


def what_was_read(comparison: Comparison) -> str:
    return (
        f"{printable(comparison.source)}; {counted(len(comparison.series), 'sample')}, "
        f"{comparison.missing:,} missing"
    )


def embedding(comparison: Comparison) -> str:
    request = comparison.request
    parts = [
        f"dimension {request.dim}{_reason(comparison, 'dim')}",
        f"delay {request.delay}{_reason(comparison, 'delay')}",
    ]
    if request.zscore:
        parts.append("z-scored")
    states = embed(comparison.series.isna().any(axis=1), request.dim or 1, request.delay or 1)
    # One missing sample spoils every state that it enters.
    gaps = f", {int(states.any(axis=1).sum()):,} missing" if comparison.missing else ""
    return f"{', '.join(parts)}; {counted(len(states), 'state')}{gaps}"


def neighbourhood(comparison: Comparison) -> str:
    request = comparison.request
    threshold = number(comparison.results["conventional"].threshold)
    if request.neighbours is not None:
        size = counted(request.neighbours, "nearest neighbour")
    elif request.rate is None:
        size = threshold
    else:
        shared = request.window is None or request.shared_threshold
        size = f"{threshold if shared else 'set in each window'}, for the rate {request.rate:g}"
    return f"{size}{_reason(comparison, 'rate')}, {request.norm} norm"


def correction(comparison: Comparison) -> str:
    settings = comparison.results["corrected"].settings
    plot = "plain plot"
    if chosen := CORRECTIONS.get(settings.tangential):
        detail = chosen.detail.format_map(settings.correction_options)
        plot = f"{chosen.label} ({detail})" if detail else chosen.label
    return f"{plot}, {settings.border} counting"


def _reason(comparison: Comparison, parameter: str) -> str:
    reason = comparison.chosen.get(parameter)
    return "" if reason is None else f" ({reason})"
