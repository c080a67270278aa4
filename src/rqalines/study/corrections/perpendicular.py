from rqalines.study.corrections import Settings, States
from rqalines.study.plotfile import Sweep
from rqalines.tangential.perpendicular import perpendicular_rp


def apply(sweep: Sweep, states: States, settings: Settings) -> Sweep:
    return [perpendicular_rp(plot, states, settings["options"]["angle"]) for plot in sweep]
