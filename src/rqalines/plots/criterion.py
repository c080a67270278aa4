"""What makes two states recur. Cheap to import."""

from rqalines.options import Declared, positive, whole, word

NORMS = ("euclidean", "maximum", "manhattan")


class Criterion(Declared):
    """A norm, and one of threshold, rate and neighbours."""

    threshold: float | None = positive(None, "States recur below this distance.")
    rate: float | None = positive(None, "Or: the share of cells that recur.", below=1)
    neighbours: int | None = whole(None, 1, "Or: the number of nearest neighbours.")
    norm: str = word("euclidean", NORMS, "The distance.")

    def __post_init__(self) -> None:
        super().__post_init__()
        self.check_neighbourhood()

    @property
    def neighbourhoods(self) -> int:
        """How many of the ways to set a state's neighbourhood are given."""
        return sum(value is not None for value in (self.threshold, self.rate, self.neighbours))

    def check_neighbourhood(self) -> None:
        if self.neighbourhoods != 1:
            raise ValueError("give exactly one of threshold, rate and neighbours")
