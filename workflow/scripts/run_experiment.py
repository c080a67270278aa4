from rqalines.study.beyond.files import simulate
from rqalines.study.job import logged

with logged(snakemake):
    experiment, runs = snakemake.wildcards.experiment, snakemake.wildcards.runs
    simulate(experiment, snakemake.params.settings["seed"], runs, snakemake.output.runs)
