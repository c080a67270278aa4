from rqalines.study.job import logged
from rqalines.study.stages.k2 import estimate_k2

with logged(snakemake):
    estimate_k2(snakemake.input.counts, snakemake.output.k2, snakemake.params.settings)
