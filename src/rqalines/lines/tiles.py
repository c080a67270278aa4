"""Tiles of a busy plot, in which the short vertical lines are counted all at once.

A tile has a strip of words for each of its diagonals, so shifted that a column keeps its bit.
"""

import numpy as np

from rqalines.kernels.arrays import Integers, Words
from rqalines.kernels.bits import ALL, NONE, Band, shifted, strip_at
from rqalines.kernels.jit import inline
from rqalines.kernels.lanes import STRIP, bits_in_each, load, spread, store, sum_of

# Walking a line costs as much as following the lines of this many words four steps further.
_WALK_COST = 40


@inline
def cut_tile(
    band: Band, first: int, steps: int, left: int, upwards: bool, cells: Words, spare: Words
) -> None:
    """Copy the columns from `left` on of the diagonals `first` to `first` + `steps`."""
    store(cells, STRIP * steps, spread(NONE))
    for offset in range(first, min(first + steps + 1, band.columns)):
        start = band.starts[np.uint64(offset - band.first)]
        count = (min(band.rows, band.columns - offset) >> 6) + 1
        position = left - offset if upwards else left
        strip = strip_at(band.words, start, count, position >> 6, spare)
        if upwards:
            following = strip_at(band.words, start, count, (position >> 6) + 1, spare)
            strip = shifted(strip, following, position & 63)
        store(cells, STRIP * (offset - first), strip)


@inline
def count_short_lines(
    cells: Words, size: int, longest: int, heads: Words, counts: Integers
) -> None:
    """Invert a tile, and count its short lines of set bits, while that beats walking them.

    Leaves in `heads` the changes that begin a line that was not counted. The lines that reach the
    tile's end are made to go on, so they are among those.
    """
    total, before = spread(NONE), load(cells, 0) ^ spread(ALL)
    store(cells, 0, before)
    for index in range(0, size, STRIP):
        after = load(cells, index + STRIP) ^ spread(ALL)
        store(cells, index + STRIP, after)
        store(heads, index, (before ^ after) & after)
        total, before = total + bits_in_each((before ^ after) & after), after
    left, credit = sum_of(total), size
    for length in range(1, longest, 4):
        if credit < 0 or left * _WALK_COST < 2 * size:
            break
        ahead = cells[STRIP * (length + 1) :]
        for index in range(size - STRIP, size + 3 * STRIP, STRIP):
            store(ahead, index, spread(ALL))
        ones = twos = threes = fours = spread(NONE)
        # The heads of lines longer than `length` are far apart, so that several strips can be ORed
        # before their bits are counted.
        apart = STRIP * (length + 2)
        for group in range(0, size, apart):
            one = two = three = four = spread(NONE)
            for index in range(group, min(group + apart, size), STRIP):
                running = load(heads, index) & load(ahead, index)
                one, running = one | running, running & load(ahead, index + STRIP)
                two, running = two | running, running & load(ahead, index + 2 * STRIP)
                three, running = three | running, running & load(ahead, index + 3 * STRIP)
                four = four | running
                store(heads, index, running)
            ones, twos = ones + bits_in_each(one), twos + bits_in_each(two)
            threes, fours = threes + bits_in_each(three), fours + bits_in_each(four)
        credit = min(credit + (left - sum_of(fours)) * _WALK_COST - size, size)
        for more, longer in enumerate((sum_of(ones), sum_of(twos), sum_of(threes), sum_of(fours))):
            if longer < left:
                counts[length + more] += left - longer
            left = longer


@inline
def mark_long_lines(cells: Words, size: int, events: Words, tails: Words) -> None:
    """From the heads of the two colours' long lines, in `events` and `tails`, mark their tails,
    and in `events` both. A column's first change ends a line that began before the tile."""
    awaited = spread(ALL)
    for index in range(0, size, STRIP):
        heads = load(events, index) | load(tails, index)
        ending = (load(cells, index) ^ load(cells, index + STRIP)) & awaited
        awaited = awaited ^ ending | heads
        store(tails, index, ending)
        store(events, index, heads | ending)
