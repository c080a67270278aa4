"""One form for all the ways to write the same config. Mistakes pass through, for the schema."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from rqalines.study.plan import PAPERS_REGIMES, PAPERS_SYSTEMS

# The order of the names is that of the tables' rows: the paper's, then others by the alphabet.
_FIRST = (*PAPERS_SYSTEMS, *PAPERS_REGIMES)


def canonical(value: object, schema: Mapping[str, Any], *, sort_sets: bool) -> Any:
    """Fill in the schema's defaults, sort the keys, and give each number one spelling."""
    again = partial(canonical, sort_sets=sort_sets)
    if isinstance(value, Mapping):
        known = schema.get("properties", {})
        others = schema.get("additionalProperties") or {}
        full = {key: part["default"] for key, part in known.items() if "default" in part}
        full.update(value)
        keys = _sorted(full, list(known) or _FIRST)
        return {key: again(full[key], known.get(key, others)) for key in keys}
    if isinstance(value, list):
        part = schema.get("items", {})
        items = [again(item, part) for item in value]
        is_set = sort_sets and schema.get("unordered")
        return _sorted(items, part.get("enum", _FIRST)) if is_set else items
    numeric = schema.get("numeric") or schema.get("type") in ("integer", "number")
    if numeric and isinstance(value, str):
        # YAML takes 1e3 for text.
        with suppress(ValueError):
            value = int(value) if value.lstrip("+-").isdigit() else float(value)
    if isinstance(value, float) and value.is_integer() and abs(value) <= 2**53:
        return int(value)
    return value


def _sorted(items: Iterable[object], first: Sequence[object]) -> list[object]:
    def place(item: object) -> tuple[int, float, str]:
        rank = first.index(item) if item in first else len(first)
        return rank, item if isinstance(item, int | float) else 0, str(item)

    return sorted(items, key=place)
