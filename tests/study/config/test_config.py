import pytest
from support.study import load_config

from rqalines.study.config import ConfigError
from rqalines.study.plan import data_sets

MISTAKES = {
    "min_lenght: 3": "min_lenght: unknown key; did you mean min_length?",
    "systems: {logistic: {realisations: 3}}": "systems.logistic.realisations: unknown key; did",
    "systems: {rossler: {samples: 500}}": "systems.rossler.model: missing; or is the system",
    "models: {roessler: {regimes: {chaotic: {d: 1}}}}": "models.roessler.regimes.chaotic.d: ",
    "systems: {roessler: {threshold: {main: 19}}}": "systems.roessler.threshold.main: 19 ",
    "systems: {roessler: {threshold: {sweep: [0.1, 0]}}}": "systems.roessler.threshold.sweep[1]: ",
    "systems: {roessler: {threshold: {main: .nan}}}": "systems.roessler.threshold.main: ",
    "systems: {logistic: {embedding: {dim: 3, delay: 500}}}": "systems.logistic.embedding: ",
    "systems: {logistic: {embedding: {coordinates: [2]}}}": "systems.logistic.embedding.coord",
    "systems: {roessler: {samples: 5}}": "systems.roessler.samples: ",
    "systems: {roessler: {samples: 300}}": "k2.roessler.max_length: 500 is too long",
    "systems: {roessler: {realizations: 2.5}}": "systems.roessler.realizations: ",
    "systems: {roessler: {model: rossler}}": "systems.roessler.model: unknown model; did you",
    "systems: {logistic: {dt: 0.2}}": "systems.logistic.dt: must be 1",
    "systems: {roessler_fine: {min_length_sweep: [9, 2]}}": "systems.roessler_fine.min_length_s",
    "tangential: {perpendicular: {angle: 90}}": "tangential.perpendicular.angle: ",
    "tangential: {isodirectional: {horizon: 1000}}": "tangential.isodirectional.horizon: ",
    "tangential: {local_minima: {spacing: none}}": "tangential.local_minima.spacing: ",
    "ar2: [0.9, 0.15]": "ar2: the process must be stationary",
    "sampling: {system: logistic}": "sampling.system: logistic is a map",
    "sampling: {duration: 1}": "sampling.duration: ",
    "k2: {logistic: {fit: [15, 5]}}": "k2.logistic.fit: ",
    "compare_rules: [lorenz]": "compare_rules: lorenz is not a system",
    "{format: 2, novelty: 1}": "format: this version of rqalines reads format 1, not 2",
}


@pytest.mark.parametrize(("overlay", "message"), MISTAKES.items())
def test_a_mistake_gives_one_line_that_names_its_key(overlay, message):
    with pytest.raises(ConfigError) as caught:
        load_config(overlay)
    assert str(caught.value).startswith(message)
    assert "\n" not in str(caught.value)


def test_numbers_that_arrive_as_text_are_read():
    config = load_config("systems: {roessler: {realizations: '7', noise: {white: 1e-3}}}")
    assert config["systems"]["roessler"]["realizations"] == 7
    assert config["systems"]["roessler"]["noise"]["white"] == 0.001


def test_the_main_threshold_joins_the_sweep_and_a_zero_level_drops_a_noise():
    overlay = "systems: {logistic: {threshold: {main: 0.15, sweep: [0.2, 0.1]}, noise: {white: 0}}}"
    data = data_sets(load_config(overlay))["logistic"]
    assert data.corrections["none"] == data.corrections["diagonal"] == [0.1, 0.15, 0.2]
    assert data.corrections["perpendicular"] == data.corrections["diagonal_published"] == [0.15]
    assert list(data.cases) == ["regular-none", "chaotic-none"]


def test_the_sampling_study_keeps_the_duration_and_the_transient():
    for case in data_sets(load_config())["sampling"].cases.values():
        assert case["samples"] * case["dt"] == pytest.approx(400, abs=case["dt"])
        assert case["transient"] * case["dt"] == pytest.approx(500, abs=case["dt"])
