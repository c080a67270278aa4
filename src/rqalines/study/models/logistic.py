"""The logistic map. R. M. May, Nature 261, 459 (1976)."""

from rqalines.study.models import Model, Vector


def equations(x: float, dx: float, /, r: float) -> tuple[Vector, Vector]:
    image = r * x * (1 - x)
    tangent = r * (1 - 2 * x) * dx
    return (image,), (tangent,)


MODEL = Model(
    equations,
    is_flow=False,
    conditions={"r": ("above 0 and at most 4", lambda r: 0 < r <= 4)},
    domain=(0, 1),
)
