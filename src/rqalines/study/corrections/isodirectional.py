from rqalines.study.corrections import Settings, States
from rqalines.study.corrections.lag import lag
from rqalines.study.plotfile import Sweep
from rqalines.tangential.isodirectional import isodirectional_rp


def apply(sweep: Sweep, states: States, settings: Settings) -> Sweep:
    horizon, options = lag("horizon", states, settings), settings["options"]
    if "threshold" in options:  # a user's series gives the distance itself
        return [isodirectional_rp(plot, states, horizon, options["threshold"]) for plot in sweep]
    share = options["threshold_share"]
    return [isodirectional_rp(plot, states, horizon, share * plot.threshold) for plot in sweep]
