from rqalines.study.corrections import Settings, States
from rqalines.study.corrections.lag import lag
from rqalines.study.plotfile import Sweep
from rqalines.tangential.local_minima import local_minima_rps


def apply(sweep: Sweep, states: States, settings: Settings) -> Sweep:
    return local_minima_rps(sweep, states, lag("spacing", states, settings))
