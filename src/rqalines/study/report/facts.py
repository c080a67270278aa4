"""All that the report says of the results, as data for workflow/report/article.typ."""

from collections.abc import Mapping, Sequence
from typing import Any

from rqalines.study.claims import wording
from rqalines.study.claims.evidence import Evidence, Value
from rqalines.study.claims.verdicts import split_outcomes
from rqalines.study.report.differences import differences

Table = Sequence[Mapping[str, str]]


def gather(tables: Mapping[str, Table], settings: Mapping[str, Any]) -> dict[str, Any]:
    """Collect the facts from the `settings.TABLES` and the `settings.report_settings`."""
    evidence = Evidence(tables["entropy"], tables["reference"], settings["claims"])
    return {
        "settings": settings,
        "claims": [
            {**row, "parts": [outcome._asdict() for outcome in split_outcomes(row["measured"])]}
            for row in tables["claims"]
        ],
        "differences": differences(evidence, tables["reference"], settings["systems"]),
        "sampling": _sampling(tables["sampling"], evidence),
        "k2": _k2(tables["k2"]),
        "mean_lengths": _mean_lengths(tables["measures"]),
        "rule_difference": _largest_rule_difference(tables["rules"]),
    }


def _where(table: Table, **values: str) -> list[Mapping[str, str]]:
    return [row for row in table if all(row[key] == value for key, value in values.items())]


def _sampling(table: Table, evidence: Evidence) -> dict[str, Any] | None:
    """The chaotic entropy of the diagonal RP with kelo, from the finest sampling on."""
    rows = _where(table, regime="chaotic", tangential="diagonal", border="kelo")
    rows = [row for row in rows if Value.of(row).defined and float(row["reference_per_time"] or 0)]
    if len(rows) < 2:
        return None
    rows.sort(key=lambda row: float(row["dt"]))
    tolerances = evidence.tolerances

    def close(units: str) -> list[str]:
        return [
            row["dt"]
            for row in rows
            if wording.miss(Value.of(row), Value(float(row[f"reference_{units}"])))
            <= tolerances.close
        ]

    return {
        "steps": [
            {
                "dt": row["dt"],
                "entropy": str(Value.of(row)),
                "per_time": str(Value(float(row["reference_per_time"]))),
                "per_sample": str(Value(float(row["reference_per_sample"]))),
            }
            for row in rows
        ],
        "moves": not wording.is_similar(Value.of(rows[0]), Value.of(rows[-1]), tolerances),
        "close_per_time": close("per_time"),
        "close_per_sample": close("per_sample"),
    }


def _k2(table: Table) -> list[dict[str, str]]:
    return [
        {
            "system": row["system"],
            "k2": f"{value.median:.3f}" if (value := Value.of(row)).defined else str(value),
            "lyapunov": f"{float(row['lyapunov'] or 'nan'):.3f}",
        }
        for row in _where(table, regime="chaotic", main="True")
    ]


def _mean_lengths(table: Table) -> list[dict[str, str]]:
    """The mean line length of each chaotic diagonal RP, by each way of counting."""
    rows = _where(table, regime="chaotic", noise="none", tangential="diagonal", measure="l_mean")
    systems: dict[str, dict[str, str]] = {}
    for row in rows:
        value = Value.of(row)
        lengths = systems.setdefault(row["system"], {"system": row["system"]})
        lengths[row["border"]] = f"{value.median:,.1f}" if value.defined else str(value)
    return list(systems.values())


def _largest_rule_difference(table: Table) -> str | None:
    sizes = [abs(float(row["difference"])) for row in table if row["difference"]]
    return f"{max(sizes):.3f}" if sizes else None
