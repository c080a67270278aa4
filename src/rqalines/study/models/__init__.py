"""The model systems: the file ``NAME.py`` here defines the `MODEL` called NAME. Cheap to import.

Models are imported by name when they are needed, so a job depends on no model but its own.
"""

import inspect
import math
import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module

from rqalines.checks import check_choice

Vector = tuple[float, ...]


@dataclass(frozen=True)
class Model:
    """A map or a flow.

    Attributes
    ----------
    equations
        Takes the coordinates, those of a tangent vector and, after a ``/``, the parameters.
        Returns two tuples of floats: a map's image or a flow's slope, and the Jacobian times the
        tangent vector. With + − × / alone, the trajectories have the same bits on every machine.
    conditions
        For a parameter that cannot be any number: what it must be, in words and as a test.
    domain
        The interval in which every coordinate must start.
    """

    equations: Callable[..., tuple[Vector, Vector]]
    is_flow: bool
    conditions: Mapping[str, tuple[str, Callable[[float], bool]]] = field(default_factory=dict)
    domain: tuple[float, float] = (-math.inf, math.inf)

    def __post_init__(self) -> None:
        if not self.dimension or self.equations.__code__.co_posonlyargcount % 2:
            raise ValueError("equations take coordinates, their tangents, a /, and parameters")

    @property
    def dimension(self) -> int:
        return self.equations.__code__.co_posonlyargcount // 2

    @property
    def parameters(self) -> list[str]:
        return list(inspect.signature(self.equations).parameters)[2 * self.dimension :]

    def mistakes(self, values: Mapping[str, float]) -> dict[str, str]:
        """Say, for each parameter that breaks its condition, what it must be."""
        return {
            name: f"must be {words}; got {values[name]}"
            for name, (words, holds) in self.conditions.items()
            if not holds(values[name])
        }


def names() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(__path__)]


def load(name: str) -> Model:
    check_choice("model", name, names())
    model: Model = import_module(f"{__name__}.{name}").MODEL
    return model
