"""The figures and captions of a study from which something is left out."""

import pandas as pd
import pytest

from rqalines.study.figures import catalogue, render
from rqalines.study.figures.captions import fill_captions


def captions(root, config):
    values = catalogue.caption_settings(config) | {"sine_tied_share": 0.0}
    filled = fill_captions(root / "workflow" / "report" / "captions.yaml", values)
    assert [caption.name for caption in filled] == list(catalogue.recipes(config))
    return {caption.number: caption.text for caption in filled}


@pytest.mark.parametrize(
    ("systems", "figures"),
    [
        (["logistic"], {13, 15}),
        (["roessler_fine"], {11, 16, 17, 22}),
        (["logistic", "roessler"], {8, 9, 12, 13, 14, 15, 20}),
    ],
)
def test_a_system_takes_its_figures_with_it(root, config, systems, figures):
    config["sampling"]["system"] = "roessler_fine" if "roessler" in systems else "roessler"
    for system in systems:
        del config["systems"][system]
    texts = captions(root, config)
    assert set(range(1, 27)) - set(texts) == figures
    assert ("The logistic map has" in texts[21]) == ("logistic" not in systems)


def test_so_does_a_noise(root, config):
    config["systems"]["roessler"]["noise"] = {}
    config["systems"]["roessler_fine"]["noise"]["ar2"] = 0
    texts = captions(root, config)
    assert set(range(1, 27)) - set(texts) == {14, 17}
    assert "AR(2)" not in texts[11]


def test_a_model_of_the_paper_needs_both_regimes(config):
    assert list(catalogue.example_mistakes(config)) == []
    del config["models"]["logistic"]["regimes"]["regular"]
    ((key, _),) = catalogue.example_mistakes(config)
    assert key == "models.logistic.regimes.regular"


def test_an_added_system_gets_a_figure_with_any_regimes(root, config, tmp_path):
    config["systems"]["mine"] = config["systems"]["logistic"] | {"model": "henon"}
    assert list(catalogue.example_mistakes(config)) == []
    assert "a row for each regime" in list(captions(root, config).values())[-1]

    names = {"regular": "1", "chaotic": "null"}
    for table in ("entropy", "reference"):
        rows = pd.read_csv(root / "tests" / "data" / "quick" / f"{table}.csv")
        rows = rows[rows["system"] == "logistic"]
        rows.assign(system="mine", regime=rows["regime"].map(names)).to_csv(
            tmp_path / f"{table}.csv"
        )
    recipe = catalogue.recipes(config)["system_mine"]
    data = {table: render._read(str(tmp_path / f"{table}.csv")) for table in recipe.tables}
    axes = render.find_function(recipe.call)(**data, **recipe.options).axes
    assert [ax.get_ylabel().partition("\n")[0] for ax in axes if ax.get_ylabel()] == [
        f"{regime}, {noise} noise" for regime in names.values() for noise in ("no", "white")
    ]
    assert all(ax.lines for ax in axes)
