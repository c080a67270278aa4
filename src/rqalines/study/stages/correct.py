"""Correct the plots of a shard for tangential motion."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from numpy.typing import NDArray

from rqalines.checks import collected_warnings
from rqalines.study import plotfile, store
from rqalines.study.files import FilePath


def correct(
    plots_file: FilePath, states_file: FilePath, output: FilePath, settings: Mapping[str, Any]
) -> None:
    # Importing only the method at hand lets an edit to another one leave this job alone.
    apply = import_module(f"rqalines.study.corrections.{settings['method']}").apply
    plots, states = store.Stored(plots_file, "plots"), store.Stored(states_file, "states")
    if time_scale := plots.parameters.get("time_scale"):  # a user's series brings its own
        options = {key: time_scale if v == "auto" else v for key, v in settings["options"].items()}
        settings = {**settings, "options": options}
    arrays: dict[str, NDArray[Any]] = {}
    with collected_warnings() as warnings:
        for case in plots.parameters["simulate"]["cases"]:
            sweeps = plotfile.unpack(plots, case, settings["thresholds"])
            pairs = zip(sweeps, states[f"{case}/states"], strict=True)
            arrays |= plotfile.pack(case, (apply(*pair, settings) for pair in pairs))
    record = {"correct": settings, "warnings": list(dict.fromkeys(warnings))}
    for warning in record["warnings"]:
        print(f"RQAWarning: {warning}")
    store.write(output, "plots", plots.parameters | record, arrays)
