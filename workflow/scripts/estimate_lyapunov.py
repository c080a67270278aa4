from rqalines.study.job import logged
from rqalines.study.stages.lyapunov import estimate_lyapunov

with logged(snakemake):
    estimate_lyapunov(snakemake.output.exponents, snakemake.params.settings)
