"""What else is known of people, such as their country, and when two values are the same.

A property has one plain value, or several texts, which a `Network` keeps as a tuple.
"""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from numbers import Integral, Real
from typing import Any

from lowtension_neo4j.core.text import term_key

INSTITUTION, COUNTRY, FIRST_YEAR, LAST_YEAR = "institution", "country", "firstYear", "lastYear"
INSTITUTIONS, EMAIL, TOWNS, ADDRESSES = "institutions", "email", "towns", "addresses"
APART_FROM = "apartFrom"
"""The ids of those whom the user has said to be somebody else."""
FOR_RULES = (TOWNS, ADDRESSES, APART_FROM)
"""What doubts and evidence about conflicts are made of. No list of people shows them."""
DERIVED = (INSTITUTION, COUNTRY, FIRST_YEAR, LAST_YEAR, INSTITUTIONS, EMAIL, *FOR_RULES)
"""Those that a load takes from a person's papers."""

Plain = str | int | float | bool


def as_value(value: Any) -> Plain | tuple[str, ...] | None:
    """What JSON can hold. None for what is blank, or is a vector of numbers."""
    if hasattr(value, "tolist"):
        return as_value(value.tolist())
    if not isinstance(value, list | tuple | Set):
        return _plain(value)
    texts = [each.strip() for each in value if isinstance(each, str) and each.strip()]
    return tuple(dict.fromkeys(sorted(texts) if isinstance(value, Set) else texts)) or None


def _plain(value: Any) -> Plain | None:
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, str):
        return value.strip() or None
    return value.isoformat() if hasattr(value, "isoformat") else None


def as_column(values: Sequence[Any]) -> list[Any]:
    """A column of `Network.properties`. Empty if nobody has a value."""
    values = frozen(values)
    try:
        # Most values repeat, and this way they also share their memory.
        plain = {value: as_value(value) for value in set(values)}
        column = list(map(plain.__getitem__, values))
    except TypeError:
        column = list(map(as_value, values))
    return column if column.count(None) < len(column) else []


def as_columns(people: Iterable[Mapping[Any, Any]], skipped: Iterable[str]) -> dict[str, list[Any]]:
    """`Network.properties`, from each person's attributes."""
    rows = list(people)
    names = {name for row in rows for name in row if isinstance(name, str)}.difference(skipped)
    columns = {name: as_column([row.get(name) for row in rows]) for name in sorted(names)}
    return {name: column for name, column in columns.items() if column}


def frozen(column: Iterable[Any]) -> list[Any]:
    """With a tuple for each list, so that every value can be a key."""
    values = list(column)
    if list not in set(map(type, values)):
        return values
    return [(tuple(each) or None) if isinstance(each, list) else each for each in values]


def each_of(value: Any) -> tuple[Any, ...]:
    """The values of a property, whether it has none, one or several."""
    return () if value is None else tuple(value) if isinstance(value, list | tuple) else (value,)


def as_cell(value: Any) -> Any:
    """For a table or a sentence: several values become one text."""
    return "; ".join(map(str, value)) if isinstance(value, list | tuple) else value


def value_key(value: Any) -> Hashable:
    """What the spellings of one value share, such as `Côte d'Ivoire` and `cote divoire`."""
    if isinstance(value, list | tuple):
        return frozenset(map(value_key, value))
    return term_key(value) if isinstance(value, str) else value


def in_listing_order(names: Iterable[str]) -> list[str]:
    """Those that a list of people shows."""
    given = set(names).difference(FOR_RULES)
    return [name for name in DERIVED if name in given] + sorted(given.difference(DERIVED))


def as_year(value: object) -> int:
    """From a number, or from text that starts with a year, as a date does. Otherwise 0."""
    start = "" if value is None else str(value)[:4]
    return int(start) if start.isdecimal() else 0
