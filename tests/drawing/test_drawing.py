import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

import rqalines as rl
from rqalines.drawing.plots import MISSING_COLOUR


def rendered(plot, width, height=None):
    """The picture's RGB values from 0 to 1, with row 0 at the bottom as in the plot."""
    figure = Figure(figsize=(width / 100, (height or width) / 100), dpi=100)
    canvas = FigureCanvasAgg(figure)
    rl.draw_plot(plot, figure.add_axes((0, 0, 1, 1))).set_axis_off()
    canvas.draw()
    return np.asarray(canvas.buffer_rgba())[::-1, :, :3] / 255


def darkness(picture):
    return 1 - picture.mean(axis=2)


@pytest.mark.parametrize(
    ("length", "period", "width"),
    [(5000, 7, 500), (5000, 7, 714), (5000, 5, 333), (2000, 4, 490), (2500, 5, 505)],
)
def test_fine_periodic_lines_give_no_broad_bands(length, period, width):
    plot = rl.recurrence_plot(np.arange(length) % period, 0.5)
    with matplotlib.rc_context({"image.interpolation": "nearest", "image.resample": False}):
        tones = darkness(rendered(plot, width))[5:-5, 5:-5]
    # Skipping cells would give pixels of 0 and 1.
    assert np.abs(tones - 1 / period).max() < 0.03


def test_a_small_cross_plot_is_drawn_cell_for_cell():
    plot = rl.cross_recurrence_plot([0, 1, 2], [0, 1, 2, 0, 1], 0.5)
    centres = darkness(rendered(plot, 250, 150))[25::50, 25::50]
    np.testing.assert_array_equal(centres, [[1, 0, 0, 1, 0], [0, 1, 0, 0, 1], [0, 0, 1, 0, 0]])


def test_a_lone_line_stays_visible_in_a_large_plot():
    tones = darkness(rendered(rl.recurrence_plot(np.arange(5000), 0.5), 300))
    assert np.diag(tones)[1:-1].min() > 0.3
    assert tones[200, 50] == 0


def test_missing_states_are_shaded_on_their_own_axis():
    plot = rl.cross_recurrence_plot([0, np.nan, 2], [0, 1, 2, np.nan, 1], 0.5)
    centres = rendered(plot, 250, 150)[25::50, 25::50]
    shaded = np.abs(centres - to_rgb(MISSING_COLOUR)).max(axis=2) < 0.01
    np.testing.assert_array_equal(shaded, [[0, 0, 0, 1, 0], [1, 1, 1, 1, 1], [0, 0, 0, 1, 0]])


def test_one_missing_state_shows_in_a_large_plot():
    series = np.arange(5000.0)
    series[2510] = np.nan
    column = rendered(rl.recurrence_plot(series, 0.5), 300)[:, 20]
    assert (column[:, 0] - column[:, 2])[149:152].max() > 0.1


def test_histogram_marks_each_length_that_occurs():
    ax = Figure().subplots()
    counts = rl.line_histogram(rl.recurrence_plot([0, 1, 2, 0, 1, 2, 7, 0, 1], 0.5))
    assert rl.draw_histogram(counts, ax, colour="red", label="plain") is ax
    (heads,) = ax.lines
    assert heads.get_xydata().tolist() == [[2, 4], [3, 2]]
    assert (heads.get_color(), heads.get_label()) == ("red", "plain")


@pytest.mark.filterwarnings("error", "ignore::DeprecationWarning")
def test_histograms_share_axes_even_when_one_is_empty():
    ax = Figure().subplots()
    rl.draw_histogram(np.zeros(5, dtype=int), ax)
    FigureCanvasAgg(ax.figure).draw()
    rl.draw_histogram(np.bincount([300] * 5000), ax)
    assert ax.get_xlim()[1] > 300
    assert ax.get_ylim()[1] > 5000


@pytest.mark.parametrize("counts", [[[1, 2]], [0, -1], ["a"], [0, np.nan], [0, np.inf]])
def test_histogram_refuses_what_is_not_counts(counts):
    with pytest.raises(ValueError, match="counts must be"):
        rl.draw_histogram(counts, Figure().subplots())


def test_drawing_refuses_what_is_not_a_plot_or_axes():
    with pytest.raises(ValueError, match="from_dense"):
        rl.draw_plot(np.eye(3), Figure().subplots())
    with pytest.raises(ValueError, match="nope"):
        rl.draw_plot(rl.RecurrencePlot.from_dense(np.eye(3)), Figure().subplots(), colour="nope")
    with pytest.raises(ValueError, match="one set of matplotlib axes"):
        rl.draw_plot(rl.RecurrencePlot.from_dense(np.eye(3)), Figure().subplots(2))
