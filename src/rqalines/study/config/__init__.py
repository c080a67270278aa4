"""The config, checked before any job and put into one canonical form. Cheap to import.

Configs that mean the same come out equal, key order included, so they plan the same jobs and give
the same rows.
"""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from rqalines.study.config import schema
from rqalines.study.config.canonical import canonical
from rqalines.study.config.conflicts import conflicts
from rqalines.study.config.messages import ConfigError, closest, first_mistake
from rqalines.study.config.syntax import check_syntax, read_assignment
from rqalines.study.plan import PAPERS_REGIMES

__all__ = ["ConfigError", "check_syntax", "checked", "hints", "read_assignment"]


def checked(config: Mapping[str, Any], schema_file: Path) -> dict[str, Any]:
    """Return the canonical form of `config`, or raise `ConfigError` for its first mistake."""
    rules = schema.load(schema_file, config)
    # A message counts a list's items as they were typed.
    if mistake := first_mistake(canonical(config, rules, sort_sets=False), rules):
        raise ConfigError(mistake)
    result: dict[str, Any] = canonical(config, rules, sort_sets=True)
    limits = dict(result["limits"])
    exempt = limits.pop("except")
    for name, system in result["systems"].items():
        system["noise"] = {kind: level for kind, level in system["noise"].items() if level}
        if name not in exempt:
            system |= {key: min(system[key], most) for key, most in limits.items()}
    for key, reason in conflicts(result):
        raise ConfigError(f"{key}: {reason}")
    return result


def hints(config: Mapping[str, Any], base: Mapping[str, Any]) -> Iterator[str]:
    """Point out new regimes that may be slips. `base` is the config without its overlays."""
    for name, model in config["models"].items():
        old = base.get("models", {}).get(name, {}).get("regimes", {})
        for regime in model["regimes"]:
            known = PAPERS_REGIMES if regime in old else old
            others = [other for other in model["regimes"] if other in known]
            if regime not in known and (close := closest(regime, others)):
                yield f"models.{name}.regimes.{regime} is a new regime; did you mean {close}?"
