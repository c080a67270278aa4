from rqalines.study.corrections import Settings, States
from rqalines.study.corrections.lag import lag
from rqalines.study.plotfile import Sweep
from rqalines.tangential.true_recurrence import true_recurrence_rp


def apply(sweep: Sweep, states: States, settings: Settings) -> Sweep:
    min_gap = lag("min_gap", states, settings)
    return [true_recurrence_rp(plot, min_gap) for plot in sweep]
