# The entries of the config's `series`, and the files that their rules need.

from rqalines.study.series import plan as series_plan

for key, reason in series_plan.series_mistakes(config):
    stop(f"Error in the config: {key}: {reason}")

OWN_SERIES = series_plan.own_series(config)
# All that passes through embed, build_plots, correct and count_lines.
ANALYSED = DATA_SETS | OWN_SERIES

OWN = f"<results>/{series_plan.FOLDER}"
OWN_SYSTEM = f"{series_plan.PREFIX}{{name}}"


def own(wildcards):
    return OWN_SERIES[series_plan.PREFIX + wildcards.name]


def stored_stages(wildcards):
    """The plain and the corrected plot of a user's series."""
    series, system = own(wildcards), OWN_SYSTEM.format(name=wildcards.name)
    if series.stream:
        return {}
    corrections = [plan.PLAIN, series.request.tangential]
    return {"plots": [f"<results>/plots/{system}/{each}/0.h5" for each in corrections]}


def own_outputs(wildcards):
    if not OWN_SERIES:
        stop("Error in the config: series: no file is listed")
    names = [series.name for series in OWN_SERIES.values()]
    return [f"{OWN}/{name}.{suffix}" for name in names for suffix in ("csv", "json", "png")]
