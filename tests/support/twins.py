"""A slow, obvious twin of each kernel, on dense matrices."""

from itertools import groupby

import numpy as np
from scipy import ndimage
from scipy.signal import find_peaks
from scipy.spatial.distance import cdist

from rqalines.lines.survival import estimated_histogram

METRICS = {"euclidean": "euclidean", "maximum": "chebyshev", "manhattan": "cityblock"}


def missing(states):
    return np.isnan(states).any(axis=1)


def distances(x, y, norm="euclidean"):
    matrix = cdist(x, y, METRICS[norm])
    matrix[missing(x)[:, None] | missing(y)] = np.nan
    return matrix


def rate_threshold(x, y, rate, norm="euclidean"):
    matrix = distances(x, y, norm)
    return np.quantile(matrix[~np.isnan(matrix)], rate, method="hazen")


def neighbours(x, y, count, norm, auto):
    matrix = distances(x, y, norm)
    plot = np.zeros(matrix.shape, bool)
    for column in np.flatnonzero(~missing(y)):
        order = np.argsort(matrix[:, column], kind="stable")
        nearest = [row for row in order if not (auto and row == column)][:count]
        plot[nearest + [column] * auto, column] = True
    return plot


def runs(values):
    """Each run of equal values, as (value, start, length)."""
    start = 0
    for value, run in groupby(values.tolist()):
        length = len(list(run))
        yield value, start, length
        start += length


def lines(plot):
    """Each diagonal line, as (row, column, length)."""
    rows, columns = plot.shape
    return [
        (start - min(offset, 0), start + max(offset, 0), length)
        for offset in range(1 - rows, columns)
        for value, start, length in runs(np.diagonal(plot, offset))
        if value
    ]


def draw(shape, some_lines):
    plot = np.zeros(shape, bool)
    for row, column, length in some_lines:
        plot[row + np.arange(length), column + np.arange(length)] = True
    return plot


def diamond(size):
    quarter, mask = size // 4, np.zeros((size, size), bool)
    for offset in range(-2 * quarter + 2, 2 * quarter):
        rows = quarter - offset // 2 + np.arange(size // 2)
        mask[rows, rows + offset] = True
    return mask


def histogram(plot, border, semi=True, theiler=1, gaps=None, cross=False):
    size = min(plot.shape)
    outside = np.pad(np.zeros(plot.shape, bool) if gaps is None else gaps, 1, constant_values=True)
    whole, cut, by_cut_ends = [], [], np.zeros((3, size + 1), np.int64)
    for row, column, length in lines(plot & diamond(size) if border == "window" else plot):
        if abs(row - column) >= theiler:
            ends = outside[row, column], outside[row + length + 1, column + length + 1]
            (cut if (any if semi else all)(ends) else whole).append((length, np.sign(column - row)))
            by_cut_ends[sum(ends), length] += 1
    if border == "survival":  # the estimate has tests of its own
        return estimated_histogram(by_cut_ends)
    if border == "censi":
        cut = [(size, side) for _, side in cut]
    elif border == "dibo":
        cut = []
    elif border == "kelo":
        groups = [cut] if cross else [[line for line in cut if line[1] == s] for s in (-1, 1)]
        cut = [max(group) for group in groups if group]
    return np.bincount(np.array([length for length, _ in whole + cut], int), minlength=size + 1)


def verticals(plot, gaps):
    """The white and the black vertical lines."""
    counts = np.zeros((3, len(plot) + 1), int)
    for column in np.where(gaps, 2, plot).T:
        for colour, _, length in runs(column):
            counts[colour, length] += 1
    return counts[:2]


def trend(plot, gaps, theiler):
    distance = np.abs(np.subtract.outer(np.arange(len(plot)), np.arange(plot.shape[1])))
    used = range(max(theiler, 1), int(0.9 * max(plot.shape)))
    cells = {k: plot[(distance == k) & ~gaps] for k in used}
    rates = {k: values.mean() for k, values in cells.items() if len(values)}
    return np.polyfit(list(rates), list(rates.values()), 1)[0] if len(rates) > 1 else np.nan


def perpendicular(plot, x, y, angle, auto):
    kept = np.zeros_like(plot)
    with np.errstate(invalid="ignore"):
        for row in range(1, len(x) - 1):
            tangent, steps = x[row + 1] - x[row - 1], y - x[row]
            cosines = steps @ tangent / np.linalg.norm(steps, axis=1) / np.linalg.norm(tangent)
            kept[row] = plot[row] & (np.abs(cosines) < np.sin(np.radians(angle)))
    if auto:
        np.fill_diagonal(kept, np.diagonal(plot))
    return kept


def isodirectional(plot, x, y, horizon, threshold, norm):
    apart = distances(x[horizon:] - x[:-horizon], y[horizon:] - y[:-horizon], norm)
    return plot[:-horizon, :-horizon] & (apart < threshold)


def true_recurrence(plot, min_gap):
    kept = np.diag(np.diagonal(plot))
    for column in range(len(plot)):
        for rows in (range(column - 1, -1, -1), range(column + 1, len(plot))):
            last = column
            for row in rows:
                if plot[row, column] and abs(row - last) > min_gap:
                    kept[row, column], last = True, row
    return kept


def local_minima(plot, x, y, spacing, norm):
    minima = np.zeros_like(plot)
    for column, values in enumerate(distances(x, y, norm).T):
        minima[find_peaks(-values, distance=spacing)[0], column] = True
    return plot & minima


def _precedence(line):
    row, column, length = line
    return -length, abs(row - column), row > column, -min(row, column)


def first_of_each_cluster(plot):
    labels, _ = ndimage.label(plot, [[1, 1, 0], [1, 1, 1], [0, 1, 1]])
    first = {}
    for line in sorted(lines(plot), key=_precedence):
        first.setdefault(labels[line[:2]], line)
    return draw(plot.shape, first.values())


def published_sweep(lower):
    def cells(line):
        return [(line[0] + step, line[1] + step) for step in range(line[2])]

    ordered = sorted(lines(lower), key=_precedence)
    line_at = {cell: line for line in ordered for cell in cells(line)}
    undecided, kept = set(ordered), []

    def sweep(line):
        undecided.remove(line)
        for i, j in cells(line):
            for di, dj in [(-1, -2), (0, -1), (1, 0), (-1, 0), (0, 1), (1, 2)]:
                if line_at.get((i + di, j + dj)) in undecided:
                    yield line_at[i + di, j + dj]
                    break

    for line in ordered:
        if line in undecided:
            undecided.remove(line)
            kept.append(line)
            for beside in [(i, j + dj) for i, j in cells(line) for dj in (-1, 1)]:
                stack = [sweep(line_at[beside])] if line_at.get(beside) in undecided else []
                while stack:
                    if found := next(stack[-1], None):
                        stack.append(sweep(found))
                    else:
                        stack.pop()
    return draw(lower.shape, kept)


def diagonal(plot, rule):
    thin = first_of_each_cluster if rule == "cluster" else published_sweep
    return thin(np.tril(plot)) | thin(np.tril(plot.T)).T
