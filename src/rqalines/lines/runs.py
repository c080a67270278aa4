"""Count runs of set bits by their length."""

import numpy as np

from rqalines.kernels.arrays import Integers, Words
from rqalines.kernels.bits import (
    ALL,
    NONE,
    TILE,
    Scratch,
    find_set_bits,
    run_from,
    shifted,
    strip_at,
)
from rqalines.kernels.jit import subroutine
from rqalines.kernels.lanes import STRIP, bits_in_each, load, spread, store, sum_of

# Walking a run costs as much as a pass over this many words.
_WALK_COST = 12


@subroutine
def count_runs(words: Words, weight: int, counts: Integers, scratch: Scratch) -> None:
    """Count the runs of set bits in `words`, which end with a clear one.

    The short runs of each length are counted all at once, for as long as that is cheaper than
    walking them.
    """
    heads, spare = scratch.words, scratch.words[TILE:]
    for tile in range(0, len(words), TILE):
        size, total = min(TILE, len(words) - tile), spread(NONE)
        for index in range(0, size, STRIP):
            here = strip_at(words, 0, len(words), tile + index, spare)
            before = strip_at(words, 0, len(words), tile + index - 1, spare)
            beginning = here & (shifted(before, here, 63) ^ spread(ALL))
            store(heads, index, beginning)
            total = total + bits_in_each(beginning)
        left, credit, length = sum_of(total), 2 * size, 1
        while credit > 0 and left * _WALK_COST > 3 * size and length < 64:
            total = spread(NONE)
            for index in range(0, size, STRIP):
                here = strip_at(words, 0, len(words), tile + index, spare)
                after = strip_at(words, 0, len(words), tile + index + 1, spare)
                running = load(heads, index)
                going_on = running & shifted(here, after, length)
                store(heads, index, going_on)
                total = total + bits_in_each(running ^ going_on)
            ended = sum_of(total)
            if ended:
                counts[length] += weight * ended
            left, credit = left - ended, min(credit + ended * _WALK_COST - size, 2 * size)
            length += 1
        for block in range(0, size if left else 0, 64):
            found = find_set_bits(min(64, size - block), Scratch(heads[block:], scratch.positions))
            for index in range(found):
                head = 64 * (tile + block) + scratch.positions[index]
                counts[np.uint64(run_from(words, head))] += weight
