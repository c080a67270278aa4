from rqalines.study.job import logged
from rqalines.study.stages.measure import measure

with logged(snakemake):
    measure(snakemake.input.counts, snakemake.output.measures, snakemake.params.settings)
