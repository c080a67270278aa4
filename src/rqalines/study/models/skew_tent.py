"""The skew tent map, which rises from 0 to 1 at x = a and falls to 0 at x = 1.

Its invariant density is uniform, so λ = −a ln a − (1 − a) ln(1 − a) and K₂ = −ln(a² + (1 − a)²).
"""

from rqalines.study.models import Model, Vector


def equations(x: float, dx: float, /, a: float) -> tuple[Vector, Vector]:
    if x < a:
        return (x / a,), (dx / a,)
    return ((1 - x) / (1 - a),), (-dx / (1 - a),)


# At a = 1/2 each step shifts out one binary digit of x and rounds none in, until none is left.
_PEAK = "between 0 and 1, but not 0.5, where every floating-point orbit falls to 0"

MODEL = Model(
    equations,
    is_flow=False,
    conditions={"a": (_PEAK, lambda a: 0 < a < 1 and a != 0.5)},
    domain=(0, 1),
)
