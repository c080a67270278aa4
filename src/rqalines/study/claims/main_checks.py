"""Checks of the clean series, at the main threshold and the study's minimal line length."""

from collections.abc import Mapping, Sequence

from rqalines.study.claims import wording
from rqalines.study.claims.evidence import Evidence, Value
from rqalines.study.claims.verdicts import Finding

SYSTEMS = {"logistic": "logistic map", "roessler": "Rössler system"}


def regular_is_higher(evidence: Evidence, system: str, plot: str) -> Finding:
    regular, chaotic = _regimes(evidence, system, plot, "conventional")
    holds = wording.is_higher(regular, chaotic, evidence.tolerances)
    return Finding(holds, f"regular {regular}, chaotic {chaotic}")


def regular_is_zero(evidence: Evidence, system: str, plot: str, borders: Sequence[str]) -> Finding:
    values = {border: evidence.entropy(system, "regular", plot, border) for border in borders}
    holds = all(wording.is_zero(value, evidence.tolerances) for value in values.values())
    return Finding(holds, _listed(values))


def dibo_is_undefined(evidence: Evidence, system: str) -> Finding:
    value = evidence.entropy(system, "regular", "diagonal", "dibo")
    return Finding(not value.defined, str(value))


def all_schemes_work(evidence: Evidence, system: str, plot: str, borders: Sequence[str]) -> Finding:
    return _all({border: _works(evidence, system, plot, border) for border in borders})


def no_scheme_works(evidence: Evidence, system: str, plot: str, borders: Sequence[str]) -> Finding:
    return _all({border: _negated(_works(evidence, system, plot, border)) for border in borders})


def works_in_both_systems(evidence: Evidence, plot: str) -> Finding:
    return _all({name: _works(evidence, system, plot, "kelo") for system, name in SYSTEMS.items()})


def fails_in_a_system(evidence: Evidence, plot: str) -> Finding:
    return _negated(works_in_both_systems(evidence, plot))


def chaos_meets_reference(evidence: Evidence, system: str, plot: str, border: str) -> Finding:
    value = evidence.entropy(system, "chaotic", plot, border)
    reference = evidence.reference(system, "chaotic")
    holds = wording.meets(value, reference, evidence.tolerances)
    margin = wording.margin(value, reference, evidence.tolerances)
    allowed = f", margin {margin:.2f}" if value.defined else ""
    return Finding(holds, f"{value} against {reference}{allowed}")


def meets_references(evidence: Evidence, system: str, plot: str) -> Finding:
    regular = evidence.entropy(system, "regular", plot)
    chaos = chaos_meets_reference(evidence, system, plot, "kelo")
    holds = wording.is_zero(regular, evidence.tolerances) and chaos.holds
    return Finding(holds, f"regular {regular}, chaotic {chaos.measured}")


def misses_a_reference(evidence: Evidence, plot: str) -> Finding:
    findings = {name: meets_references(evidence, system, plot) for system, name in SYSTEMS.items()}
    return _negated(_all(findings))


def censi_is_close(evidence: Evidence) -> Finding:
    miss, measured = _miss(evidence, "roessler", "censi")
    return Finding(miss <= evidence.tolerances.close, measured)


def window_is_as_far_off(evidence: Evidence) -> Finding:
    miss, measured = _miss(evidence, "roessler", "window")
    return Finding(abs(miss / wording.WINDOW_MISS - 1) <= evidence.tolerances.about, measured)


def chaos_is_near_reference(evidence: Evidence, system: str, border: str) -> Finding:
    value = evidence.entropy(system, "chaotic", "diagonal", border)
    holds = wording.is_similar(value, evidence.reference(system, "chaotic"), evidence.tolerances)
    return Finding(holds, _miss(evidence, system, border)[1])


def _works(evidence: Evidence, system: str, plot: str, border: str) -> Finding:
    """Whether a method gives 0 for regular motion and clearly more for chaos."""
    regular, chaotic = _regimes(evidence, system, plot, border)
    tolerances = evidence.tolerances
    apart = wording.is_clearly_higher(chaotic, regular, tolerances)
    holds = wording.is_zero(regular, tolerances) and apart
    return Finding(holds, f"regular {regular}, chaotic {chaotic}")


def _regimes(evidence: Evidence, system: str, plot: str, border: str) -> tuple[Value, Value]:
    return (
        evidence.entropy(system, "regular", plot, border),
        evidence.entropy(system, "chaotic", plot, border),
    )


def _miss(evidence: Evidence, system: str, border: str) -> tuple[float, str]:
    value = evidence.entropy(system, "chaotic", "diagonal", border)
    reference = evidence.reference(system, "chaotic")
    miss = wording.miss(value, reference)
    off = f", {wording.percent(miss)} off" if value.defined else ""
    return miss, f"{value} against {reference}{off}"


def _all(findings: Mapping[str, Finding]) -> Finding:
    measured = "; ".join(f"{name} {finding.measured}" for name, finding in findings.items())
    return Finding(all(finding.holds for finding in findings.values()), measured)


def _negated(finding: Finding) -> Finding:
    return Finding(not finding.holds, finding.measured)


def _listed(values: Mapping[str, Value]) -> str:
    return ", ".join(f"{name} {value}" for name, value in values.items())
