"""What makes two states recur. Cheap to import."""

import math
from operator import attrgetter

from rqalines.options import Declared, positive, switch, whole, word

NORMS = ("euclidean", "maximum", "manhattan")
SCALES = ("mean", "max", "std")
NEIGHBOURHOODS = ("threshold", "rate", "neighbours", "categorical")

# Labels become whole numbers, so the states of equal labels are those nearer than this.
_EQUAL_CODES = 0.5


class Criterion(Declared):
    """One of the `NEIGHBOURHOODS`, and how the distances are taken."""

    threshold: float | None = positive(None, "States recur below this distance.")
    rate: float | None = positive(None, "Or: the share of cells that recur.", below=1)
    neighbours: int | None = whole(None, 1, "Or: the number of nearest neighbours.")
    categorical: bool = switch(False, "Or: the values are labels, which recur when they are equal.")
    norm: str = word("euclidean", NORMS, "The distance.")
    scale: str | None = word(
        None,
        SCALES,
        "Take the threshold as a share of the mean or largest distance, or the standard deviation.",
    )
    inclusive: bool = switch(False, "Let states at exactly the threshold recur too.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.categorical:
            self.refuse("categorical", *NEIGHBOURHOODS[:-1], "norm", "scale", "inclusive")
        if self.neighbours is not None:
            self.refuse("neighbours", "inclusive")
        if self.scale is not None and self.threshold is None:
            raise ValueError("scale needs a threshold, which it makes a share of that scale")
        self.check_neighbourhood()

    @property
    def neighbourhoods(self) -> int:
        """How many of the ways to set a state's neighbourhood are given."""
        return sum(map(bool, attrgetter(*NEIGHBOURHOODS)(self)))

    def check_neighbourhood(self) -> None:
        if self.neighbourhoods != 1:
            hint = "" if self.neighbourhoods else "; quantify measures a plot that is already made"
            raise ValueError(
                f"give exactly one of threshold, rate and neighbours, or categorical{hint}"
            )

    def refuse(self, reason: str, *names: str) -> None:
        """Raise if one of these options is given, though it has no meaning for that `reason`."""
        for name in names:
            if getattr(self, name) != self.OPTIONS[name].default:
                raise ValueError(f"{name} does not go with {reason}; leave it out")

    def limit(self, threshold: float) -> float:
        """What a distance must stay strictly below, once ε is found."""
        if self.categorical:
            return _EQUAL_CODES
        return math.nextafter(threshold, math.inf) if self.inclusive else threshold
