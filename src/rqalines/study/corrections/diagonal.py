from rqalines.study.corrections import Settings, States
from rqalines.study.plotfile import Sweep
from rqalines.tangential.diagonal import diagonal_rp


def apply(sweep: Sweep, states: States, settings: Settings) -> Sweep:
    return [diagonal_rp(plot, settings["options"]["rule"]) for plot in sweep]
