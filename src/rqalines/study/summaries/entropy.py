"""The rows of entropy.csv and measures.csv."""

from collections.abc import Iterator
from dataclasses import asdict
from itertools import product
from typing import Any

from rqalines.embedding.states import state_reach
from rqalines.study.summaries.ensemble import Ensemble
from rqalines.study.summaries.table import Row
from rqalines.tangential.registry import TANGENTIALS


def entropy_rows(ensemble: Ensemble) -> Iterator[dict[str, Any]]:
    settings, embedding = ensemble.parameters["measure"], ensemble.parameters["embed"]
    span = state_reach(embedding["dim"], embedding["delay"])
    for group, keys, case, axes in _groups(ensemble):
        cells = product(axes["thresholds"], axes["borders"], settings["min_lengths"])
        summaries = ensemble.summaries(f"{group}/entropy")
        for (threshold, border, min_length), summary in zip(cells, summaries, strict=True):
            yield {
                **keys,
                "border": border,
                "threshold": threshold,
                "min_length": min_length,
                **asdict(summary),
                "main": threshold == settings["main_threshold"],
                "states": case["samples"] - span,
                "dt": case["dt"],
            }


def measure_rows(ensemble: Ensemble) -> Iterator[Row]:
    settings = ensemble.parameters["measure"]
    for group, keys, _, axes in _groups(ensemble):
        for measure in ("l_mean", "l_max", "det"):
            borders = ["conventional"] if measure == "det" else axes["borders"]
            summaries = ensemble.summaries(f"{group}/{measure}")
            ranges = ensemble.ranges(f"{group}/{measure}")
            for border, summary, ends in zip(borders, summaries, ranges, strict=True):
                yield {
                    **keys,
                    "border": border,
                    "threshold": settings["main_threshold"],
                    "min_length": settings["min_length"],
                    "measure": measure,
                    **asdict(summary),
                    **ends,
                }


def _groups(ensemble: Ensemble) -> Iterator[tuple[str, Row, dict[str, Any], dict[str, Any]]]:
    """Yield each case and correction: its group in the files, its keys, its case and its axes."""
    for name, case in ensemble.cases.items():
        for correction, lineage in ensemble.parameters["corrections"].items():
            # The diagonal RP by its other rule belongs to rules.csv alone.
            if correction in TANGENTIALS:
                keys = {
                    "system": ensemble.system,
                    "regime": case["regime"],
                    "noise": case["noise"],
                    "tangential": correction,
                }
                yield f"{name}/{correction}", keys, case, lineage["count"]
