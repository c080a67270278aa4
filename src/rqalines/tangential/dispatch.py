"""Apply the correction that the settings name."""

from dataclasses import replace
from typing import Any

from rqalines.delay import first_minimum_delay
from rqalines.kernels.arrays import Floats
from rqalines.plot import RecurrencePlot
from rqalines.settings import Settings
from rqalines.tangential.checks import States
from rqalines.tangential.diagonal import diagonal_rp
from rqalines.tangential.isodirectional import isodirectional_rp
from rqalines.tangential.local_minima import local_minima_rp
from rqalines.tangential.perpendicular import perpendicular_rp
from rqalines.tangential.true_recurrence import true_recurrence_rp

_TIME_SCALES = {
    "isodirectional": "horizon",
    "true_recurrence": "min_gap",
    "local_minima": "spacing",
}


def with_time_scale(settings: Settings, series: Floats) -> Settings:
    """Fill in the correction's time scale, if it needs one, from the mutual information."""
    name = _TIME_SCALES.get(settings.tangential)
    if name is None or getattr(settings, name) is not None:
        return settings
    chosen: dict[str, Any] = {name: first_minimum_delay(series)}
    return replace(settings, **chosen)


def corrected_plot(plot: RecurrencePlot, states: States, settings: Settings) -> RecurrencePlot:
    """The corrected plot, for settings that have been through `with_time_scale`."""
    match settings:
        case Settings(tangential="perpendicular"):
            return perpendicular_rp(plot, states, settings.angle)
        case Settings(tangential="isodirectional", horizon=int(horizon)):
            return isodirectional_rp(plot, states, horizon, settings.direction_threshold)
        case Settings(tangential="true_recurrence", min_gap=int(min_gap)):
            return true_recurrence_rp(plot, min_gap)
        case Settings(tangential="local_minima", spacing=int(spacing)):
            return local_minima_rp(plot, states, spacing)
        case Settings(tangential="diagonal"):
            return diagonal_rp(plot, settings.rule)
        case Settings(tangential="none"):
            return plot
    raise ValueError(f"{settings.tangential} needs its {_TIME_SCALES[settings.tangential]}")
