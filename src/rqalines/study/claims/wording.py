"""What the paper's words, such as "zero" and "clearly more", mean in numbers."""

import math

from rqalines.study.claims.evidence import Tolerances, Untestable, Value

# The share by which the paper finds the window scheme off the reference.
WINDOW_MISS = 0.05


def is_zero(value: Value, tolerances: Tolerances) -> bool:
    return value.median <= tolerances.zero


def is_higher(value: Value, other: Value, tolerances: Tolerances) -> bool:
    return value.median - other.median > tolerances.zero


def is_clearly_higher(value: Value, other: Value, tolerances: Tolerances) -> bool:
    """A single realization has no deviation, and is judged by the gap alone, as in the paper."""
    gap = value.median - other.median
    return gap >= tolerances.clear_gap and not gap <= margin(value, other, tolerances)


def is_similar(value: Value, other: Value, tolerances: Tolerances) -> bool:
    allowed = max(tolerances.zero, tolerances.similar * other.median)
    return abs(value.median - other.median) <= allowed


def meets(value: Value, reference: Value, tolerances: Tolerances) -> bool:
    allowed = margin(value, reference, tolerances)
    if value.defined and math.isnan(allowed):
        raise Untestable("a standard deviation needs more than one realization")
    return abs(value.median - reference.median) <= allowed


def margin(value: Value, other: Value, tolerances: Tolerances) -> float:
    """The error bar of a difference between two independent values."""
    return tolerances.deviations * math.hypot(value.std, other.std)


def miss(value: Value, reference: Value) -> float:
    """The distance from a reference, as a share of it."""
    return abs(value.median / reference.median - 1)


def phrases(tolerances: Tolerances) -> dict[str, str]:
    """The same meanings in words, for the criteria."""
    deviations = f"{tolerances.deviations:g} standard deviations of the difference"
    slack = tolerances.about * WINDOW_MISS
    return {
        "zero": f"at most {tolerances.zero:g} nats",
        "higher": f"higher by more than {tolerances.zero:g} nats",
        "clearly_higher": (
            f"higher by at least {tolerances.clear_gap:g} nats and by more than {deviations}"
        ),
        "similar": f"within {percent(tolerances.similar)} (or {tolerances.zero:g} nats)",
        "meets": f"within {deviations}",
        "error_bars": f"{tolerances.deviations:g} standard deviations of the reference",
        "close": f"within {percent(tolerances.close)}",
        "about": f"{percent(WINDOW_MISS - slack)} to {percent(WINDOW_MISS + slack)}",
        "most": f"at least {percent(tolerances.most)}",
        "beyond_noise": f"above {tolerances.noise_length}",
    }


def percent(share: float) -> str:
    return f"{round(100 * share, 1):g}%"
