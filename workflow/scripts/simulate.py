from rqalines.study.job import logged
from rqalines.study.stages.simulate import simulate

with logged(snakemake):
    simulate(snakemake.output.series, snakemake.params.settings)
