"""The Lorenz system. E. N. Lorenz, Journal of the Atmospheric Sciences 20, 130 (1963)."""

from rqalines.study.models import Model, Vector


def equations(
    x: float, y: float, z: float, dx: float, dy: float, dz: float, /,
    sigma: float, rho: float, beta: float,
) -> tuple[Vector, Vector]:  # fmt: skip
    slope = sigma * (y - x), x * (rho - z) - y, x * y - beta * z
    tangent = sigma * (dy - dx), (rho - z) * dx - dy - x * dz, y * dx + x * dy - beta * dz
    return slope, tangent


MODEL = Model(equations, is_flow=True)
