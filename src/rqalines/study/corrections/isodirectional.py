from rqalines.study.corrections import Settings, States
from rqalines.study.corrections.lag import lag
from rqalines.study.plotfile import Sweep
from rqalines.tangential.isodirectional import isodirectional_rp


def apply(sweep: Sweep, states: States, settings: Settings) -> Sweep:
    horizon, share = lag("horizon", states, settings), settings["options"]["threshold_share"]
    return [isodirectional_rp(plot, states, horizon, share * plot.threshold) for plot in sweep]
