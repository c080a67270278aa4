"""The Rössler system. O. E. Rössler, Physics Letters A 57, 397 (1976)."""

from rqalines.study.models import Model, Vector


def equations(
    x: float, y: float, z: float, dx: float, dy: float, dz: float, /, a: float, b: float, c: float
) -> tuple[Vector, Vector]:
    slope = -y - z, x + a * y, b + z * (x - c)
    tangent = -dy - dz, dx + a * dy, z * dx + (x - c) * dz
    return slope, tangent


MODEL = Model(equations, is_flow=True)
