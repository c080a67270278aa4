rule start_results:
    """Say what the folder of intermediate files is."""
    output:
        README,
    log:
        "<results>/logs/start_results.log",
    benchmark:
        "<results>/benchmarks/start_results.tsv"
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=100,
    shell:
        "echo 'Intermediate files of rqalines; see docs/replication.md.' >{output:q} 2>{log:q}"


# The jobs that need these kernels wait for this one, through `outdated`.
rule compile_kernels:
    """Fill the cache of compiled kernels once, before the jobs fan out."""
    input:
        outdated=outdated("compile_kernels"),
    output:
        note=KERNELS,
    log:
        "<results>/logs/compile_kernels.log",
    benchmark:
        "<results>/benchmarks/compile_kernels.tsv"
    priority: 1
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
    script:
        "../scripts/compile_kernels.py"


# It must depend on no other rule: Snakemake does not look at the jobs behind one that it will run.
rule notice_outdated:
    """Make the jobs run that are outdated for this reason."""
    input:
        TRIGGERS / "now",
    output:
        touch(f"{TRIGGERS}/{{reason}}"),
    wildcard_constraints:
        reason="(?!now$)[a-z]+",
    localrule: True
