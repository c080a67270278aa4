"""The Hénon map. M. Hénon, Communications in Mathematical Physics 50, 69 (1976)."""

from rqalines.study.models import Model, Vector


def equations(
    x: float, y: float, dx: float, dy: float, /, a: float, b: float
) -> tuple[Vector, Vector]:
    image = 1 - a * x * x + y, b * x
    tangent = -2 * a * x * dx + dy, b * dx
    return image, tangent


MODEL = Model(equations, is_flow=False)
