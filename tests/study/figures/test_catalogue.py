"""The figures and captions of a study from which something is left out."""

import pytest

from rqalines.study.figures import catalogue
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
        (["roessler_fine"], {11, 16, 17}),
        (["logistic", "roessler"], {8, 9, 12, 13, 14, 15, 20}),
    ],
)
def test_a_system_takes_its_figures_with_it(root, config, systems, figures):
    config["sampling"]["system"] = "roessler_fine" if "roessler" in systems else "roessler"
    for system in systems:
        del config["systems"][system]
    texts = captions(root, config)
    assert set(range(1, 22)) - set(texts) == figures
    assert ("The logistic map has" in texts[21]) == ("logistic" not in systems)


def test_so_does_a_noise(root, config):
    config["systems"]["roessler"]["noise"] = {}
    config["systems"]["roessler_fine"]["noise"]["ar2"] = 0
    texts = captions(root, config)
    assert set(range(1, 22)) - set(texts) == {14, 17}
    assert "AR(2)" not in texts[11]


def test_a_model_needs_both_regimes(config):
    assert list(catalogue.example_mistakes(config)) == []
    del config["models"]["logistic"]["regimes"]["regular"]
    ((key, _),) = catalogue.example_mistakes(config)
    assert key == "models.logistic.regimes.regular"
