from rqalines.study.job import logged
from rqalines.study.stages.correct import correct

with logged(snakemake):
    correct(
        snakemake.input.plots,
        snakemake.input.states,
        snakemake.output.plots,
        snakemake.params.settings,
    )
