"""A table with a row for each person, with any profile and skills."""

import math
import re
from collections.abc import Iterator

from lowtension_neo4j.core import limits
from lowtension_neo4j.core.properties import DERIVED, EMAIL
from lowtension_neo4j.ingest.formats.syntax.fields import is_missing, split_list
from lowtension_neo4j.ingest.formats.syntax.header import Header
from lowtension_neo4j.ingest.formats.syntax.table import Table
from lowtension_neo4j.ingest.records import PersonRow, Record, Skip

ROLES = ("id", "name", "profile", "skills")

_ID = ("id", "personid", "authorid", "nodeid", "idid", "node")
_NAME = ("name", "label", "fullname", "displayname", "person", "author")
_SKILLS = ("skills", "skill", "expertise")
_PROFILE = re.compile(r"profiles?(\d{0,9})")
_NO_PROPERTY = re.compile(
    r"[xyzrgb]?|size|colou?r|shape|timeset|unnamed\d*|id|name|label|profiles?\d*"
)
"""How a graph was drawn, pandas' row numbers, and what a person has in another way."""
_OURS = {name.lower(): name for name in DERIVED} | {"emailaddress": EMAIL}
"""These correct what papers tell, however their headers are capitalised."""
_NUMBER = re.compile(r"-?(?!0\d)\d+(?:[., ]\d+)*(?:[Ee][-+]\d+)?")
_LARGEST_EXACT = 2**53


def fits(header: Header) -> bool:
    if header.has(*_ID[1:], role="id") or header.has(*_NAME, role="name"):
        return True
    # Papers, orders and anything else have an `id` too.
    has_values = header.has(*_SKILLS, role="skills") or header.chosen("profile")
    return header.has("id") and bool(has_values or _profile_columns(header))


def has_bare_ids(header: Header) -> bool:
    return header.has("id") and not header.has("year", "doi", "abstract")


def read_table(table: Table) -> Iterator[Record]:
    header = table.header
    person_id, name = header.find(*_ID, role="id"), header.find(*_NAME, role="name")
    skills = header.chosen("skills") or [header.find(*_SKILLS)]
    columns = header.chosen("profile") or _profile_columns(header)
    others = _other_columns(header, {person_id, name, *skills, *columns})
    for line, row in table.rows:
        if not row[person_id] and not row[name]:
            yield Skip(line, "no id or name")
            continue
        profile = _profile(table, line, row, columns) if columns else ()
        held = tuple(skill for at in skills if row[at] for skill in split_list(row[at]))
        properties = [
            (key, _typed(table, row[at])) for key, at in others if not is_missing(row[at])
        ]
        yield PersonRow(line, row[person_id], row[name], profile, held, tuple(properties))


def _other_columns(header: Header, used: set[int]) -> list[tuple[str, int]]:
    """Each header and its place. Of two with one header, the first counts."""
    return [
        (_OURS.get(key, header.cells[at]), at)
        for at, key in enumerate(header.keys)
        if at not in used and header.keys.index(key) == at and not _NO_PROPERTY.fullmatch(key)
    ]


def _typed(table: Table, cell: str) -> str | int | float:
    """A number only if it is written as one, so that a postcode `0150` stays as it is."""
    try:
        number = table.numbers.read(cell) if _NUMBER.fullmatch(cell) else math.inf
    except ValueError:
        return cell
    return cell if abs(number) > _LARGEST_EXACT else int(number) if number.is_integer() else number


def _profile_columns(header: Header) -> list[int]:
    matches = ((_PROFILE.fullmatch(key), column) for column, key in enumerate(header.keys))
    numbered = sorted((int(match[1] or 0), column) for match, column in matches if match)
    return [column for _, column in numbered]


def _profile(table: Table, line: int, row: list[str], columns: list[int]) -> tuple[float, ...]:
    cells = [(row[column], column) for column in columns]
    if len(cells) == 1 and re.search(r"[\[;| ]|\..*,", row[columns[0]]):
        # One column may hold the whole vector.
        vector = row[columns[0]].strip("[]() ")
        separator = r"[;|\s]+" if re.search(r"[;|]|^[^.]*\d \d", vector) else r"[,\s]+"
        cells = [(cell, columns[0]) for cell in re.split(separator, vector)]
    if len(cells) > limits.PROFILE_DIMENSIONS:
        message = f"a profile has over the limit of {limits.PROFILE_DIMENSIONS:,} dimensions"
        raise table.source.error(message, line)
    profile = tuple(table.number(cell, line, column) for cell, column in cells)
    return () if all(map(math.isnan, profile)) else profile
