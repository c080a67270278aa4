"""A comparison in words, the same on the terminal and on the sheet."""

from rqalines.comparison.compare import Comparison
from rqalines.comparison.text import number, printable

_CORRECTIONS = {
    "none": "plain plot",
    "perpendicular": "perpendicular RP ({angle:g} degrees)",
    "isodirectional": "isodirectional RP (horizon {horizon})",
    "true_recurrence": "true recurrence points (gap {min_gap})",
    "local_minima": "local minima (spacing {spacing})",
    "diagonal": "diagonal RP",
}


def file_name(file: str) -> str:
    return "standard input" if file == "-" else printable(file)


def what_was_read(comparison: Comparison) -> str:
    return (
        f"{printable(comparison.source)}; {len(comparison.series):,} samples, "
        f"{comparison.missing:,} missing"
    )


def embedding(comparison: Comparison) -> str:
    request = comparison.request
    parts = [
        f"dimension {request.dim}{_reason(comparison, 'dim')}",
        f"delay {request.delay}{_reason(comparison, 'delay')}",
    ]
    return ", ".join([*parts, "z-scored"] if request.zscore else parts)


def neighbourhood(comparison: Comparison) -> str:
    request = comparison.request
    threshold = number(comparison.results["conventional"].threshold)
    if request.neighbours is not None:
        size = f"{request.neighbours} nearest neighbours"
    elif request.rate is None:
        size = threshold
    else:
        shared = request.window is None or request.shared_threshold
        size = f"{threshold if shared else 'set in each window'}, for the rate {request.rate:g}"
    return f"{size}{_reason(comparison, 'rate')}, {request.norm} norm"


def correction(comparison: Comparison) -> str:
    settings = comparison.results["corrected"].settings
    plot = _CORRECTIONS[settings.tangential].format_map(vars(settings))
    return f"{plot}, {settings.border} counting"


def _reason(comparison: Comparison, parameter: str) -> str:
    reason = comparison.chosen.get(parameter)
    return "" if reason is None else f" ({reason})"
