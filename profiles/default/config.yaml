# Snakemake loads these defaults by itself; the command line overrides them.
cores: all
# A killed run leaves jobs marked as unfinished. Repeat them without being asked.
rerun-incomplete: true
# The jobs are many and alike, so an optimal schedule is not worth the solver's time.
scheduler: greedy
