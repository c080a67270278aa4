import pytest

from rqalines import bands, machine, pairs, quantile
from rqalines.tangential import clusters


@pytest.fixture(scope="module")
def tiny_steps():
    """Make small plots cross as many bands, chunks, stages and threads as large ones do."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(machine, "_CELLS_PER_THREAD", 50)
        patch.setattr(bands, "_BAND_CELLS", 1)
        patch.setattr(bands, "_LEAST_DIAGONALS", 5)
        patch.setattr(pairs, "_FIRST_SAMPLE", 64)
        patch.setattr(clusters, "_FIRST_ROOM", 1)
        patch.setattr(pairs, "_BATCH_CELLS", 1)
        patch.setattr(quantile, "_MANY_PAIRS", 4000)
        yield
