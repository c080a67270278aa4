from rqalines.study.files import atomic
from rqalines.study.job import logged
from rqalines.study.warmup import compile_study_kernels

with logged(snakemake), atomic(snakemake.output.dimensions) as partial:
    dimensions = snakemake.params.dimensions
    compile_study_kernels(dimensions)
    partial.write_text(f"Kernels were compiled for states of dimension {dimensions}.\n")
