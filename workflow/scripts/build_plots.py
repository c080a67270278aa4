from rqalines.study.job import logged
from rqalines.study.stages.plot import build_plots

with logged(snakemake):
    build_plots(snakemake.input.states, snakemake.output.plots, snakemake.params.settings)
