"""Random plots and states, with sizes around the word boundaries."""

import numpy as np
from hypothesis import strategies as st

sizes = st.sampled_from([1, 2, 3, 4, 7, 20, 41, 62, 63, 64, 65, 66, 127, 128, 129, 130, 193])
norms = st.sampled_from(["euclidean", "maximum", "manhattan"])
generators = st.integers(0, 2**32 - 1).map(np.random.default_rng)


@st.composite
def matrices(draw, square=True):
    """Empty, full, speckled or blotchy plots, symmetric or not."""
    random, rows = draw(generators), draw(sizes)
    columns = rows if square else draw(sizes.filter(lambda size: size != rows))
    field = random.random((rows, columns))
    for axis in draw(st.lists(st.sampled_from([0, 1, (0, 1)]), max_size=5)):
        field = field + np.roll(field, 1, axis)
    share = draw(st.sampled_from([0.3, 0.1, 0.5, 0.9, 0.02, 0.0, 1.0]))
    matrix = field.argsort(axis=None).argsort().reshape(field.shape) < share * field.size
    if square and draw(st.booleans()):
        matrix = np.triu(matrix) | np.triu(matrix).T
    return matrix


@st.composite
def states(draw, dim=None, smallest=1, tied=True):
    """Noise, a smooth path or a few repeated values, sometimes with missing values."""
    random, count = draw(generators), draw(sizes.filter(lambda size: size >= smallest))
    values = random.normal(size=(count, dim or draw(st.sampled_from([1, 2, 3, 5]))))
    style = draw(st.sampled_from(["smooth", "noise", "tied"][: 2 + tied]))
    if style == "smooth":
        values = 2 * np.sin(np.cumsum(0.3 + 0.1 * values, axis=0))
    elif style == "tied":
        values = np.round(values)
    if count > 4 and draw(st.booleans()):
        gaps = random.integers(count, size=count // 8 + 1)
        values[gaps, random.integers(values.shape[1], size=len(gaps))] = np.nan
    return values


@st.composite
def state_pairs(draw, **options):
    """The states of the rows and of the columns: the same object for an auto plot."""
    x = draw(states(**options))
    return (x, draw(states(dim=x.shape[1], **options))) if draw(st.booleans()) else (x, x)
