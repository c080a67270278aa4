from rqalines.study.job import logged
from rqalines.study.stages.count import count_lines

with logged(snakemake):
    count_lines(snakemake.input.plots, snakemake.output.counts, snakemake.params.settings)
