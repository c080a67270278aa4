"""The study's config, and its stages run in this process."""

import yaml
from snakemake.utils import update_config
from support.project import REPOSITORY

from rqalines.study.config import checked
from rqalines.study.plan import PLAIN

CONFIG = REPOSITORY / "config"


def load_config(*overlays):
    """Return config.yaml, checked, with each overlay (YAML text) merged in as Snakemake does."""
    config = {}
    for text in ((CONFIG / "config.yaml").read_text(encoding="utf-8"), *overlays):
        update_config(config, yaml.safe_load(text))
    return checked(config, CONFIG / "schema.yaml")


def run_shard(data, shard, folder):
    """Take one shard of a data set through every stage, and return its file of measures."""
    from rqalines.study.stages import correct, count, embed, measure, plot, simulate

    def file(name):
        return folder / name / f"{shard}.h5"

    simulate.simulate(file("series"), data.simulate(shard))
    embed.embed(file("series"), file("states"), data.embed())
    plot.build_plots(file("states"), file(f"plots/{PLAIN}"), data.plot())
    for name in data.corrections:
        plots = file(f"plots/{name}")
        if name != PLAIN:
            correct.correct(file(f"plots/{PLAIN}"), file("states"), plots, data.correct(name))
        count.count_lines(plots, file(f"counts/{name}"), data.count())
    counts = [file(f"counts/{name}") for name in data.corrections]
    measure.measure(counts, file("measures"), data.measure())
    return file("measures")
