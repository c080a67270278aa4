import numpy as np
import pytest

from rqalines.study.examples import make_example
from rqalines.study.figures import catalogue


def changed(config, edit):
    before = catalogue.example_settings(config)
    edit(config)
    after = catalogue.example_settings(config)
    return {name for name in before if before[name] != after[name]}


@pytest.mark.parametrize(
    ("edit", "examples"),
    [
        (lambda config: config.update(min_length=5), set()),
        (lambda config: config.update(semi=False), {"histograms"}),
        (lambda config: config["examples"]["signals"].update(shown=99), {"signals"}),
        (
            lambda config: config["tangential"]["perpendicular"].update(angle=9),
            {"corrections", "fine"},
        ),
    ],
)
def test_an_edit_changes_only_the_examples_that_use_it(config, edit, examples):
    assert changed(config, edit) == examples


def test_a_cut_out_beyond_its_plot_is_named(config):
    assert not list(catalogue.example_mistakes(config))
    config["examples"]["thickening"] |= {"samples": 300, "offset": 250, "shown": 51}
    assert list(catalogue.example_mistakes(config)) == [
        ("examples.thickening.shown", "only 50 states are left after the offset")
    ]


def test_the_distances_of_figure_6_lie_behind_its_plots(config):
    example = make_example("thickening", catalogue.example_settings(config)["thickening"])

    for noise in ("none", "white"):
        near = example[f"distances_{noise}"] < example[f"threshold_{noise}"]
        assert near.any()
        np.testing.assert_array_equal(near, example[f"plot_{noise}"])
