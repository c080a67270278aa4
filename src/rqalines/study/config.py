"""Checking the config, so that a mistake stops the run before any job."""

import copy
import difflib
import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError, validators

from rqalines.study.figures.catalogue import example_mistakes
from rqalines.study.plan import SAMPLING, data_sets

Config = dict[str, Any]

# Fewer states than this leave no room for a tangent, a window or a line.
MIN_STATES = 16

# JSON Schema alone would take 2.0 for an integer, and NaN for a number within any bounds.
_Validator = validators.extend(  # type: ignore[no-untyped-call]
    Draft202012Validator,
    type_checker=Draft202012Validator.TYPE_CHECKER.redefine_many(
        {
            "integer": lambda _, value: type(value) is int,
            "number": lambda _, value: type(value) in (int, float) and math.isfinite(value),
        }
    ),
)


class ConfigError(ValueError):
    """A setting is wrong. The message is one line that begins with its key or place."""


def check_syntax(file: str) -> None:
    """Raise `ConfigError` with the line at fault, which Snakemake's own message leaves out."""
    try:
        yaml.compose(Path(file).read_bytes(), yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        mark = error.context_mark or error.problem_mark
        place = f"{file}, line {mark.line + 1}" if mark else file
        raise ConfigError(f"{place}: not valid YAML: {error.problem}") from error


def checked(config: Mapping[str, Any], schema_file: Path) -> Config:
    """Return a checked copy of `config`, or raise `ConfigError` for its first mistake."""
    validator = _Validator(yaml.safe_load(schema_file.read_text(encoding="utf-8")))
    result = copy.deepcopy(dict(config))
    for error in list(validator.iter_errors(result)):
        _convert_text(result, error)
    # A misspelt key also leaves the right one missing, and the misspelling is the better news.
    for error in sorted(validator.iter_errors(result), key=_precedence):
        raise ConfigError(_describe(error))
    for check in (_names, _ranges, _lengths, example_mistakes):
        for key, reason in check(result):
            raise ConfigError(f"{key}: {reason}")
    return result


def _convert_text(config: Config, error: ValidationError) -> None:
    """Read text as the number that the schema asks for.

    YAML takes 1e-3 for text, and Snakemake takes every nested value of --config for text.
    """
    if error.validator != "type" or not isinstance(error.instance, str):
        return
    *parents, last = error.absolute_path
    holder: Any = config
    for key in parents:
        holder = holder[key]
    with suppress(ValueError):
        if error.validator_value in ("integer", "number"):
            text = error.instance
            holder[last] = int(text) if text.lstrip("+-").isdigit() else float(text)


def _precedence(error: ValidationError) -> tuple[bool, bool]:
    return list(error.absolute_path) != ["format"], error.validator != "additionalProperties"


def _describe(error: ValidationError) -> str:
    path, reason = list(error.absolute_path), error.message
    schema: Any = error.schema
    instance: Any = error.instance
    if path == ["format"]:
        reason = f"this version of rqalines reads format {schema['const']}, not {instance!r}"
    elif error.validator == "additionalProperties":
        known = list(schema.get("properties", ()))
        unknown = next(str(key) for key in instance if key not in known)
        path.append(unknown)
        reason = f"unknown key; {_suggestion(unknown, known)}"
    elif error.validator == "required":
        new_system = path[:-1] == ["systems"]
        path.append(next(key for key in schema["required"] if key not in instance))
        reason = "missing; or is the system's name misspelt?" if new_system else "missing"
    key = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in path)
    return f"{key.lstrip('.')}: {reason}"


def _suggestion(word: str, known: list[str]) -> str:
    close = difflib.get_close_matches(word, known, n=1)
    return f"did you mean {close[0]}?" if close else f"choose from {', '.join(known)}"


def _names(config: Config) -> Iterator[tuple[str, str]]:
    """Find settings that refer to a model or a system that does not exist."""
    systems, models = config["systems"], config["models"]
    if SAMPLING in systems:
        yield f"systems.{SAMPLING}", "this name is taken by the study of the sampling time"
    for name, system in systems.items():
        if (model := system["model"]) not in models:
            yield f"systems.{name}.model", f"unknown model; {_suggestion(model, list(models))}"
    references = [
        ("sampling.system", config["sampling"]["system"]),
        *((f"k2.{name}", name) for name in config["k2"]),
        *(("compare_rules", name) for name in config["compare_rules"]),
    ]
    for key, name in references:
        if name not in systems:
            yield key, f"{name} is not a system; {_suggestion(name, list(systems))}"


def _ranges(config: Config) -> Iterator[tuple[str, str]]:
    """Find settings that contradict each other."""
    a1, a2 = config["ar2"]
    if abs(a2) >= 1 or abs(a1) >= 1 - a2:
        yield "ar2", "the process must be stationary, with |a2| < 1 and |a1| < 1 - a2"
    for name, system in config["systems"].items():
        model = config["models"][system["model"]]
        dimension = len(model["initial"])
        if max(system["embedding"]["coordinates"]) > dimension:
            yield f"systems.{name}.embedding.coordinates", f"the model has only {dimension}"
        if "max_step" not in model and system["dt"] != 1:
            yield f"systems.{name}.dt", "must be 1 for a map"
        if "max_step" not in model and name == config["sampling"]["system"]:
            yield "sampling.system", f"{name} is a map, which has no sampling time"
        first, last = system.get("min_length_sweep", (1, 1))
        if first > last:
            yield f"systems.{name}.min_length_sweep", "the first length exceeds the last"
    for name, k2 in config["k2"].items():
        if not k2["fit"][0] < k2["fit"][1] <= k2["max_length"]:
            yield f"k2.{name}.fit", f"must rise, and end by max_length ({k2['max_length']})"


def _lengths(config: Config) -> Iterator[tuple[str, str]]:
    """Find embeddings, lags and line lengths that are too long for a series."""
    for name, data in data_sets(config).items():
        samples = min(case["samples"] for case in data.cases.values())
        span = (data.system["embedding"]["dim"] - 1) * data.system["embedding"]["delay"]
        states = samples - span
        if states < MIN_STATES:
            key = f"systems.{name}." + ("embedding" if span else "samples")
            yield (
                "sampling.duration" if name == SAMPLING else key,
                f"an embedding that spans {span + 1} samples leaves fewer than {MIN_STATES} "
                f"states from a series of {samples}",
            )
        lengths = {
            "theiler": config["theiler"],
            "min_length": config["min_length"],
            f"systems.{name}.min_length_sweep": max(data.min_lengths),
            f"k2.{name}.max_length": config["k2"].get(name, {}).get("max_length", 0),
        }
        for correction in data.corrections:
            for key, value in config["tangential"].get(correction, {}).items():
                if value == "auto":
                    longest = config["mutual_information"]["max_delay"]
                    lengths["mutual_information.max_delay"] = longest
                elif key in ("horizon", "min_gap", "spacing"):
                    lengths[f"tangential.{correction}.{key}"] = value
        for key, length in lengths.items():
            if length >= states - 1:
                yield key, f"{length} is too long for the {states} states of {name}"
