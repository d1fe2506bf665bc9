"""Authors as JSON has them, and as programs print such lists into a table's cells."""

import ast
import json
import re
import warnings
from contextlib import suppress
from typing import Any

from lowtension_neo4j.ingest.affiliations import as_address
from lowtension_neo4j.ingest.formats.papers import emails
from lowtension_neo4j.ingest.formats.papers.credits import Credit
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.json_stream import each, get, text
from lowtension_neo4j.ingest.formats.syntax.markup import plain
from lowtension_neo4j.ingest.names import Name, name_from_parts, parse_name
from lowtension_neo4j.ingest.records import Institution

_FAMILY = ("family", "last_name", "lastName", "LastName", "surname", "last")
_GIVEN = ("given", "first_name", "firstName", "ForeName", "first")
_WHOLE = ("literal", "name", "display_name", "full_name", "fullName", "CollectiveName")
_AFFILIATIONS = (
    *("institutions", "raw_affiliation_strings", "raw_affiliation_string"),
    *("affiliation", "affiliations", "org"),
)
_NAME_IN_RECORD = re.compile(r"""['"]name['"]: ?(?:'([^']*)'|"([^"]*)")""")
_PRINTED_OBJECT = re.compile(r"""[\[ ][\w.]{1,60}\((?:'([^']*)'|"([^"]*)")\)""")
_IN_BRACKETS = re.compile(r"\[([^\[\]]*)\]")


def name_of(person: Any) -> Name:
    """From the keys that any format uses."""
    name = name_or_text(person)
    return name if isinstance(name, Name) else parse_name(name)


def name_or_text(person: Any) -> Name | str:
    """A name that comes whole stays text, so that the rest of the file can tell its order."""
    family, given = _part(person, *_FAMILY), _part(person, *_GIVEN)
    if not family and not given:
        return _part(person, *_WHOLE) or plain(text(person))
    given = " ".join([given, *map(text, each(person, "middle"))])
    particles = _part(person, "dropping-particle"), _part(person, "non-dropping-particle")
    return name_from_parts(family, given, " ".join(particles), _part(person, "suffix"))


def credit_of(person: Any) -> Credit:
    """An institution that the source has recognised is preferred to the text that it came from."""
    lists = ([place for place in each(person, key) if _address(place)] for key in _AFFILIATIONS)
    places: list[Any] = next(filter(None, lists), [])
    # OpenAlex also says which of the author's own texts it did not recognise.
    unknown = [
        text(place, "raw_affiliation_string")
        for place in each(person, "affiliations")
        if get(place, "institution_ids") == []
    ]
    addresses = [*map(_address, places), *unknown]
    raw = " ".join(map(text, each(person, "raw_affiliation_strings")))
    written = [text(person, "email"), raw if len(emails.found_in(raw)) == 1 else ""]
    return Credit(
        tuple(addresses or (as_address("", text(code)) for code in each(person, "countries"))),
        tuple(emails.found_in(" ".join(written))),
        get(person, "is_corresponding") is True,
        tuple(filter(None, map(_institution, places))),
    )


def _address(place: Any) -> str:
    code = text(place, "country_code") or text(place, "grid", "addresses", 0, "country_code")
    name = text(place) or _part(place, "display_name", "name", "name_original")
    parts = filter(None, [name, *map(text, each(place, "place"))])
    return name and as_address(", ".join(parts), code)


def _institution(place: Any) -> Institution | None:
    """Crossref has ids under `id`, beside the author's own words, and Lens under `ids`."""
    entries = [*each(place, "id"), *each(place, "ids")]
    listed = {
        _part(entry, "id-type", "type").lower(): _part(entry, "id", "value") for entry in entries
    }
    ids = fields.ids(
        ror=text(place, "ror") or listed.get("ror", ""),
        openalex=text(place, "id") if "openalex.org/" in text(place, "id") else "",
        grid=text(place, "grid_id") or text(place, "grid", "id") or listed.get("grid", ""),
    )
    is_unified = not any(get(entry, "id-type") for entry in entries)
    name = _part(place, "display_name", "name") if is_unified else ""
    return Institution(name, ids, _address(place)) if ids else None


def listed_authors(cell: str) -> list[Name | str]:
    """The entries of a list as Python, JSON, R or PostgreSQL print one, or else the cell."""
    if not cell.startswith(("[", '{"', 'c("')):
        return [cell]
    if people := _literal(cell):
        return list(map(_entry, people))
    pattern = _NAME_IN_RECORD if cell.startswith("[{") else _PRINTED_OBJECT
    if names := pattern.findall(cell):
        return [single or double for single, double in names]
    if fields.is_written_as_list(cell):
        return [] if cell.startswith("[{") else list(fields.split_list(cell))
    if cell.startswith("{"):
        return [name.strip('"') for name in re.findall(r'"[^"]*"|[^,]+', cell.strip("{}"))]
    unquoted = _IN_BRACKETS.fullmatch(cell)
    return [unquoted[1] if unquoted else cell]


def _literal(cell: str) -> list[Any]:
    """Parsing is slow, so it is kept for lists that have records, lists or escapes in them."""
    if cell.startswith(("[{", "[[")) or (cell.startswith("[") and "\\" in cell):
        failures = (ValueError, TypeError, SyntaxError, RecursionError, MemoryError)
        for parse in (json.loads, ast.literal_eval):
            with suppress(*failures), warnings.catch_warnings(action="ignore"):
                return each(parse(cell))
    return []


def _entry(person: Any) -> Name | str:
    if isinstance(person, list):
        return name_from_parts(text(person, 0), text(person, 1), suffix=text(person, 2))
    return name_or_text(person) or _part(person, "raw_author_name") or _nested(person)


def _nested(authorship: Any) -> Name | str:
    return next(map(name_or_text, each(authorship, "author")), "")


def _part(person: Any, *keys: str) -> str:
    found = next(filter(None, (text(person, key) for key in keys)), "")
    return " ".join(plain(found).split())
