"""The lag that three of the corrections need."""

from rqalines.embedding.delay import first_minimum_delay
from rqalines.study.corrections import Settings, States


def lag(option: str, states: States, settings: Settings) -> int:
    """Return the option's value, or for ``auto`` the first minimum of the mutual information."""
    value = settings["options"][option]
    if value == "auto":
        value = first_minimum_delay(states[:, 0], **settings["mutual_information"])
    return int(value)
