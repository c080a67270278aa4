"""The model systems, their trajectories and their largest Lyapunov exponents.

Trajectories come from sums and products alone, in a fixed order and with a fixed step, so they
have the same bits on every machine. Chaos would amplify any difference in the last one.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rqalines.checks import check_choice
from rqalines.kernels.jit import kernel

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Model:
    number: int
    parameters: tuple[str, ...]
    dimension: int
    is_flow: bool


# Cached kernels cannot take functions as arguments, so they choose the equations by number.
LOGISTIC, ROESSLER = range(2)
MODELS = {
    "logistic": Model(LOGISTIC, ("r",), dimension=1, is_flow=False),
    "roessler": Model(ROESSLER, ("a", "b", "c"), dimension=3, is_flow=True),
}

# Dormand and Prince's tableau. Row s weighs the slopes before stage s + 1; the last gives the step.
_WEIGHTS = np.array(
    [
        [1 / 5, 0, 0, 0, 0, 0],
        [3 / 40, 9 / 40, 0, 0, 0, 0],
        [44 / 45, -56 / 15, 32 / 9, 0, 0, 0],
        [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729, 0, 0],
        [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656, 0],
        [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
    ]
)
_STAGES = len(_WEIGHTS)


@kernel
def _equations(model: int, p: Floats, y: Floats, out: Floats) -> None:
    """Write a map's image or a flow's slope. `y` is a state, followed by a tangent vector."""
    if model == LOGISTIC:
        out[0] = p[0] * y[0] * (1.0 - y[0])
        out[1] = p[0] * (1.0 - 2.0 * y[0]) * y[1]
    elif model == ROESSLER:
        out[0] = -y[1] - y[2]
        out[1] = y[0] + p[0] * y[1]
        out[2] = p[1] + y[2] * (y[0] - p[2])
        out[3] = -y[4] - y[5]
        out[4] = y[3] + p[0] * y[4]
        out[5] = y[2] * y[3] + (y[0] - p[2]) * y[5]


@kernel
def _dormand_prince(model: int, p: Floats, y: Floats, step: float, work: Floats) -> None:
    """Advance `y` by one step of fifth order."""
    trial = work[_STAGES]
    for i in range(len(y)):
        trial[i] = y[i]
    for stage in range(_STAGES):
        _equations(model, p, trial, work[stage])
        for i in range(len(y)):
            slope = 0.0
            for earlier in range(stage + 1):
                slope += _WEIGHTS[stage, earlier] * work[earlier, i]
            trial[i] = y[i] + step * slope
    for i in range(len(y)):
        y[i] = trial[i]


@kernel
def _evolve(
    model: int, p: Floats, y: Floats, step: float, steps: int, work: Floats, out: Floats
) -> None:
    """Fill each row of `out` with a state, and with the tangent's growth until the next one.

    A row is `steps` steps of a flow, or one iteration of a map if `steps` is 0.
    """
    dimension = len(y) // 2
    for row in range(len(out)):
        for i in range(dimension):
            out[row, i] = y[i]
        if steps == 0:
            _equations(model, p, y, work[0])
            for i in range(len(y)):
                y[i] = work[0, i]
        for _ in range(steps):
            _dormand_prince(model, p, y, step, work)
        square = 0.0
        for i in range(dimension, len(y)):
            square += y[i] * y[i]
        growth = out[row, dimension] = math.sqrt(square)
        if growth > 0.0:
            for i in range(dimension, len(y)):
                y[i] /= growth


def _run(
    name: str,
    parameters: Mapping[str, float],
    initial: ArrayLike,
    rows: int,
    dt: float,
    max_step: float | None,
) -> Floats:
    model = MODELS[check_choice("model", name, MODELS)]
    state = np.asarray(initial, dtype=np.float64).ravel()
    if len(state) != model.dimension:
        raise ValueError(f"the {name} model has {model.dimension} coordinates; got {len(state)}")
    steps = 0
    if model.is_flow:
        if max_step is None:
            raise ValueError(f"the {name} model is a flow, and needs max_step")
        # Rounding keeps 0.07 / 0.01 = 7.000000000000001 at seven steps.
        steps = max(1, math.ceil(round(dt / max_step, 9)))

    values = np.array([parameters[key] for key in model.parameters], dtype=np.float64)
    y = np.concatenate([state, np.full(model.dimension, 1 / math.sqrt(model.dimension))])
    out = np.empty((rows, model.dimension + 1))
    work = np.empty((_STAGES + 1, len(y)))
    _evolve(model.number, values, y, dt / max(steps, 1), steps, work, out)
    if not np.isfinite(out).all():
        raise ValueError(
            f"the {name} model diverges from {state.tolist()} with {dict(parameters)}; "
            f"change its parameters, initial conditions or step under models.{name}"
        )
    return out


def initial_state(intervals: Sequence[Sequence[float]], rng: np.random.Generator) -> Floats:
    """Draw each coordinate uniformly from its interval ``[low, high]``."""
    low, high = np.asarray(intervals, dtype=np.float64).T
    state: Floats = low + (high - low) * rng.random(len(low))
    return state


def trajectory(
    model: str,
    parameters: Mapping[str, float],
    initial: ArrayLike,
    samples: int,
    *,
    transient: int = 0,
    dt: float = 1.0,
    max_step: float | None = None,
) -> Floats:
    """Sample a model's trajectory.

    Parameters
    ----------
    model, parameters
        A key of `MODELS`, and the values of its parameters by name.
    initial
        The state at sample 0.
    samples, transient
        The samples kept, and the samples dropped before them.
    dt, max_step
        A flow's sampling time, and the longest integration step. A map uses neither.

    Returns
    -------
    ndarray of shape (samples, coordinates)
    """
    return _run(model, parameters, initial, transient + samples, dt, max_step)[
        transient:, :-1
    ].copy()


def lyapunov_exponent(
    model: str,
    parameters: Mapping[str, float],
    initial: ArrayLike,
    *,
    transient: int,
    duration: int,
    max_step: float | None = None,
) -> float:
    """Return the largest Lyapunov exponent per unit of time, from the tangent dynamics.

    A tangent vector is carried along the trajectory and rescaled after each unit of time. Its
    logarithmic growth is averaged over `duration` units, after `transient` units.
    """
    growth = _run(model, parameters, initial, transient + duration, 1.0, max_step)[transient:, -1]
    # A superstable orbit shrinks the tangent to nothing, and its exponent is minus infinity.
    with np.errstate(divide="ignore"):
        return float(np.log(growth).mean())
