def second_snakemake(wildcards, threads):
    """The command of this Snakemake, which a job's own environment lacks, with the same software."""
    command = [spelling.PYTHON, "-P", "-m", "snakemake", "--cores", str(threads)]
    command += ["--snakefile", str(ROOT / "Snakefile")]
    software = workflow.deployment_settings
    if software.deployment_method:
        command += ["--sdm", *(each.item_to_choice() for each in software.deployment_method)]
    if software.conda_prefix:
        command += ["--conda-prefix", str(software.conda_prefix)]
    return command


# The committed tables are no input, or Snakemake would rebuild them before the comparison. And with
# an output or a benchmark, the rule would count as done the next time.
rule verify:
    """Recompute the tables in an empty folder, and fail if they differ from the committed ones."""
    log:
        "<results>/logs/verify.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: ALL_CORES
    params:
        config=lambda w: config,
        tables=lambda w: [Path(file).name for file in TABLE_FILES],
        sources=lambda w: ROOT,
        snakemake=second_snakemake,
    script:
        "../scripts/verify.py"
