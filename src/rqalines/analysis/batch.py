"""Many analyses, as the rows of one table."""

import re
from collections.abc import Sequence

import pandas as pd

from rqalines.analysis.chain import Analysis
from rqalines.analysis.result import SCALARS
from rqalines.checks import collected_warnings, warn
from rqalines.kernels.threads import Progress, Workers


def tabulate(
    analyses: Sequence[Analysis], noun: str, workers: Workers, progress: Progress | None
) -> pd.DataFrame:
    """A row for each analysis. If none can be run, the first one's error is raised."""
    rows: list[dict[str, float]] = []
    errors: list[ValueError] = []
    troubles: dict[str, list[str]] = {}
    for index, analysis in enumerate(analyses):
        with collected_warnings() as messages:
            try:
                share = _share_of(progress, index, len(analyses))
                rows.append(analysis.run(workers.threads, share).to_dict())
            except ValueError as error:
                rows.append({})
                errors.append(error)
                messages.append(f"no result, since {error}")
        for message in messages:
            troubles.setdefault(re.sub(r"[\d.,e+-]+", "", message), []).append(message)
    if len(errors) == len(analyses):
        raise errors[0]
    for alike in troubles.values():
        warn(f"{len(alike)} of {len(analyses)} {noun}; in the first, {alike[0]}")
    return pd.DataFrame(rows, columns=list(SCALARS))


def _share_of(progress: Progress | None, index: int, count: int) -> Progress | None:
    return None if progress is None else lambda done: progress((index + done) / count)
