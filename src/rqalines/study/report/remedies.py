"""What our estimators do about two weak points of the paper: sampling and the noisy map."""

import math
from collections.abc import Mapping
from typing import Any

from rqalines.study.beyond.targets import WINDOW
from rqalines.study.report.rows import Table, number, where

# The regimes of the paper's logistic map, among the processes of study/beyond/.
_MAP = {"cycle": "noisy 4-cycle", "chaos": "logistic 3.8"}


def remedies(window_bias: Table, k2_sweeps: Table) -> dict[str, Any]:
    """Each entry is None if the results do not bear out what the report says with it."""
    return {
        "survival": _survival(window_bias),
        "sampling": _sampling(where(k2_sweeps, sweep="sampling", tangential="diagonal")),
        "noise": _noise(where(k2_sweeps, sweep="noise")),
    }


def _survival(table: Table) -> dict[str, str] | None:
    """Survival counting leaves the noisy cycle above chaos."""
    rows = where(table, border="survival", tangential="diagonal", states=str(WINDOW))
    entropies = {
        regime: number(row, "entr_long") + number(row, "entr_error")
        for regime, process in _MAP.items()
        for row in where(rows, process=process)
    }
    if not entropies["cycle"] > entropies["chaos"]:
        return None
    return {regime: f"{entropy:.2f}" for regime, entropy in entropies.items()}


def _sampling(table: Table) -> dict[str, str] | None:
    """K₂ moves less with the sampling time than e^S, the number of lengths in use, always does."""
    factors, shifts, shifts_in_time = [], [], []
    for process in {row["process"] for row in table}:
        rows = where(table, process=process)
        k2, entropy = ([number(row, column) for row in rows] for column in ("k2", "entr"))
        if not all(value > 0 for value in k2 + entropy):
            return None
        factors.append(max(k2) / min(k2))
        shifts.append(max(entropy) - min(entropy))
        in_time = [number(row, "entr") + math.log(number(row, "dt")) for row in rows]
        shifts_in_time.append(max(in_time) - min(in_time))
    if math.log(max(factors)) >= min(shifts):
        return None
    ratios = [number(row, "k2") / number(row, "lyapunov") for row in table]
    return {
        "systems": str(len(factors)),
        "factor": f"{max(factors):.2f}",
        "shift": f"{min(shifts):.1f} to {max(shifts):.1f}",
        "shift_in_time": f"{min(shifts_in_time):.2f} to {max(shifts_in_time):.2f}",
        "log_factor": f"{math.log(min(factors)):.2f} to {math.log(max(factors)):.2f}",
        "ratio": f"{min(ratios):.2f} to {max(ratios):.2f}",
    }


def _noise(table: Table) -> dict[str, Any] | None:
    """At a fixed rate K₂ puts the map's regimes in the right order, and the entropy does not."""
    moderate = where(table, noise="0.1")
    by_rate, by_threshold = ([row for row in moderate if row[by]] for by in ("rate", "threshold"))
    cycle, chaos = (where(by_rate, process=process)[0] for process in _MAP.values())
    right = number(cycle, "k2") < number(chaos, "k2")
    if not (right and number(cycle, "entr") > number(chaos, "entr")):
        return None
    chaotic = [row for row in by_threshold if not _is_cycle(row)]
    inflation = max(number(row, "k2") / number(row, "lyapunov") for row in chaotic)
    return {
        "cycle": _values(cycle),
        "chaos": _values(chaos),
        "worst_by_rate": _worst_cycle(by_rate),
        "worst_by_threshold": _worst_cycle(by_threshold),
        "worst_at_any_level": _worst_cycle([row for row in table if row["threshold"]]),
        "inflation": f"{inflation:.1f}",
    }


def _is_cycle(row: Mapping[str, str]) -> bool:
    return row["process"].endswith("cycle")


def _worst_cycle(rows: Table) -> dict[str, Any]:
    return _values(max(filter(_is_cycle, rows), key=lambda row: number(row, "k2")))


def _values(row: Mapping[str, str]) -> dict[str, Any]:
    shown = {column: f"{number(row, column):.2f}" for column in ("k2", "entr")}
    doubted = number(row, "doubted") >= 0.5
    return shown | {"process": row["process"], "level": number(row, "noise"), "doubted": doubted}
