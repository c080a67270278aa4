from rqalines.study.files import atomic
from rqalines.study.job import logged
from rqalines.study.warmup import compile_study_kernels

with logged(snakemake), atomic(snakemake.output.note) as partial:
    compile_study_kernels()
    partial.write_text("The kernels were compiled.\n")
