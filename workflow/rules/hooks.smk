import atexit

from rqalines.study.files import warn_of_full_disk

# Snakemake's own files fill the disk too, and its errors name neither the place nor the remedy.
atexit.register(warn_of_full_disk, Path(".snakemake").absolute())


onstart:
    from rqalines.study.provenance import write_provenance

    try:
        write_provenance(Path(config["folders"]["results"], "provenance"), config, ROOT)
    except FileError as error:
        stop(f"Error: {error}")
    # Snakemake takes a failed job for up to date if the files that follow from it exist, and would
    # leave them outdated for good. So each planned job counts as unfinished until it has run.
    for job in workflow.dag.needrun_jobs():
        workflow.persistence.started(job)
