from rqalines.study.job import logged
from rqalines.study.stages.embed import embed

with logged(snakemake):
    embed(snakemake.input.series, snakemake.output.states, snakemake.params.settings)
